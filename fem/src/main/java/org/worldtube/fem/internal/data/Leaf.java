package org.worldtube.fem.internal.data;

/**
 * A piece of a simplex with its samples, as {@link AdaptiveQuadrature} keeps it.
 *
 * @param square the integral of the field's square, by the samples
 * @param magnitude see {@link Sampler#magnitude}
 * @param hidden see {@link Sampler#hiddenHeight}
 * @param error how far off that integral may be
 */
record Leaf(
        int simplex,
        Piece piece,
        double measure,
        double[] values,
        double square,
        double magnitude,
        double hidden,
        double error) {}
