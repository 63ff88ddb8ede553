package org.worldtube.post.internal.map;

import java.util.List;
import org.worldtube.post.internal.series.Exposure;

/**
 * The error of linear interpolation between a triangle's corners, for each map, and the maps' sizes there.
 *
 * @param straddles whether the domain holds only some of its nodes, as beside a moving boundary
 */
record InterpolationError(double max, double maxSize, double dose, double doseSize, double arrival, boolean straddles) {
    static final InterpolationError NONE = new InterpolationError(0, 0, 0, 0, 0, false);

    /** Measured at the edge midpoints over all slabs so far, and at the seed points over the current slab. */
    static InterpolationError of(SampleTriangle triangle, List<SampleNode> seeds) {
        InterpolationError error = NONE;
        int inside = 0;
        for (int edge = 0; edge < 3; edge++) {
            Exposure from = triangle.corner(edge).total;
            Exposure to = triangle.corner(edge + 1).total;
            Exposure middle = triangle.middle(edge).total;
            inside += (from.isNone() ? 0 : 1) + (middle.isNone() ? 0 : 1);
            error = error.atLeast(
                    middle,
                    middle.max() - (from.max() + to.max()) / 2,
                    middle.dose() - (from.dose() + to.dose()) / 2,
                    ofArrival(from, middle, to));
        }
        for (SampleNode seed : seeds) {
            double max = seed.present.max();
            double dose = seed.present.dose();
            for (int corner = 0; corner < 3; corner++) {
                double weight = triangle.weight(corner, seed.x, seed.y);
                max -= weight * triangle.corner(corner).present.max();
                dose -= weight * triangle.corner(corner).present.dose();
            }
            error = error.atLeast(seed.present, max, dose, 0);
        }
        boolean straddles = inside < 6 && (inside > 0 || !seeds.isEmpty());
        return new InterpolationError(error.max, error.maxSize, error.dose, error.doseSize, error.arrival, straddles);
    }

    /** Beyond the threshold's contour the time of the maximum continues the arrival, which it equals on the contour. */
    private static double ofArrival(Exposure from, Exposure middle, Exposure to) {
        boolean arrives = from.timeAbove() + middle.timeAbove() + to.timeAbove() > 0;
        return arrives ? continued(middle) - (continued(from) + continued(to)) / 2 : 0;
    }

    private static double continued(Exposure exposure) {
        return Double.isNaN(exposure.arrival()) ? exposure.maxTime() : exposure.arrival();
    }

    private InterpolationError atLeast(Exposure there, double ofMax, double ofDose, double ofArrival) {
        // What is below the solution's own error is its ripples, and not worth more nodes.
        return new InterpolationError(
                greater(max, Math.abs(ofMax) > there.maxError() ? ofMax : 0),
                greater(maxSize, there.max()),
                greater(dose, Math.abs(ofDose) > there.doseError() ? ofDose : 0),
                greater(doseSize, there.dose()),
                greater(arrival, ofArrival),
                straddles);
    }

    /** What is not defined does not count. */
    private static double greater(double size, double other) {
        return Math.abs(other) > size ? Math.abs(other) : size;
    }
}
