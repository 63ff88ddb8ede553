package org.worldtube.fem;

import java.util.List;

/**
 * What a converged solve took.
 *
 * @param iterations the steps of the outer iteration
 * @param innerIterations all steps spent on the mass matrix; 0 if the solver has no inner iteration
 * @param residual the relative true residual at the end
 * @param seconds the time for assembly, set-up and iteration
 * @param history the first guess, and then each outer step; empty if the solver does not tell, or from a checkpoint
 * @param newtonSteps those of the species that took most; 0 if the problem is linear
 */
public record Convergence(
        int iterations, long innerIterations, double residual, double seconds, List<Step> history, int newtonSteps) {
    /**
     * The state after an outer step, or with the number 0 before any.
     *
     * @param residual the relative residual that the iteration updates; the last one is the true one
     * @param inner the inner steps that were spent on this one
     */
    public record Step(int iteration, double residual, long inner) {}

    /** Copies the list. */
    public Convergence {
        history = List.copyOf(history);
    }

    /** That of a linear problem. */
    public Convergence(int iterations, long innerIterations, double residual, double seconds, List<Step> history) {
        this(iterations, innerIterations, residual, seconds, history, 0);
    }

    /** With no history. */
    public Convergence(int iterations, long innerIterations, double residual, double seconds) {
        this(iterations, innerIterations, residual, seconds, List.of());
    }
}
