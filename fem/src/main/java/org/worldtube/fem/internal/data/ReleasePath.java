package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.support.internal.Ascending;
import org.worldtube.support.internal.GoldenSection;

/** The way of a release through a time span, in straight legs. One that stands still has one. */
final class ReleasePath {
    /** A leg may stray by these fractions of the radius and of the domain together. */
    private static final double OF_RADIUS = 1e-3;

    private static final double OF_DOMAIN = 1e-5;

    /** Budgets: for the halvings of the span, and for the times at which the release is looked for in the domain. */
    private static final int MAX_DEPTH = 14;

    private static final int SAMPLES = 1024;

    /** The times in a leg at which it is compared with the path. */
    private static final int TRIALS = 8;

    /** A motion at constant velocity between two times. */
    record Leg(double from, double to, double x, double y, double speedX, double speedY) {
        double xAt(double time) {
            return x + speedX * (time - from);
        }

        double yAt(double time) {
            return y + speedY * (time - from);
        }
    }

    private final Release release;
    private final Bounds bounds;
    private final List<Leg> legs = new ArrayList<>();
    private final double[] ends;

    ReleasePath(Release release, Bounds bounds) {
        this.release = release;
        this.bounds = bounds;
        follow(bounds.minT(), bounds.maxT(), release.moves() ? MAX_DEPTH : 0);
        ends = legs.stream().mapToDouble(Leg::to).toArray();
    }

    /** Those that share some time with a box. */
    List<Leg> during(Bounds box) {
        return legs.size() == 1
                ? legs
                : legs.subList(Ascending.interval(ends, box.minT()), Ascending.interval(ends, box.maxT()) + 1);
    }

    /** Hands over the spans of time in which the release is inside the mesh. One that stands still is taken to be. */
    void forEachInside(Mesh mesh, BiConsumer<Double, Double> spans) {
        if (!release.moves()) {
            spans.accept(bounds.minT(), bounds.maxT());
            return;
        }
        PointLocator locator = PointLocator.of(mesh);
        double step = bounds.duration() / SAMPLES;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double time = bounds.minT() + (sample + 0.5) * step;
            if (locator.locate(release.xAt(time), release.yAt(time), time, new double[4]) != PointLocator.OUTSIDE) {
                spans.accept(time - step / 2, time + step / 2);
            }
        }
    }

    private void follow(double from, double to, int depth) {
        double x = release.xAt(from);
        double y = release.yAt(from);
        Leg leg = new Leg(from, to, x, y, (release.xAt(to) - x) / (to - from), (release.yAt(to) - y) / (to - from));
        double tolerance = OF_RADIUS * release.radiusIn(bounds) + OF_DOMAIN * bounds.length();
        if (depth > 0
                && IntStream.rangeClosed(1, TRIALS)
                        .mapToDouble(trial -> from + GoldenSection.after(trial) * (to - from))
                        .anyMatch(
                                time -> Math.hypot(leg.xAt(time) - release.xAt(time), leg.yAt(time) - release.yAt(time))
                                        > tolerance)) {
            follow(from, (from + to) / 2, depth - 1);
            follow((from + to) / 2, to, depth - 1);
        } else {
            legs.add(leg);
        }
    }
}
