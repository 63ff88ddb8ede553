package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * The maximum principle. A constant bounds φ from above if it bounds the initial state and the boundary values, and if a
 * φ equal to it would lose at least what it gains, everywhere inside and on every boundary. Likewise from below. With a
 * reaction, a well, a mean or a velocity that depends on φ, no bounds are derived.
 */
final class DataBounds {
    private static final Range ZERO = new Range(0, 0);

    /** At some place, a uniform φ loses at a {@code rate} times itself, and gains a {@code supply}. */
    private record Balance(Range rate, Range supply) {
        double leastSurplus(double value, int sign) {
            double loss = value == 0 ? 0 : Math.min(value * rate.low(), value * rate.high());
            return loss - greatest(supply, sign);
        }

        /** The least value from which on the loss covers the supply, if there is one. */
        double covering(int sign) {
            double gain = greatest(supply, sign);
            if (gain > 0) {
                return rate.low() > 0 ? Math.nextUp(gain / rate.low()) : Double.POSITIVE_INFINITY;
            }
            return gain < 0 && rate.high() > 0 ? Math.nextUp(gain / rate.high()) : 0;
        }
    }

    private final Problem problem;
    private final Mesh start;
    private final UnitFlux flux;
    private final List<Condition> conditions;
    private final List<Range> values = new ArrayList<>();

