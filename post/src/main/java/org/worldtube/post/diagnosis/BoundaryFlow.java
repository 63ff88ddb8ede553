package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** How the flow crosses one patch of boundaries, relative to their own motion. Speeds are times the depth. */
final class BoundaryFlow {
    /** The sine of an angle that rounded coordinates and velocities stay below. Empirical. */
    private static final double ROUNDING = 0.01;
    /** The sine of the angle at which a curved flow meets the ends of the sides of a polygon that has ten. */
    private static final double FACETS = Math.sin(Math.PI / 10);
    /** The fraction of the domain that must be swept across a boundary before it matters: a tenth of the default tolerance. */
    private static final double NOTICEABLE = 1e-3;

    /** A point of the boundary, its fraction of length times duration, and the flow's speed there: outward, and in all. */
    private record Crossing(Point point, double measure, double outward, double speed) {}

    private final List<Crossing> crossings = new ArrayList<>();
    private final double meanSpeed;
    private final double noticeable;

    BoundaryFlow(UnitFlux flux, int patch) {
        Mesh mesh = flux.mesh();
        double measure = 0;
        double travel = 0;
        for (Face face : Face.tagged(mesh, patch)) {
            for (Face.Sample sample : face.samples()) {
                Optional<Crossing> found = crossing(flux, face, sample);
                if (found.isPresent()) {
                    Crossing crossing = found.get();
                    measure += crossing.measure();
                    travel += crossing.measure() * crossing.speed();
                    crossings.add(crossing);
                }
            }
        }
        meanSpeed = travel / measure;
        double turnover = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            turnover += mesh.volume(cell) * flux.turnover(cell);
        }
        noticeable = NOTICEABLE * turnover;
    }

    /** Where the outward velocity is greatest, if it is more than a polygon explains. */
    Optional<Point> strongestOutflow() {
        return crosses(1) ? Optional.of(strongest(1).point()) : Optional.empty();
    }

    /** The least and greatest outward speed; 0 for a direction in which the flow crosses no more than a polygon's. */
    Range outward() {
        if (crossings.isEmpty()) {
            return new Range(0, 0);
        }
        double low = strongest(-1).outward();
        double high = strongest(1).outward();
        double least = crosses(-1) ? Double.NEGATIVE_INFINITY : 0;
        double most = crosses(1) ? Double.POSITIVE_INFINITY : 0;
        return new Range(Math.min(most, Math.max(low, least)), Math.min(most, Math.max(high, least)));
    }

    /** Whether the flow crosses at all, if only to and fro through the sides of a polygon. */
    boolean isCrossed() {
        return swept(1, 0) > noticeable;
    }

    /** The volume that crosses either way, over that of the domain. */
    double crossedFraction() {
        return noticeable > 0 ? NOTICEABLE * (swept(1, 0) + swept(-1, 0)) / noticeable : 0;
    }

    /** Across the sides of a polygon, the flow is at a small angle, and as much comes back as goes. */
    private boolean crosses(int direction) {
        double oneWay = swept(direction, 0);
        boolean lopsided = oneWay > noticeable && oneWay > 2 * swept(-direction, 0);
        return lopsided || swept(direction, FACETS) > noticeable;
    }

    private Crossing strongest(int direction) {
        Crossing strongest = crossings.get(0);
        for (Crossing crossing : crossings) {
            if (direction * crossing.outward() > direction * strongest.outward()) {
                strongest = crossing;
            }
        }
        return strongest;
    }

    /** The volume that crosses at more than an angle. Near a point of rest, any angle is small against the mean speed. */
    private double swept(int direction, double sine) {
        double volume = 0;
        for (Crossing crossing : crossings) {
            double speed = direction * crossing.outward();
            if (speed > sine * Math.max(meanSpeed, crossing.speed())) {
                volume += speed * crossing.measure();
            }
        }
        return volume;
    }

    private static Optional<Crossing> crossing(UnitFlux flux, Face face, Face.Sample sample) {
        Point point = sample.point();
        double measure = face.wallMeasure();
        if (measure == 0) {
            return Optional.empty();
        }
        try {
            Point flow = flux.at(face.cell(), point);
            double wallSpeed = Math.abs(flow.t() * face.normal().t()) / measure;
            double speed = Math.max(Math.hypot(flow.x(), flow.y()), wallSpeed);
            double outward = flow.dot(face.normal()) / measure;
            return Optional.of(new Crossing(
                    point, sample.share() * measure, Math.abs(outward) > ROUNDING * speed ? outward : 0, speed));
        } catch (BadInputException undefined) {
            // No solve reads the flow on a sealed boundary, so it may be singular there.
            return Optional.empty();
        }
    }
}
