package org.worldtube.fem.system;

/** The steps that a converged solve took, outer and inner, and its relative true residual. */
public record Iterations(int outer, long inner, double residual) {}
