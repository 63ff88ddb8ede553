package org.worldtube.post.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Well;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.PointLocator;

/**
 * Finds a place inside the domain where the flow ends and nothing takes φ out, such as a well without a sink. It climbs to
 * the peaks of the convergence, which may be far narrower than a cell, and follows the flow from there.
 */
final class ConvergencePoint {
    /** Budgets. The search starts from so many points along each side, and goes on from the best so many. */
    private static final int LATTICE = 16;

    private static final int POINTS_ON_CIRCLE = 16;
    /** The least radius and step, as a fraction of the domain's length: a tenth of a release's default radius. */
    private static final double FINEST = 1e-4;

    /** A budget: growing by 1.2, the step is at its longest after 36. */
    private static final int MAX_STEPS = 400;
    /** Decay below this fraction of the convergence is no sink for it: the default tolerance. */
    private static final double NEGLIGIBLE_DECAY = 0.01;

    /** A well takes out what converges within so many of its radii. */
    private static final double WELL_RADII = 3;

    private final UnitFlux unitFlux;
    private final Bounds bounds;
    private final PointLocator locator;

    ConvergencePoint(UnitFlux unitFlux) {
        this.unitFlux = unitFlux;
        bounds = unitFlux.mesh().bounds();
        locator = PointLocator.of(unitFlux.mesh());
    }

    Optional<Point> find() {
        double radius = bounds.length() / LATTICE;
        record Start(Point point, double inflow) {}
        return IntStream.range(0, LATTICE * LATTICE)
                .mapToObj(index -> new Point(
                        bounds.minX() + (bounds.maxX() - bounds.minX()) * (index % LATTICE + 0.5) / LATTICE,
                        bounds.minY()
                                + (bounds.maxY() - bounds.minY()) * (Math.floorDiv(index, LATTICE) + 0.5) / LATTICE,
                        bounds.minT() + bounds.duration() / 2))
                .map(point -> new Start(point, convergence(point, radius)))
                .filter(start -> start.inflow() > 0)
                .sorted(Comparator.comparingDouble(start -> -start.inflow()))
                .limit(LATTICE)
                .flatMap(start -> endOfStreamline(peak(start.point(), radius)).stream())
                .filter(this::accumulates)
                .findFirst();
    }

    private Point peak(Point start, double firstRadius) {
        Point best = start;
        for (double radius = firstRadius / 2; radius > FINEST * bounds.length(); radius /= 2) {
            Point centre = best;
            double most = 0;
            for (int k = 0; k < 9; k++) {
                Point trial = centre.plus(radius, new Point(k % 3 - 1, Math.floorDiv(k, 3) - 1, 0));
                double value = convergence(trial, radius);
                if (value > most) {
                    most = value;
                    best = trial;
                }
            }
        }
        return best;
    }

    /** Steps with the flow as it is at that time: shorter where it turns back, and longer where it does not. */
    private Optional<Point> endOfStreamline(Point start) {
        Point point = start;
        double step = FINEST * bounds.length();
        for (int count = 0; count < MAX_STEPS && cellAt(point) >= 0; count++) {
            Point flow = flux(point);
            double speed = Math.sqrt(flow.dot(flow));
            if (!(speed > 0) || step < FINEST * bounds.length() / 2) {
                return Optional.of(point);
            }
            Point next = point.plus(step / speed, flow);
            boolean onward = flux(next).dot(flow) > 0;
            point = onward ? next : point;
            step = onward ? Math.min(1.2 * step, bounds.length() / LATTICE) : step / 2;
        }
        return Optional.empty();
    }

    /** Whether φ grows there by a great factor, at the start as at the end, before the run ends or diffusion reaches a boundary. */
    private boolean accumulates(Point place) {
        if (unitFlux.regions().get(0).wells().values().stream()
                .map(Well::screen)
                .anyMatch(well -> Math.hypot(place.x() - well.x(), place.y() - well.y())
                        < WELL_RADII * well.radiusIn(bounds) + 2 * FINEST * bounds.length())) {
            return false;
        }
        double radius = 2 * FINEST * bounds.length();
        for (double share : List.of(0.01, 0.5, 0.99)) {
            Point point = new Point(place.x(), place.y(), bounds.minT() + share * bounds.duration());
            if (IntStream.range(0, POINTS_ON_CIRCLE).anyMatch(k -> cellAt(point.plus(radius, direction(k))) < 0)) {
                return false;
            }
            // The point itself may be singular.
            Point beside = point.plus(radius, direction(1));
            Problem own = unitFlux.in(cellAt(beside));
            PointCoefficients here = own.at(beside.x(), beside.y(), beside.t());
            double rate = convergence(point, radius) / here.storage();
            // From the centre, the standard deviation √(2 K t) reaches half the length at t = L² / (8 K).
            double time = Math.min(
                    own.isSteady() ? Double.POSITIVE_INFINITY : bounds.duration(),
                    bounds.length() * bounds.length() / (8 * here.diffusion().mean()));
            if (!(rate * time > Diagnosis.STRONG_CONVERGENCE)
                    || here.decay() > NEGLIGIBLE_DECAY * rate
                    || here.value(own.source()) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The mean of −div(H β) in a circle; 0 where the net inflow is lost in the error of the sum. */
    private double convergence(Point centre, double radius) {
        double inflow = 0;
        double through = 0;
        for (int k = 0; k < POINTS_ON_CIRCLE; k++) {
            Point flow = flux(centre.plus(radius, direction(k)));
            inflow -= flow.dot(direction(k));
            through += Math.sqrt(flow.dot(flow));
        }
        return inflow > FINEST * through ? 2 * inflow / (POINTS_ON_CIRCLE * radius) : 0;
    }

    /** H β, also beyond the boundaries; NaN where it is undefined. */
    private Point flux(Point point) {
        try {
            Point flux = unitFlux.at(unitFlux.regions().size() > 1 ? Math.max(0, cellAt(point)) : 0, point);
            return new Point(flux.x(), flux.y(), 0);
        } catch (BadInputException undefined) {
            return new Point(Double.NaN, Double.NaN, 0);
        }
    }

    private int cellAt(Point point) {
        return locator.locate(point.x(), point.y(), point.t(), new double[4]);
    }

    private static Point direction(int k) {
        double angle = 2 * Math.PI * k / POINTS_ON_CIRCLE;
        return new Point(Math.cos(angle), Math.sin(angle), 0);
    }
}
