package org.worldtube.adapt.internal.metric;

import java.util.Arrays;
import org.worldtube.mesh.internal.remesh.SymmetricEigen3;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * Limits how fast sizes grow from vertex to vertex: each metric, relaxed with the distance that it measures, is
 * intersected with those of its neighbours (Alauzet, "Size gradation control of anisotropic meshes", 2010).
 */
final class Gradation {
    /** Sizes may grow by this fraction of themselves along an edge of unit length. */
    private static final double SLOPE = 2;
    /** A metric is left alone unless it falls short by this factor, so that the changes die out. */
    private static final double SLACK = 1.2;

    private static final int MAX_PASSES = 8;

    private final VertexPatches simplices;
    private final double[][] metrics;
    private final SymmetricEigen3 spectrum = new SymmetricEigen3();
    private final double[] excess = new double[Tensors.SIZE];

    private Gradation(VertexPatches simplices, double[][] metrics) {
        this.simplices = simplices;
        this.metrics = metrics;
    }

    /** Makes metrics finer, in place, until they are graded. */
    static void apply(VertexPatches simplices, double[][] metrics) {
        Gradation gradation = new Gradation(simplices, metrics);
        boolean[] due = new boolean[metrics.length];
        Arrays.fill(due, true);
        int[] seenFrom = new int[metrics.length];
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            Arrays.fill(seenFrom, -1);
            for (int vertex = 0; vertex < due.length; vertex++) {
                if (due[vertex]) {
                    due[vertex] = false;
                    gradation.spread(vertex, seenFrom, due);
                }
            }
        }
    }

    private void spread(int vertex, int[] seenFrom, boolean[] due) {
        seenFrom[vertex] = vertex;
        for (int simplex : simplices.balls[vertex]) {
            for (int neighbour : simplices.vertices[simplex]) {
                if (seenFrom[neighbour] != vertex) {
                    seenFrom[neighbour] = vertex;
                    due[neighbour] |= limit(vertex, neighbour);
                }
            }
        }
    }

    private boolean limit(int from, int to) {
        double[] source = metrics[from];
        double length = Math.sqrt(Tensors.form(
                source,
                0,
                simplices.offset(from, to, 0),
                simplices.offset(from, to, 1),
                simplices.offset(from, to, 2)));
        double relaxed = 1 / ((1 + SLOPE * length) * (1 + SLOPE * length));
        for (int entry = 0; entry < Tensors.SIZE; entry++) {
            excess[entry] = SLACK * metrics[to][entry] - relaxed * source[entry];
        }
        if (Tensors.isPositiveDefinite(excess)) {
            return false;
        }
        // In the frame where the neighbour's metric is the identity, the intersection raises eigenvalues to 1.
        double[] root = spectrum.of(metrics[to]).map(Math::sqrt).compose();
        double[] inverseRoot = spectrum.map(value -> 1 / value).compose();
        spectrum.of(Tensors.congruent(inverseRoot, source)).map(value -> Math.max(1, relaxed * value));
        metrics[to] = Tensors.congruent(root, spectrum.compose());
        return true;
    }
}
