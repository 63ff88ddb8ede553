package org.worldtube.data.internal.field;

import java.nio.DoubleBuffer;
import java.util.DoubleSummaryStatistics;

/**
 * One component at one time, which lies between two records.
 *
 * @param start where the component's values begin in a record; their summary follows them
 */
public record Snapshot(DoubleBuffer before, DoubleBuffer after, double fraction, int start, int nodes) {
    double value(int node) {
        double first = before.get(start + node);
        return fraction == 0 ? first : first + fraction * (after.get(start + node) - first);
    }

    /** Kept between the values at the nodes: rounding would make a field negative beside a 0, or a uniform one uneven. */
    double value(Stencil stencil) {
        double sum = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < Stencil.SIZE; corner++) {
            double value = value(stencil.nodes[corner]);
            sum += stencil.weights[corner] * value;
            min = value < min ? value : min;
            max = value > max ? value : max;
        }
        return sum < min ? min : sum > max ? max : sum;
    }

    /** A blend of two records lies between the same blends of their extremes. */
    void includeBlock(int block, DoubleSummaryStatistics range) {
        range.accept(min(block));
        range.accept(max(block));
    }

    double min(int block) {
        return value(nodes + 2 * block);
    }

    double max(int block) {
        return value(nodes + 2 * block + 1);
    }
}
