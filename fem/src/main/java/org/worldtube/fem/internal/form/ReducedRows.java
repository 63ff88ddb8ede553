package org.worldtube.fem.internal.form;

import org.worldtube.fem.internal.sparse.SparseMatrix;

/** Some consecutive rows of S λ + Z φ = load, in {@code Scales}. The system's other equation is Zᵀ λ = 0. */
public record ReducedRows(SparseMatrix s, SparseMatrix z, double[] load) {}
