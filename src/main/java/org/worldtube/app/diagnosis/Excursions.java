package org.worldtube.app.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/** Finds where φ lies well outside the bounds that its data imply. A small error over all of space-time can hide that. */
public final class Excursions {
    /** Of the distance between the bounds. */
    private static final double NOTABLE_SHARE = 0.05;
    /** Bounds that agree to this share are one value, which then takes the place of their distance. */
    private static final double UNIFORM = 1e-6;

    private record Extreme(double phi, double[] place) {
        static Extreme at(CellView cells, int node) {
            double[] place = new double[3];
            cells.locate(node, place);
            return new Extreme(cells.phi(node), place);
        }
    }

    private Excursions() {}

    /** By how much and where, for the closing line. */
    public static Optional<String> of(Problem problem, Mesh start, Solution solution) {
        DataBounds data = new DataBounds(problem, start);
        Range phi = solution.range();
        Range bounds = data.ofValues();
        if (Math.max(bounds.low() - phi.low(), phi.high() - bounds.high()) <= NOTABLE_SHARE * span(bounds, phi)) {
            return Optional.empty();
        }
        try {
            return outside(data, solution)
                    .map(excursion -> excursion
                            + SealedWalls.crossed(problem, start)
                                    .map(wall -> "; the wind does not quite follow " + wall
                                            + ", which may be why; problem.form = \"advective\" allows for that")
                                    .orElse(""));
        } catch (BadInputException undefined) {
            // A coefficient may be singular on the faces of cells, where no solve reads it.
            return Optional.empty();
        }
    }

    private static Optional<String> outside(DataBounds data, Solution solution) {
        Range bounds = data.ofValues();
        Extreme lowest = new Extreme(Double.POSITIVE_INFINITY, new double[3]);
        Extreme highest = new Extreme(Double.NEGATIVE_INFINITY, new double[3]);
        for (Solution slab : solution.slabs()) {
            Range own = data.ofSolution(slab.mesh());
            bounds = new Range(Math.min(bounds.low(), own.low()), Math.max(bounds.high(), own.high()));
            CellView cells = slab.cells();
            for (int node = 0; node < cells.nodeCount(); node++) {
                lowest = cells.phi(node) < lowest.phi ? Extreme.at(cells, node) : lowest;
                highest = cells.phi(node) > highest.phi ? Extreme.at(cells, node) : highest;
            }
        }
        double notable = NOTABLE_SHARE * span(bounds, new Range(lowest.phi, highest.phi));
        List<String> found = new ArrayList<>();
        if (bounds.low() - lowest.phi > notable) {
            found.add(describe(lowest, "below the least", bounds.low(), solution));
        }
        if (highest.phi - bounds.high() > notable) {
            found.add(describe(highest, "above the greatest", bounds.high(), solution));
        }
        return found.isEmpty() ? Optional.empty() : Optional.of("phi is " + String.join(", and ", found));
    }

    /** A bound can be far from φ, as that of a strong source with a slow decay is. Then φ's own range counts. */
    private static double span(Range bounds, Range phi) {
        double low = Math.max(bounds.low(), Math.min(phi.low(), bounds.high()));
        double high = Math.min(bounds.high(), Math.max(phi.high(), bounds.low()));
        double size = Math.max(Math.abs(low), Math.abs(high));
        return high - low > UNIFORM * size ? high - low : size;
    }

    private static String describe(Extreme extreme, String side, double bound, Solution solution) {
        double[] place = extreme.place;
        double excess = Math.abs(extreme.phi - bound);
        // The far tail of a Gaussian is told as 0.
        double told = Math.abs(bound) < UNIFORM * excess ? 0 : bound;
        return Decimals.rounded(excess, 2) + " " + side + " value that its data allow, "
                + Decimals.rounded(told, 4) + ", at "
                + new Point(place[0], place[1], place[2]).describe(solution.bounds(), solution.isSteady());
    }
}
