package org.worldtube.natives.tetgen;

import java.util.Arrays;
import org.worldtube.mesh.Bounds;

/** The coordinates in which TetGen works: the domain's corner is the origin, and a wanted cell is 1 long each way. */
final class Frame {
    /** Sides are rounded to this many bits, so that TetGen sees the same numbers in any units. */
    private static final int BITS = 24;

    private final double[] low;
    private final double[] high;
    private final double[] sides = new double[3];

    Frame(Bounds bounds, double size, double step) {
        low = new double[] {bounds.minX(), bounds.minY(), bounds.minT()};
        high = new double[] {bounds.maxX(), bounds.maxY(), bounds.maxT()};
        for (int axis = 0; axis < 3; axis++) {
            double side = (high[axis] - low[axis]) / (axis == 2 ? step : size);
            double unit = Math.scalb(1.0, Math.getExponent(side) - BITS);
            sides[axis] = Math.rint(side / unit) * unit;
        }
    }

    double volume() {
        return sides[0] * sides[1] * sides[2];
    }

    double[] enter(double[] points) {
        double[] scaled = new double[points.length];
        Arrays.setAll(
                scaled,
                index -> (points[index] - low[index % 3]) / (high[index % 3] - low[index % 3]) * sides[index % 3]);
        return scaled;
    }

    /** A coordinate back in the domain's units; exactly so at both ends. */
    double leave(double[] scaled, int point, int axis) {
        double share = scaled[3 * point + axis] / sides[axis];
        return share >= 1 ? high[axis] : low[axis] + Math.max(0, share) * (high[axis] - low[axis]);
    }
}
