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
            return outside(data.ofSolution(solution.mesh()), solution)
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

    private static Optional<String> outside(Range bounds, Solution solution) {
        CellView cells = solution.cells();
        int lowest = 0;
        int highest = 0;
        for (int node = 1; node < cells.nodeCount(); node++) {
            lowest = cells.phi(node) < cells.phi(lowest) ? node : lowest;
            highest = cells.phi(node) > cells.phi(highest) ? node : highest;
        }
        double notable = NOTABLE_SHARE * span(bounds, new Range(cells.phi(lowest), cells.phi(highest)));
        List<String> found = new ArrayList<>();
        if (bounds.low() - cells.phi(lowest) > notable) {
            found.add(describe(cells, lowest, "below the least", bounds.low(), solution));
        }
        if (cells.phi(highest) - bounds.high() > notable) {
            found.add(describe(cells, highest, "above the greatest", bounds.high(), solution));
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

    private static String describe(CellView cells, int node, String side, double bound, Solution solution) {
        double[] place = new double[3];
        cells.locate(node, place);
        double excess = Math.abs(cells.phi(node) - bound);
        // The far tail of a Gaussian is told as 0.
        double told = Math.abs(bound) < UNIFORM * excess ? 0 : bound;
        return Decimals.rounded(excess, 2) + " " + side + " value that its data allow, "
                + Decimals.rounded(told, 4) + ", at "
                + new Point(place[0], place[1], place[2])
                        .describe(solution.mesh().bounds(), solution.isSteady());
    }
}
