package org.worldtube.output;

import java.util.List;
import java.util.OptionalDouble;
import org.worldtube.adapt.goal.Goal;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/**
 * What to ask of a solution.
 *
 * @param threshold the value above which φ counts as arrived
 * @param bounds those at which φ is cut off; either may be infinite
 * @param maps whether to make the maps
 */
public record Questions(List<Probe> probes, OptionalDouble threshold, Range bounds, boolean maps) {
    /** No probes, threshold or bounds, but maps. */
    public static final Questions DEFAULT = new Questions(
            List.of(), OptionalDouble.empty(), new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), true);

    /** Throws {@link BadInputException} unless the bounds ascend, and φ can pass the threshold within them. */
    public Questions {
        probes = List.copyOf(probes);
        if (!(bounds.low() < bounds.high())) {
            throw new BadInputException("the lower bound, " + Decimals.exact(bounds.low())
                    + ", must be below the upper one, " + Decimals.exact(bounds.high()));
        }
        double level = threshold.orElse(bounds.low());
        if (threshold.isPresent() && !(Double.isFinite(level) && level >= bounds.low() && level < bounds.high())) {
            throw new BadInputException(
                    "the threshold " + Decimals.exact(level) + " cannot be passed within the bounds "
                            + Decimals.exact(bounds.low()) + " and " + Decimals.exact(bounds.high()));
        }
    }

    public Questions withProbes(List<Probe> asked) {
        return new Questions(asked, threshold, bounds, maps);
    }

    public Questions withThreshold(double level) {
        return new Questions(probes, OptionalDouble.of(level), bounds, maps);
    }

    public Questions withBounds(double low, double high) {
        return new Questions(probes, threshold, new Range(low, high), maps);
    }

    /** The peak, the dose and the arrival at each probe, for {@code Study.goal}. */
    public Goal goal() {
        return Goal.ofProbes(
                probes.stream().map(Probe::name).toList(),
                points(),
                bounds,
                threshold.orElse(Double.POSITIVE_INFINITY));
    }

    List<double[]> points() {
        return probes.stream()
                .map(probe -> new double[] {probe.x(), probe.y(), probe.radius()})
                .toList();
    }

    public Questions withoutMaps() {
        return new Questions(probes, threshold, bounds, false);
    }
}
