package org.worldtube.fem.internal.adjoint;

/**
 * Each cell's part of a functional's error. The cells above a triangle share its part.
 *
 * @param discretisation bounds of terms that have either sign, and largely cancel
 * @param saturations the fraction of the adjoint's error that one more degree would leave
 * @param bias what no higher degree mends, and what adds up: unresolved coefficients and curves, and layers that are passed over
 */
public record WeightedResiduals(double[] discretisation, double[] saturations, double[] bias) {}
