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
 */
public record Convergence(int iterations, long innerIterations, double residual, double seconds, List<Step> history) {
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

    /** With no history. */
    public Convergence(int iterations, long innerIterations, double residual, double seconds) {
        this(iterations, innerIterations, residual, seconds, List.of());
    }
}
