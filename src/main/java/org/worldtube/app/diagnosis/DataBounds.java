package org.worldtube.app.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * The maximum principle. A constant bounds φ from above if it bounds the initial state and the walls' values, and if a
 * φ equal to it would lose at least what it gains, everywhere inside and on every wall. Likewise from below.
 */
final class DataBounds {
    private static final Range ZERO = new Range(0, 0);
    /** A divergence that changes φ by less than this share in the whole run is that of the quadrature. */
    private static final double NEGLIGIBLE_GROWTH = 0.01;
    /** Enough cells to find where a wind diverges, since the mesh is finest where it matters. */
    private static final int MOST_CELLS = 20_000;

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
    private final List<Condition> conditions;
    private final List<Range> values = new ArrayList<>();

    /** The data are bounded over the faces of a starting mesh, which are few. */
    DataBounds(Problem problem, Mesh start) {
        this.problem = problem;
        this.start = start;
        conditions = problem.conditionsOn(start);
        values.add(on(Mesh.START, problem.initial()));
        for (int patch = 0; patch < conditions.size(); patch++) {
            if (conditions.get(patch).kind() == Condition.Kind.VALUE) {
                values.add(on(patch, conditions.get(patch).data()));
            }
        }
    }

    /** The range of the initial state and the walls' values, which the bounds hold. It costs far less than they do. */
    Range ofValues() {
        return new Range(-greatestValue(-1), greatestValue(1));
    }

    /** The bounds of φ, given a mesh that resolves the wind. An end is infinite if the data imply none. */
    Range ofSolution(Mesh fine) {
        List<Balance> balances = new ArrayList<>(List.of(interior(fine)));
        for (int patch = 0; patch < conditions.size(); patch++) {
            wall(patch, conditions.get(patch)).ifPresent(balances::add);
        }
        return new Range(-bound(-1, balances), bound(1, balances));
    }

    private Optional<Balance> wall(int patch, Condition condition) {
        return switch (condition.kind()) {
            case VALUE, INFLOW, TRANSFER -> Optional.empty();
            case FLUX -> Optional.of(new Balance(inward(patch), negated(on(patch, condition.data()))));
            case OPEN ->
                Optional.of(new Balance(new Range(0, Math.max(0, inward(patch).high())), ZERO));
        };
    }

    private Range inward(int patch) {
        return negated(new WallWind(problem, start, patch).outward());
    }

    private Balance interior(Mesh fine) {
        List<Bounds> everywhere = List.of(start.bounds());
        Range decay = Enclosure.of(problem.decay(), everywhere);
        Range divergence = divergence(fine);
        return new Balance(
                new Range(Math.max(0, decay.low()) + divergence.low(), decay.high() + divergence.high()),
                Enclosure.of(problem.source(), everywhere));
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

    /** From each cell's net outflow, which also sees a wind that jumps. */
    private Range divergence(Mesh mesh) {
        if (problem.velocityX().constant().isPresent()
                && problem.velocityY().constant().isPresent()) {
            return ZERO;
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MOST_CELLS) {
            double divergence = outflow(mesh, cell) / mesh.volume(cell);
            low = Math.min(low, divergence);
            high = Math.max(high, divergence);
        }
        double negligible = NEGLIGIBLE_GROWTH / mesh.bounds().duration();
        return new Range(Math.abs(low) < negligible ? 0 : low, Math.abs(high) < negligible ? 0 : high);
    }

    private double outflow(Mesh mesh, int cell) {
        double outflow = 0;
        for (int corner = 0; corner < 4; corner++) {
            Face face = Face.of(mesh, cell, corner);
            for (Face.Sample sample : face.samples()) {
                Point point = sample.point();
                Point flux = new Point(point.read(problem.velocityX()), point.read(problem.velocityY()), 1);
                outflow += sample.share() * flux.dot(face.normal());
            }
        }
        return outflow;
    }

    private Range on(int tag, Field field) {
        return Enclosure.of(
                field, Face.tagged(start, tag).stream().map(Face::box).toList());
    }

    private static double greatest(Range range, int sign) {
        return sign > 0 ? range.high() : -range.low();
    }

    private static Range negated(Range range) {
        return new Range(-range.high(), -range.low());
    }
}
