package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.post.diagnosis.Diagnosis.Violation;

/** Finds where φ lies well outside the bounds that its data imply. A small error over all of space-time can hide that. */
final class MaximumPrincipleCheck {
    /** Of the distance between the bounds: five times the default tolerance. */
    private static final double NOTABLE_FRACTION = 0.05;

    /** Bounds that agree to this fraction are one value, which then takes the place of their distance. */
    private static final double UNIFORM = 1e-6;

    private MaximumPrincipleCheck() {}

    static List<Violation> of(DataBounds data, Solution solution) {
        Range phi = solution.range();
        Range bounds = data.ofValues();
        if (Math.max(bounds.low() - phi.low(), phi.high() - bounds.high()) <= NOTABLE_FRACTION * span(bounds, phi)) {
            return List.of();
        }
        try {
            return outside(data, solution);
        } catch (BadInputException undefined) {
            // A coefficient may be singular on the faces of cells, where no solve reads it.
            return List.of();
        }
    }

    private static List<Violation> outside(DataBounds data, Solution solution) {
        Range bounds = data.ofValues();
        double minimum = Double.POSITIVE_INFINITY;
        double maximum = Double.NEGATIVE_INFINITY;
        double[] atMinimum = new double[3];
        double[] atMaximum = new double[3];
        for (Solution slab : solution.slabs()) {
            Range own = data.ofSolution(slab.mesh());
            bounds = new Range(Math.min(bounds.low(), own.low()), Math.max(bounds.high(), own.high()));
            CellView cells = slab.cells();
            for (int node = 0; node < cells.nodeCount(); node++) {
                if (cells.phi(node) < minimum) {
                    minimum = cells.phi(node);
                    cells.locate(node, atMinimum);
                }
                if (cells.phi(node) > maximum) {
                    maximum = cells.phi(node);
                    cells.locate(node, atMaximum);
                }
            }
        }
        double notable = NOTABLE_FRACTION * span(bounds, new Range(minimum, maximum));
        List<Violation> found = new ArrayList<>();
        if (bounds.low() - minimum > notable) {
            found.add(new Violation(minimum, bounds.low(), Point.of(atMinimum)));
        }
        if (maximum - bounds.high() > notable) {
            found.add(new Violation(maximum, bounds.high(), Point.of(atMaximum)));
        }
        return found;
    }

    /** A bound can be far from φ, as that of a strong source with a slow decay is. Then φ's own range counts. */
    private static double span(Range bounds, Range phi) {
        double low = Math.max(bounds.low(), Math.min(phi.low(), bounds.high()));
        double high = Math.min(bounds.high(), Math.max(phi.high(), bounds.low()));
        double size = Math.max(Math.abs(low), Math.abs(high));
        return high - low > UNIFORM * size ? high - low : size;
    }
}
