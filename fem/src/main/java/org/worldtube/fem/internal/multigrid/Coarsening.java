package org.worldtube.fem.internal.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.multigrid.NodeCloud.Node;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Parallel;

/** Picks coarse nodes so that each node has one nearby, and interpolates from them. */
final class Coarsening {
    private static final int GRAIN = 2048;
    /** The square of a node's reach over that of its least distance. On a lattice this keeps every third node. */
    private static final double REACH = 5.3;
    /**
     * A node's least squared distance counts as at most so many times a neighbour's. A node alone in its plane of time
     * has only far neighbours, and interpolating it from them would spoil the smooth modes of the others.
     */
    private static final double GRADING = 2;
    /** A level that keeps more than this fraction of its nodes is coarsened again, with a wider reach. */
    private static final double MAX_KEPT = 0.7;

    private static final double MAX_WIDENING = 1e12;

    private final SparseMatrix graph;
    private final Node[] nodes;
    private final double[] squaredReach;
    /** For each node, the nearest coarse node within its reach. */
    private final int[] nearest;

    private final int[] coarse;

    Coarsening(SparseMatrix graph, NodeCloud cloud) {
        this.graph = graph;
        nodes = cloud.nodes();
        squaredReach = new double[nodes.length];
        nearest = new int[nodes.length];
        double[] least = new double[nodes.length];
        Parallel.chunks(nodes.length, GRAIN, (from, to) -> {
            for (int node = from; node < to; node++) {
                least[node] = leastSquaredDistance(node);
            }
        });
        int[] kept = select(least, 1);
        for (double widening = 2; kept.length > MAX_KEPT * nodes.length && widening < MAX_WIDENING; widening *= 2) {
            kept = select(least, widening);
        }
        coarse = kept;
    }

    private int[] select(double[] least, double widening) {
        Parallel.chunks(nodes.length, GRAIN, (from, to) -> {
            for (int node = from; node < to; node++) {
                double spacing = least[node];
                for (int entry = graph.starts()[node]; entry < graph.starts()[node + 1]; entry++) {
                    spacing = Math.min(spacing, GRADING * least[graph.columns()[entry]]);
                }
                squaredReach[node] = widening * REACH * spacing;
            }
        });
        Arrays.fill(nearest, -1);
        for (int node = 0; node < nodes.length; node++) {
            if (nearest[node] < 0) {
                keep(node);
            }
        }
        return IntStream.range(0, nodes.length)
                .filter(node -> nearest[node] == node)
                .toArray();
    }

    /** The nodes that are kept, ascending. */
    int[] coarseNodes() {
        return coarse;
    }

    /** The matrix from the coarse nodes to all. */
    SparseMatrix interpolation() {
        return SparseMatrix.ofRows(nodes.length, coarse.length, () -> {
            LinearWeights weights = new LinearWeights(nodes);
            return (node, row) -> {
                weights.begin(node);
                weights.offer(nearest[node]);
                if (nearest[node] != node) {
                    offerAround(node, weights);
                }
                weights.forEach((source, weight) -> row.add(Arrays.binarySearch(coarse, source), weight));
            };
        });
    }

    private void offerAround(int node, LinearWeights weights) {
        for (int entry = graph.starts()[node]; entry < graph.starts()[node + 1]; entry++) {
            int other = graph.columns()[entry];
            if (nodes[node].squaredDistanceTo(nodes[other]) <= squaredReach[node]) {
                weights.offer(nearest[other]);
            }
        }
    }

    private double leastSquaredDistance(int node) {
        double least = Double.POSITIVE_INFINITY;
        for (int entry = graph.starts()[node]; entry < graph.starts()[node + 1]; entry++) {
            int other = graph.columns()[entry];
            least = other == node ? least : Math.min(least, nodes[node].squaredDistanceTo(nodes[other]));
        }
        return least;
    }

    private void keep(int node) {
        nearest[node] = node;
        for (int entry = graph.starts()[node]; entry < graph.starts()[node + 1]; entry++) {
            int other = graph.columns()[entry];
            double squared = nodes[other].squaredDistanceTo(nodes[node]);
            if (squared <= squaredReach[other]
                    && (nearest[other] < 0 || squared < nodes[other].squaredDistanceTo(nodes[nearest[other]]))) {
                nearest[other] = node;
            }
        }
    }
}
