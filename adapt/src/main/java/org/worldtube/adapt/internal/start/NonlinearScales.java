package org.worldtube.adapt.internal.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;

/**
 * How fast a problem's reactions and its dependence on φ act, as its data show at some points. A least-squares method damps
 * what grows much within one slab, so these decide how long a slab and how coarse a mesh may be.
 *
 * @param growth the greatest rate at which a small change of a species grows
 * @param frontSpeed the greatest change of the velocity with φ: about the speed of a shock through the flow
 * @param frontWidth √(K / growth) where a species is absent and could invade; infinite if there is no such place
 */
public record NonlinearScales(double growth, double frontSpeed, double frontWidth) {
    /** A species is absent where it is below this fraction of its greatest initial value. */
    private static final double ABSENT = 0.01;

    /** Each point is an x, y and t. {@code offered} gives the values that a species has on its walls. */
    public static NonlinearScales of(Problem problem, List<double[]> points, Function<Problem, DoubleStream> offered) {
        double growth = 0;
        double speed = 0;
        double width = Double.POSITIVE_INFINITY;
        for (Problem species : problem.species()) {
            List<PointCoefficients> samples = species.stateFields().isEmpty()
                    ? List.of()
                    : points.stream().map(at -> species.at(at[0], at[1], at[2]).orNaN()).toList();
            double[] initial = samples.isEmpty() ? new double[0] : points.stream().mapToDouble(at -> species.initial().atOrNaN(at[0], at[1], 0)).toArray();
            double greatest = DoubleStream.concat(Arrays.stream(initial), samples.isEmpty() ? DoubleStream.empty() : offered.apply(species))
                    .reduce(0, (known, value) -> Math.abs(value) > Math.abs(known) ? value : known);
            for (int index = 0; index < samples.size(); index++) {
                PointCoefficients here = samples.get(index);
                double rate = here.growth() - here.decay();
                double change = here.speedChange(greatest);
                double own = Math.sqrt(here.diffusion().mean() / rate);
                growth = rate > growth ? rate : growth;
                speed = change > speed ? change : speed;
                width = Math.abs(initial[index]) <= ABSENT * Math.abs(greatest) && own > 0 && own < width ? own : width;
            }
        }
        return new NonlinearScales(growth, speed, width);
    }
}
