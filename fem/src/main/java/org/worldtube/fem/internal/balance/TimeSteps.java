package org.worldtube.fem.internal.balance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.GoldenSection;

/** Halves steps in time until the storage and the velocity are nearly linear in each, at some places of the domain. */
final class TimeSteps {
    private static final int PLACES = 200;
    private static final int MOST_HALVINGS = 12;

    /** A storage that changes by less than this fraction is constant. */
    private static final double ROUNDING = 1e-6;

    private final Problem problem;
    private final List<double[]> places;
    private final DoubleStream.Builder ends = DoubleStream.builder();

    /** Of the sums of squares over the places: of the storage's change during the run, and of the velocity. */
    private final double[] sizes = new double[2];

    private TimeSteps(Problem problem, Mesh layer, Bounds span) {
        this.problem = problem;
        places = Arrays.stream(SamplePoints.cellsByMeasure(layer.cellCount(), layer::volume, PLACES))
                .mapToObj(cell -> SamplePoints.centroid(layer, cell, SamplePoints.IN_CELL))
                .toList();
        for (int place = 0; place < places.size(); place++) {
            double[] state = state(place, span.minT() + GoldenSection.after(place + 1) * span.duration());
            sizes[0] += Math.pow(state[0] - state(place, span.minT())[0], 2) + Math.pow(ROUNDING * state[0], 2);
            sizes[1] += state[1] * state[1] + state[2] * state[2];
        }
    }

    /** Their ends in ascending order, with the {@code kinks} that lie in the span among them. */
    static double[] of(Problem problem, Mesh layer, Bounds span, double[] kinks) {
        TimeSteps steps = new TimeSteps(problem, layer, span);
        double[] given = DoubleStream.concat(
                        DoubleStream.of(span.minT(), span.maxT()),
                        Arrays.stream(kinks).filter(time -> time > span.minT() && time < span.maxT()))
                .distinct()
                .sorted()
                .toArray();
        steps.ends.add(given[0]);
        for (int end = 1; end < given.length; end++) {
            steps.halve(given[end - 1], given[end], MOST_HALVINGS);
        }
        return steps.ends.build().toArray();
    }

    private void halve(double from, double to, int halvings) {
        double[] misfits = new double[2];
        for (int place = 0; place < places.size(); place++) {
            double share = GoldenSection.after(place + 1);
            double[] before = state(place, from);
            double[] after = state(place, to);
            double[] own = state(place, from + share * (to - from));
            for (int part = 0; part < own.length; part++) {
                misfits[Math.min(part, 1)] +=
                        Math.pow(own[part] - before[part] - share * (after[part] - before[part]), 2);
            }
        }
        // The middle of a step gets a solve too, which leaves a quarter of the misfit. The storage is differentiated.
        double allowed = Math.pow(2 * BalancedFlux.TOLERANCE, 2);
        if (halvings > 0 && (misfits[0] > allowed / 4 * sizes[0] || misfits[1] > allowed * sizes[1])) {
            halve(from, (from + to) / 2, halvings - 1);
            halve((from + to) / 2, to, halvings - 1);
        } else {
            ends.add(to);
        }
    }

    private double[] state(int place, double time) {
        double x = places.get(place)[0];
        double y = places.get(place)[1];
        return new double[] {
            problem.at(x, y, time).storage(),
            problem.velocityX().at(x, y, time),
            problem.velocityY().at(x, y, time)
        };
    }
}
