package org.worldtube.fem;

/**
 * What a converged solve took.
 *
 * @param iterations the steps of the outer iteration
 * @param innerIterations all steps spent on the mass matrix; 0 if the solver has no inner iteration
 * @param residual the relative true residual at the end
 * @param seconds the time for assembly, set-up and iteration
 */
public record Convergence(int iterations, long innerIterations, double residual, double seconds) {}
