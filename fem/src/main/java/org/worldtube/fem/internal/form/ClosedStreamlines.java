package org.worldtube.fem.internal.form;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;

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

    /** A place in the user's units, or a direction. */
    record Point(double x, double y) {
        Point plus(double factor, Point other) {
            return new Point(x + factor * other.x, y + factor * other.y);
        }

        double dot(Point other) {
            return x * other.x + y * other.y;
        }
    }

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

    /** A point on such a line. */
    static Optional<Point> find(Equation equation) {
        return new ClosedStreamlines(equation).find();
    }

    private Optional<Point> find() {
        int stride = 1 + mesh.cellCount() / MAX_SEEDS;
        for (int cell = 0; cell < mesh.cellCount(); cell += stride) {
            geometry.moveTo(cell);
            Point seed = new Point(geometry.position(geometry.centre(), 0), geometry.position(geometry.centre(), 1));
            Point heading = heading(geometry.centre());
            if (heading != null && returnsTo(seed, heading)) {
                return Optional.of(seed);
            }
        }
        return Optional.empty();
    }

    /** Follows the line until it next crosses the normal through the seed as it did at first, close to the seed. */
    private boolean returnsTo(Point seed, Point heading) {
        double step = mesh.bounds().length() / STEPS_ACROSS_DOMAIN;
        Point normal = new Point(-heading.y(), heading.x());
        Point place = seed;
        for (int steps = 0; steps < MAX_STEPS && place != null; steps++) {
            double behind = seed.plus(-1, place).dot(heading);
            Point level = behind > 0 && behind <= step ? advance(place, behind) : null;
            if (level != null && Math.abs(level.plus(-1, seed).dot(normal)) < GAP * steps * step) {
                return true;
            }
            place = advance(place, step);
        }
        return false;
    }

    /** One classical Runge-Kutta step; null where the line ends. */
    private @Nullable Point advance(Point from, double step) {
        double[] reaches = {0, 0.5, 0.5, 1};
        double[] weights = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        Point to = from;
        Point slope = new Point(0, 0);
        for (int stage = 0; stage < reaches.length; stage++) {
            Point next = headingAt(from.plus(step * reaches[stage], slope));
            // The wind turns back within a step only where it stands still.
            if (next == null || next.dot(slope) < 0) {
                return null;
            }
            slope = next;
            to = to.plus(step * weights[stage], slope);
        }
        return to;
    }

    private @Nullable Point headingAt(Point place) {
        double start = mesh.bounds().minT();
        geometry.locate(new double[] {place.x(), place.y(), start}, 0, barycentric);
        if (barycentric[0] >= 0 && barycentric[1] >= 0 && barycentric[2] >= 0) {
            return heading(barycentric);
        }
        if (locator == null) {
            locator = PointLocator.of(grid.whole());
        }
        int cell = locator.locate(place.x(), place.y(), start, barycentric);
        if (cell == PointLocator.OUTSIDE) {
            return null;
        }
        geometry.moveTo(grid.simplexOf(cell));
        return heading(grid.inSimplex(cell, barycentric));
    }

    /** The wind's direction at a point of the present cell; null if it has none, or if something else acts there. */
    private @Nullable Point heading(double[] place) {
        at.moveTo(geometry, place);
        double speed = at.speed();
        boolean alone = speed > 0 && at.diffusion() == 0 && at.decay() == 0;
        return alone ? new Point(at.velocityX() / speed, at.velocityY() / speed) : null;
    }
}
