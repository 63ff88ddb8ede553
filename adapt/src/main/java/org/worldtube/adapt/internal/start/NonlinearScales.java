package org.worldtube.adapt.internal.start;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;

/**
 * How fast a problem's reactions and its dependence on φ act, as its data show at some points. A least-squares method damps
 * what grows much within one slab, so these decide how long a slab and how coarse a mesh may be.
 *
 * @param growth the greatest rate at which a small change of a species, or of two together, grows or oscillates
 * @param frontSpeed the greatest change of the velocity with φ: about the speed of a shock through the flow
 * @param frontWidth √(K / growth) where a species is absent and could invade; infinite if there is no such place
 */
public record NonlinearScales(double growth, double frontSpeed, double frontWidth) {
    private static final NonlinearScales NONE = new NonlinearScales(0, 0, Double.POSITIVE_INFINITY);

    /** A species is absent where it is below this fraction of its greatest initial value. */
    private static final double ABSENT = 0.01;

    private static final double NEGLIGIBLE = 1e-3;

    /** The states on the way from 0 to the initial one at which a reaction is read. */
    private static final double[] FRACTIONS = {0, 0.5, 1};

    /** Each point is an x, y and t. {@code offered} gives the values that a species has on its walls. */
    public static NonlinearScales of(Problem problem, List<double[]> points, Function<Problem, DoubleStream> offered) {
        NonlinearScales scales = NONE;
        for (Problem species : problem.species().stream()
                .filter(own -> !own.stateFields().isEmpty())
                .toList()) {
            ToDoubleFunction<double[]> initial = at -> species.initial().atOrNaN(at[0], at[1], 0);
            double greatest = DoubleStream.concat(points.stream().mapToDouble(initial), offered.apply(species))
                    .reduce(0, (known, value) -> Math.abs(value) > Math.abs(known) ? value : known);
            for (double[] point : points) {
                PointCoefficients here = at(species, point);
                double own = here.reactionSlope(species.indexOf(StateField.OWN), 0) - here.decay();
                boolean invades = own > 0 && Math.abs(initial.applyAsDouble(point)) <= ABSENT * Math.abs(greatest);
                scales = scales.with(
                        growth(species, point),
                        here.speedChange(greatest),
                        invades ? Math.sqrt(here.diffusion().mean() / own) : 0);
            }
        }
        return scales;
    }

    /** Passes over NaN, and a width of 0. */
    private NonlinearScales with(double rate, double speed, double width) {
        return new NonlinearScales(
                rate > growth ? rate : growth,
                speed > frontSpeed ? speed : frontSpeed,
                width > 0 && width < frontWidth ? width : frontWidth);
    }

    /** From the eigenvalues of the Jacobian of a species with each one that it reads. */
    private static double growth(Problem species, double[] point) {
        int own = species.indexOf(StateField.OWN);
        PointCoefficients here = at(species, point);
        double greatest = 0;
        for (String name : StateField.arguments(species.reaction())) {
            int other = species.indexOf(name);
            PointCoefficients there = at(species.species().get(other), point);
            for (double fraction : FRACTIONS) {
                double first = here.reactionSlope(own, fraction) - here.decay();
                double second = there.reactionSlope(other, fraction) - there.decay();
                double cross =
                        other == own ? 0 : here.reactionSlope(other, fraction) * there.reactionSlope(own, fraction);
                double discriminant = Math.pow((first - second) / 2, 2) + cross;
                double mean = (first + second) / 2;
                double root = Math.sqrt(Math.abs(discriminant));
                // An exchange has the eigenvalue 0, but for the error of the difference quotients.
                double rate = discriminant < 0 ? root + Math.min(0, mean) : mean + root;
                greatest = Math.max(greatest, rate > NEGLIGIBLE * Math.abs(mean) ? rate : 0);
            }
        }
        return greatest;
    }

    private static PointCoefficients at(Problem species, double[] point) {
        return species.at(point[0], point[1], point[2]).orNaN();
    }
}