    /** The data are bounded over the faces of a starting mesh, which are few. */
    DataBounds(Problem problem, Mesh start) {
        this.problem = problem;
        this.start = start;
        conditions = problem.conditionsOn(start);
        flux = new UnitFlux(start, problem.inRegions(start));
        if (!problem.isSteady()) {
            addInitialState();
        }
        for (int patch = 0; patch < conditions.size(); patch++) {
            Condition.Kind kind = conditions.get(patch).kind();
            if (kind != Condition.Kind.FLUX && kind != Condition.Kind.OPEN && kind != Condition.Kind.PERIODIC) {
                values.add(datum(patch));
            }
        }
        if (problem.reacts()
                || !problem.wells().isEmpty()
                || problem.mean().isPresent()
                || flux.regions().stream().anyMatch(Problem::hasNonlinearVelocity)) {
            values.add(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        if (values.isEmpty()) {
            values.add(ZERO);
        }
    }

    /** The range of the initial state and the boundary values, which the bounds hold. It costs far less than they do. */
    Range ofValues() {
        return new Range(-greatestValue(-1), greatestValue(1));
    }

    /** The bounds of φ, given a mesh that resolves the flow. An end is infinite if the data imply none. */
    Range ofSolution(Mesh fine) {
        List<Balance> balances = balances(fine);
        return new Range(-bound(-1, balances), bound(1, balances));
    }

    /** The upper bound of φ against time. With a source it grows, at most as fast as that alone would raise φ. */
    DoubleUnaryOperator ceiling() {
        List<Balance> balances = balances(start);
        double constant = bound(1, balances);
        List<Bounds> everywhere = List.of(start.bounds());
        double fastest = 0;
        for (int region = 0; region < flux.regions().size(); region++) {
            Problem own = flux.regions().get(region);
            double storage = Enclosure.of(own.depth(), everywhere).low()
                    * Enclosure.of(own.retardation(), everywhere).low();
            Balance inside = balances.get(region);
            fastest = storage > 0 ? Math.max(fastest, inside.supply().high() / storage) : Double.POSITIVE_INFINITY;
            balances.set(region, new Balance(inside.rate(), ZERO));
        }
        boolean holds = !problem.isSteady()
                && balances.stream().allMatch(balance -> balance.rate().low() >= 0);
        double first = holds ? Math.max(0, bound(1, balances)) : Double.POSITIVE_INFINITY;
        double rise = fastest;
        return time -> Double.isFinite(rise)
                ? Math.min(constant, first + rise * (time - start.bounds().minT()))
                : constant;
    }

    /** Those of the regions, and then those of the walls. */
    private List<Balance> balances(Mesh fine) {
        Range divergence = isAdvective() ? ZERO : Divergence.of(new UnitFlux(fine, problem.inRegions(fine)));
        List<Balance> balances = new ArrayList<>();
        for (Problem region : flux.regions()) {
            balances.add(interior(region, divergence));
        }
        for (int patch = 0; patch < conditions.size(); patch++) {
            wall(patch, conditions.get(patch)).ifPresent(balances::add);
        }
        return balances;
    }

    private void addInitialState() {
        List<Face> faces = Face.tagged(start, Mesh.START);
        for (int region = 0; region < flux.regions().size(); region++) {
            int wanted = region;
            List<Face> own = faces.stream()
                    .filter(face -> start.region(face.cell()) == wanted)
                    .toList();
            Range range = on(own, flux.regions().get(region).initial());
            for (Release release : problem.releases().values()) {
                range = unbounded(range, new Range(release.mass(), release.mass()));
            }
            values.add(range);
        }
    }

    private Optional<Balance> wall(int patch, Condition condition) {
        return switch (condition.kind()) {
            case VALUE, INFLOW, PERIODIC -> Optional.empty();
            case FLUX -> Optional.of(new Balance(isAdvective() ? ZERO : inward(patch), negated(datum(patch))));
            case OPEN, TRANSFER ->
                Optional.of(new Balance(new Range(0, Math.max(0, inward(patch).high())), ZERO));
        };
    }

    private Range datum(int patch) {
        return conditions.get(patch).needsNormal()
                ? new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : on(Face.tagged(start, patch), conditions.get(patch).data());
    }

    private Range inward(int patch) {
        return negated(new BoundaryFlow(flux, patch).outward());
    }

    private Balance interior(Problem region, Range divergence) {
        List<Bounds> everywhere = List.of(start.bounds());
        Range decay = Enclosure.of(region.decay(), everywhere);
        Range depth = Enclosure.of(region.depth(), everywhere);
        double least = decay.low() > 0 && depth.low() > 0
                ? decay.low() * depth.low()
                : decay.low() < 0 ? decay.low() * depth.high() : 0;
        double most = decay.high() > 0 ? decay.high() * depth.high() : 0;
        Range supply = Enclosure.of(region.source(), everywhere);
        for (Release release : problem.releases().values()) {
            supply = unbounded(supply, Enclosure.of(release.rate(), everywhere));
        }
        return new Balance(new Range(least + divergence.low(), most + divergence.high()), supply);
    }

    /** A release counts as a point, where φ has no bound. */
    private static Range unbounded(Range range, Range released) {
        return new Range(
                released.low() < 0 ? Double.NEGATIVE_INFINITY : range.low(),
                released.high() > 0 ? Double.POSITIVE_INFINITY : range.high());
    }

    private boolean isAdvective() {
        return problem.form() == Problem.Form.ADVECTIVE;
    }

    private double greatestValue(int sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (Range value : values) {
            greatest = Math.max(greatest, greatest(value, sign));
        }
        return greatest;
    }

    /** The upper bound of {@code sign} times φ. */
    private double bound(int sign, List<Balance> balances) {
        double bound = greatestValue(sign);
        // Raising the bound for one balance may break another, which may be mended by raising it again.
        for (int round = 0; round <= balances.size() && Double.isFinite(bound); round++) {
            double raised = bound;
            for (Balance balance : balances) {
                if (balance.leastSurplus(bound, sign) < 0) {
                    double covering = balance.covering(sign);
                    raised = Math.max(raised, covering > bound ? covering : Double.POSITIVE_INFINITY);
                }
            }
            if (raised == bound) {
                return bound;
            }
            bound = raised;
        }
        return Double.POSITIVE_INFINITY;
    }

    private static Range on(List<Face> faces, Field field) {
        return Enclosure.of(field, faces.stream().map(Face::box).toList());
    }

    private static double greatest(Range range, int sign) {
        return sign > 0 ? range.high() : -range.low();
    }

    private static Range negated(Range range) {
        return new Range(-range.high(), -range.low());
    }
}
