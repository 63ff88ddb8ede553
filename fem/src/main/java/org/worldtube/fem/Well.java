package org.worldtube.fem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/**
 * A well that pumps a volume per time from a Gaussian around a point, with the substance in it. Where its rate is negative,
 * it injects.
 */
public final class Well {
    private final Release screen;
    private final Field concentration;
    private final boolean flows;

    private Well(Release screen, Field concentration, boolean flows) {
        this.screen = screen;
        this.concentration = concentration;
        this.flows = flows;
    }

    /** The radius is the standard deviation. The rate varies in t alone. The problem's velocity must hold the well's flow. */
    public static Well of(double x, double y, double radius, Field rate) {
        return new Well(Release.ofRate(x, y, rate).withRadius(radius), Field.of(0), false);
    }

    /** The same, with this φ in the water that it injects; otherwise that is clean. */
    public Well injecting(Field phi) {
        return new Well(screen, phi, flows);
    }

    /** The same, but it adds its own radial flow to the velocity. */
    public Well withFlow() {
        return new Well(screen, concentration, true);
    }

    /** Its place, radius and signed rate. */
    @Internal
    public Release screen() {
        return screen;
    }

    /** The volume that leaves if the sign is 1, or that enters if it is −1. */
    @Internal
    public Release water(int sign) {
        return screen.withRate(new OneWay(screen.rate(), sign, Field.of(1)));
    }

    /** The mass that enters. */
    @Internal
    public Release injection() {
        return screen.withRate(new OneWay(screen.rate(), -1, concentration));
    }

    /** Whether any of a problem's wells adds its own flow. */
    @Internal
    public static boolean addFlowTo(Problem problem) {
        return problem.wells().values().stream().anyMatch(well -> well.flows);
    }

    /** The x or y, for the axis 0 or 1, of what they add to the velocity. */
    @Internal
    public static double velocity(Problem problem, int axis, double x, double y, double t) {
        if (problem.wells().isEmpty()) {
            return 0;
        }
        double discharge = 0;
        for (Well well : problem.wells().values()) {
            discharge += well.discharge(axis, x, y, t);
        }
        return discharge == 0 ? 0 : discharge / problem.depth().at(x, y, t);
    }

    /** Over the whole depth. Its divergence is the Gaussian. */
    private double discharge(int axis, double x, double y, double t) {
        double squared = (x - screen.x()) * (x - screen.x()) + (y - screen.y()) * (y - screen.y());
        if (!flows || squared == 0) {
            return 0;
        }
        double radius = screen.radius().orElseThrow();
        return screen.rate().at(screen.x(), screen.y(), t)
                * Math.expm1(-squared / (2 * radius * radius))
                * (axis == 0 ? x - screen.x() : y - screen.y())
                / (2 * Math.PI * squared);
    }

    Well checked(String name) {
        return new Well(
                screen.withRate(CheckedField.finite("the rate of well " + name, screen.rate())),
                CheckedField.finite("the concentration of well " + name, concentration),
                flows);
    }

    /** A factor times the positive part of the rate with a sign. */
    private record OneWay(Field rate, int sign, Field factor) implements Field {
        @Override
        public double at(double x, double y, double t) {
            double volume = sign * rate.at(x, y, t);
            return volume > 0 ? volume * factor.at(x, y, t) : 0;
        }

        @Override
        public OptionalDouble constant() {
            if (sign * rate.constant().orElse(sign) <= 0 || factor.constant().orElse(1) == 0) {
                return OptionalDouble.of(0);
            }
            return rate.constant().isPresent() && factor.constant().isPresent()
                    ? OptionalDouble.of(at(0, 0, 0))
                    : OptionalDouble.empty();
        }

        @Override
        public Optional<Range> range(Bounds box) {
            return rate.range(box)
                    .flatMap(volume -> factor.range(box)
                            .map(share ->
                                    volume.combined(share, (end, part) -> sign * end > 0 ? sign * end * part : 0)));
        }

        @Override
        public List<Field> jumpIndicators() {
            return Stream.of(rate, factor)
                    .flatMap(field -> field.jumpIndicators().stream())
                    .toList();
        }
    }
}
