package org.worldtube.post.internal.map;

import java.util.List;
import org.worldtube.post.internal.series.Exposure;

/**
 * By how much linear interpolation between a triangle's corners misses the maps, and how large they are there.
 *
 * @param straddles whether the domain holds only some of its stations, as beside a moving wall
 */
record InterpolationError(double max, double maxSize, double dose, double doseSize, double arrival, boolean straddles) {
    static final InterpolationError NONE = new InterpolationError(0, 0, 0, 0, 0, false);

    /** As the middles of its edges show it for all time so far, and the witnesses within it for the present slab. */
    static InterpolationError of(SampleTriangle triangle, List<SampleNode> witnesses) {
        InterpolationError misfit = NONE;
        int inside = 0;
        for (int edge = 0; edge < 3; edge++) {
            Exposure from = triangle.corner(edge).total;
            Exposure to = triangle.corner(edge + 1).total;
            Exposure middle = triangle.middle(edge).total;
            inside += (from.isNone() ? 0 : 1) + (middle.isNone() ? 0 : 1);
            misfit = misfit.atLeast(
                    middle,
                    middle.max() - (from.max() + to.max()) / 2,
                    middle.dose() - (from.dose() + to.dose()) / 2,
                    ofArrival(from, middle, to));
        }
        for (SampleNode witness : witnesses) {
            double max = witness.present.max();
            double dose = witness.present.dose();
            for (int corner = 0; corner < 3; corner++) {
                double weight = triangle.weight(corner, witness.x, witness.y);
                max -= weight * triangle.corner(corner).present.max();
                dose -= weight * triangle.corner(corner).present.dose();
            }
            misfit = misfit.atLeast(witness.present, max, dose, 0);
        }
        boolean straddles = inside < 6 && (inside > 0 || !witnesses.isEmpty());
        return new InterpolationError(
                misfit.max, misfit.maxSize, misfit.dose, misfit.doseSize, misfit.arrival, straddles);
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
        return new InterpolationError(
                greater(max, ofMax),
                greater(maxSize, there.max()),
                greater(dose, ofDose),
                greater(doseSize, there.dose()),
                greater(arrival, ofArrival),
                straddles);
    }

    /** What is not defined does not count. */
    private static double greater(double size, double other) {
        return Math.abs(other) > size ? Math.abs(other) : size;
    }
}
