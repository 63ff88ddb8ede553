package org.worldtube.adapt.internal.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.GoldenSection;

/** The curves in space across which a jump indicator changes. Points are arrays of x and y. */
record JumpCurve(Field indicator, Bounds bounds) {
    /** Places on an edge that are closer than this fraction of it are one. */
    static final double RESOLUTION = 1e-9;

    /** A curve that moves by less than this fraction of the domain stands still. */
    private static final double BESIDE = 1e-6;

    /** Budgets for the search. A jump that they miss is left to the adaptivity. */
    private static final int MAX_CROSSINGS = 256;

    private static final int MAX_BOXES = 1024;
    private static final int DEEPEST_BOX = 24;
    private static final int TRIAL_TIMES = 8;

    double side(double[] point) {
        return indicator.atOrNaN(point[0], point[1], midTime());
    }

    /** A few times that are spread over the run. */
    static DoubleStream trialTimes(Bounds bounds) {
        return IntStream.rangeClosed(1, TRIAL_TIMES)
                .mapToDouble(trial -> bounds.minT() + GoldenSection.after(trial) * bounds.duration());
    }

    /** The fractions of the way from a to b at which the curves cross, ascending; the ends too. None if one runs along. */
    double[] crossings(double[] a, double[] b) {
        if (!mayVary(a, b) || (separates(a, b, 1 / Math.E) && separates(a, b, 2 / Math.E))) {
            return new double[0];
        }
        // From 1, since bisection towards 0 would go through all the exponents.
        double[] found = Discontinuities.between(
                1,
                2,
                place -> side(between(a, b, place - 1)),
                (from, to) -> mayVary(between(a, b, from - 1), between(a, b, to - 1)),
                MAX_CROSSINGS);
        return IntStream.range(0, found.length)
                .filter(index -> index == 0 || found[index] > found[index - 1] + RESOLUTION)
                .mapToDouble(index -> found[index] - 1)
                .toArray();
    }

    /** Some hundred points along the curves, from a quadtree of the boxes that the bounds leave in doubt. */
    List<double[]> samples() {
        List<double[][]> boxes =
                List.<double[][]>of(new double[][] {{bounds.minX(), bounds.minY()}, {bounds.maxX(), bounds.maxY()}});
        for (int depth = 0; depth < DEEPEST_BOX && boxes.size() < MAX_BOXES; depth++) {
            List<double[][]> quarters = new ArrayList<>();
            for (double[][] box : boxes) {
                double[] centre = between(box[0], box[1], 0.5);
                for (int corner = 0; corner < 4; corner++) {
                    double[] point = {box[corner % 2][0], box[corner / 2][1]};
                    if (mayVary(point, centre)) {
                        quarters.add(new double[][] {point, centre});
                    }
                }
            }
            boxes = quarters;
        }
        List<double[]> samples = new ArrayList<>();
        for (double[][] box : boxes) {
            if (side(box[0]) != side(box[1])) {
                Arrays.stream(crossings(box[0], box[1])).forEach(place -> samples.add(between(box[0], box[1], place)));
            }
        }
        return samples;
    }

    /** Whether the indicator changes with time, at one of these points or just beside it. */
    boolean moves(List<double[]> points) {
        return points.stream()
                .flatMap(point -> DoubleStream.of(-BESIDE, BESIDE).mapToObj(shift ->
                        new double[] {point[0] + shift * bounds.length(), point[1] + shift * bounds.length() / Math.E}))
                .anyMatch(point -> trialTimes(bounds)
                        .anyMatch(
                                time -> Double.compare(indicator.atOrNaN(point[0], point[1], time), side(point)) != 0));
    }

    /** In this form, a coordinate that both ends share keeps every bit. */
    static double[] between(double[] a, double[] b, double share) {
        return new double[] {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
    }

    /** Whether the indicator differs just left and right of a place on an edge. */
    private boolean separates(double[] a, double[] b, double share) {
        double[] point = between(a, b, share);
        double x = RESOLUTION * (b[1] - a[1]);
        double y = RESOLUTION * (a[0] - b[0]);
        return side(new double[] {point[0] + x, point[1] + y}) != side(new double[] {point[0] - x, point[1] - y});
    }

    private boolean mayVary(double[] a, double[] b) {
        return Discontinuities.mayVary(
                indicator,
                new Bounds(
                        Math.min(a[0], b[0]),
                        Math.max(a[0], b[0]),
                        Math.min(a[1], b[1]),
                        Math.max(a[1], b[1]),
                        midTime(),
                        midTime()));
    }

    private double midTime() {
        return (bounds.minT() + bounds.maxT()) / 2;
    }
}
