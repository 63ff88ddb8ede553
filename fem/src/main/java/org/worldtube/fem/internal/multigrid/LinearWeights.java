package org.worldtube.fem.internal.multigrid;

import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.multigrid.NodeCloud.Node;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * The weights of moving least squares (Lancaster and Salkauskas 1981) at one node at a time: they reproduce constants,
 * and linear functions in the directions that the sources span. Constants alone would not do for an eddy, whose slow
 * modes are level along the streamlines and steep across them. One instance to a thread.
 */
final class LinearWeights {
    private static final int MAX_SOURCES = 6;
    /** A direction in which the sources spread by less than this fraction of the nearest one's squared distance is left out. */
    private static final double MIN_SPREAD = 0.01;

    private final Node[] nodes;
    /** The nearest sources so far, in order, with room for one more. */
    private final int[] sources = new int[MAX_SOURCES + 1];

    private final double[] squaredDistances = new double[sources.length];
    private final double[] weights = new double[MAX_SOURCES];
    private final double[][] offsets = new double[MAX_SOURCES][3];
    private int target;
    private int count;

    LinearWeights(Node[] nodes) {
        this.nodes = nodes;
    }

    void begin(int node) {
        target = node;
        count = 0;
    }

    void offer(int source) {
        for (int place = 0; place < count; place++) {
            if (sources[place] == source) {
                return;
            }
        }
        double squared = nodes[target].squaredDistanceTo(nodes[source]);
        if (squared == 0 && count > 0) {
            // The node's twin across a slit, which would take an infinite weight.
            return;
        }
        int place = count;
        for (; place > 0 && squaredDistances[place - 1] > squared; place--) {
            sources[place] = sources[place - 1];
            squaredDistances[place] = squaredDistances[place - 1];
        }
        sources[place] = source;
        squaredDistances[place] = squared;
        count = Math.min(count + 1, MAX_SOURCES);
    }

    void forEach(SparseMatrix.Row row) {
        if (count == 1) {
            row.add(sources[0], 1);
            return;
        }
        double[] centre = weighByDistance();
        double[] spread = new double[9];
        for (int place = 0; place < count; place++) {
            Dense.add(-1, centre, offsets[place]);
            Dense.addOuter(weights[place], offsets[place], offsets[place], spread);
        }
        for (int axis = 0; axis < 3; axis++) {
            spread[4 * axis] += MIN_SPREAD * squaredDistances[0];
        }
        Dense.solveDefinite(spread, centre);
        for (int place = 0; place < count; place++) {
            row.add(sources[place], weights[place] * (1 - Dense.dot(centre, offsets[place])));
        }
    }

    /** Shepard's weights, which sum to 1. Returns the sources' centre under them. */
    private double[] weighByDistance() {
        double sum = 0;
        for (int place = 0; place < count; place++) {
            double nearness = squaredDistances[0] / squaredDistances[place];
            weights[place] = nearness * nearness;
            sum += weights[place];
        }
        double[] centre = new double[3];
        for (int place = 0; place < count; place++) {
            weights[place] /= sum;
            nodes[target].offsetTo(nodes[sources[place]], offsets[place]);
            Dense.add(weights[place], offsets[place], centre);
        }
        return centre;
    }
}
