package org.worldtube.fem.internal.form;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.mesh.internal.geometry.Vector3;

/**
 * Looks for a streamline of a steady wind that closes on itself and meets no diffusion or decay: φ may be anything on
 * it. It follows the wind from the centres of a sample of cells, so it misses an eddy that is very small.
 */
final class ClosedStreamlines {
    private static final int MAX_SEEDS = 100;
    private static final int STEPS_ACROSS_DOMAIN = 200;
    private static final int MAX_STEPS = 20 * STEPS_ACROSS_DOMAIN;
    /** A line is closed if it comes back to within this fraction of its length. */
    private static final double GAP = 1e-4;

    private final Grid grid;
    private final Mesh mesh;
    private final CellGeometry geometry;
    private final Coefficients at;
    private final double[] barycentric = new double[4];
    private @Nullable PointLocator locator;

    private ClosedStreamlines(Equation equation) {
        grid = equation.grid();
        mesh = grid.mesh();
        geometry = new CellGeometry(grid);
        at = equation.newCoefficients();
    }

    /** A point on such a line, in the user's units. */
    static Optional<Vector3> find(Equation equation) {
        return new ClosedStreamlines(equation).find();
    }

    private Optional<Vector3> find() {
        int stride = 1 + mesh.cellCount() / MAX_SEEDS;
        for (int cell = 0; cell < mesh.cellCount(); cell += stride) {
            geometry.moveTo(cell);
            Vector3 seed = new Vector3(
                    geometry.position(geometry.centre(), 0),
                    geometry.position(geometry.centre(), 1),
                    mesh.bounds().minT());
            Vector3 heading = heading(geometry.centre());
            if (heading != null && returnsTo(seed, heading)) {
                return Optional.of(seed);
            }
        }
        return Optional.empty();
    }

    /** Follows the line until it next crosses the normal through the seed as it did at first, close to the seed. */
    private boolean returnsTo(Vector3 seed, Vector3 heading) {
        double step = mesh.bounds().length() / STEPS_ACROSS_DOMAIN;
        Vector3 normal = new Vector3(-heading.y(), heading.x(), 0);
        Vector3 place = seed;
        for (int steps = 0; steps < MAX_STEPS && place != null; steps++) {
            double behind = seed.minus(place).dot(heading);
            Vector3 level = behind > 0 && behind <= step ? advance(place, behind) : null;
            if (level != null && Math.abs(level.minus(seed).dot(normal)) < GAP * steps * step) {
                return true;
            }
            place = advance(place, step);
        }
        return false;
    }

    /** One classical Runge-Kutta step; null where the line ends. */
    private @Nullable Vector3 advance(Vector3 from, double step) {
        double[] reaches = {0, 0.5, 0.5, 1};
        double[] weights = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        Vector3 to = from;
        Vector3 slope = new Vector3(0, 0, 0);
        for (int stage = 0; stage < reaches.length; stage++) {
            Vector3 next = headingAt(from.plus(slope.times(step * reaches[stage])));
            // The wind turns back within a step only where it stands still.
            if (next == null || next.dot(slope) < 0) {
                return null;
            }
            slope = next;
            to = to.plus(slope.times(step * weights[stage]));
        }
        return to;
    }

    private @Nullable Vector3 headingAt(Vector3 place) {
        geometry.locate(place.toArray(), 0, barycentric);
        if (barycentric[0] >= 0 && barycentric[1] >= 0 && barycentric[2] >= 0) {
            return heading(barycentric);
        }
        if (locator == null) {
            locator = PointLocator.of(grid.whole());
        }
        int cell = locator.locate(place.x(), place.y(), place.t(), barycentric);
        if (cell == PointLocator.OUTSIDE) {
            return null;
        }
        geometry.moveTo(grid.simplexOf(cell));
        return heading(grid.inSimplex(cell, barycentric));
    }

    /** The wind's direction at a point of the present cell; null if it has none, or if something else acts there. */
    private @Nullable Vector3 heading(double[] place) {
        at.moveTo(geometry, place);
        double speed = at.speed();
        boolean alone = speed > 0 && at.diffusion() == 0 && at.decay() == 0;
        return alone ? new Vector3(at.velocityX() / speed, at.velocityY() / speed, 0) : null;
    }
}
