package org.worldtube.fem.internal.data;

import static org.worldtube.fem.internal.data.ConvexPolygon.leftOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Release;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Parallel;

/**
 * The L2 projection of a release onto polynomials on triangles in the plane, or on tetrahedra. It is scaled so that the
 * whole mass lies on them.
 *
 * <p>A narrow release is a line in space-time, which subdivision would follow at great cost. So a tetrahedron is
 * integrated over its shadow by a {@link GaussianRule}, and at each point of that from its lower face to its upper one. One that
 * moves stands still in coordinates that are sheared along a leg of its path, and there a tetrahedron is still one.
 */
final class ReleaseProjection {
    /** A release is outside if no point of the domain lies within so many radii. */
    private static final double FARTHEST = 3;
    /** A face stands upright if its shadow is below this fraction of the cell's. */
    private static final double UPRIGHT = 1e-10;

    /** An impulse on a face of constant time belongs to the cell above, whatever the rounding. */
    private static final double SLACK = 1e-10;

    private static final int GRAIN = 16;

    /**
     * What a release has on one simplex.
     *
     * @param nodal the projection, as mass per area, and per time if it is a rate
     * @param missed the mean square of the rest
     */
    record Part(int simplex, double[] nodal, double missed, double radius) {}

    private final Release release;
    private final Simplices simplices;
    private final double radius;
    private final LagrangeElement element;
    private final OrthonormalBasis basis;
    private final GaussianRule plane;
    private final Field strength;
    private final RateHistory history;
    private final ReleasePath path;

    /** The time at which all of the mass is set free; empty if the strength is a rate. */
    private final OptionalDouble impulse;

    private ReleaseProjection(
            Release release, Field strength, OptionalDouble impulse, Simplices simplices, int degree) {
        this.impulse = impulse;
        this.release = release;
        this.simplices = simplices;
        this.strength = strength;
        Bounds bounds = simplices.mesh().bounds();
        radius = release.radiusIn(bounds);
        element = LagrangeElement.of(simplices.corners(), degree);
        basis = new OrthonormalBasis(element, Quadrature.of(simplices.corners(), 2 * degree));
        plane = new GaussianRule(2 * degree + 1);
        history = new RateHistory(strength, release.x(), release.y(), bounds, degree + 1);
        path = new ReleasePath(release, bounds);
    }

    /**
     * The parts on all simplices that the release reaches.
     *
     * @param strength the release's mass or rate; on triangles it is read at the first time
     * @throws BadInputException if the release lies outside
     */
    static List<Part> of(String name, Release release, Field strength, Simplices simplices, int degree) {
        return new ReleaseProjection(release, strength, OptionalDouble.empty(), simplices, degree).parts(name);
    }

    /** The same for its mass, which it sets free at a time inside the tetrahedra. */
    static List<Part> ofImpulse(String name, Release release, Simplices cells, int degree) {
        return new ReleaseProjection(release, Field.of(release.mass()), release.time(), cells, degree).parts(name);
    }

    private List<Part> parts(String name) {
        double[] corners = new double[12];
        int[] near = IntStream.range(0, simplices.count())
                .filter(simplex -> isNear(simplex, corners))
                .toArray();
        int[] active =
                Arrays.stream(near).filter(simplex -> !isOff(simplex, corners)).toArray();
        Integrals[] integrals = new Integrals[active.length];
        Parallel.chunks(active.length, GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                integrals[index] = new Integrals(active[index]);
            }
        });
        if (!release.moves()
                && impulse.isEmpty()
                && Stream.concat(Arrays.stream(integrals), Arrays.stream(near).mapToObj(Integrals::new))
                        .noneMatch(part -> part.reached)) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s at x = %g, y = %g lies outside the domain", name, release.x(), release.y()));
        }
        double inside = Arrays.stream(integrals).mapToDouble(part -> part.mass).sum();
        double scale = inside > 0 ? wholeMass() / inside : 0;
        return Arrays.stream(integrals).map(part -> part.projection(scale)).toList();
    }

    /** What is taken away counts like what is added, here and in {@link Integrals#mass}. */
    private double wholeMass() {
        if (simplices.corners() == 3 || impulse.isPresent()) {
            return Math.abs(firstStrength());
        }
        double[] sum = {0};
        path.forEachInside(
                simplices.mesh(),
                (from, to) ->
                        history.integrate(from, to, (time, duration, rate) -> sum[0] += duration * Math.abs(rate)));
        return sum[0];
    }

    private double firstStrength() {
        return strength.at(release.x(), release.y(), simplices.mesh().bounds().minT());
    }

    private boolean isOff(int simplex, double[] corners) {
        simplices.coordinates(simplex, corners);
        Bounds box = Simplices.box(corners, simplices.corners());
        if (impulse.isPresent()) {
            return impulse.getAsDouble() < box.minT() || impulse.getAsDouble() >= box.maxT();
        }
        return simplices.corners() == 4 && history.isOff(box.minT(), box.maxT());
    }

    private boolean isNear(int simplex, double[] corners) {
        simplices.coordinates(simplex, corners);
        Bounds box = Simplices.box(corners, simplices.corners());
        return path.during(box).stream().anyMatch(leg -> isNear(box, leg));
    }

    private boolean isNear(Bounds box, ReleasePath.Leg leg) {
        double from = Math.max(leg.from(), box.minT());
        double to = Math.min(leg.to(), box.maxT());
        double gapInX = Math.max(
                box.minX() - Math.max(leg.xAt(from), leg.xAt(to)), Math.min(leg.xAt(from), leg.xAt(to)) - box.maxX());
        double gapInY = Math.max(
                box.minY() - Math.max(leg.yAt(from), leg.yAt(to)), Math.min(leg.yAt(from), leg.yAt(to)) - box.maxY());
        return Math.max(gapInX, gapInY) < GaussianRule.REACH * radius;
    }

    /** The integrals over one simplex, with lengths in radii from the release. */
    private final class Integrals {
        private final int simplex;
        private final double[][] shadow = new double[simplices.corners()][2];
        private final double[] times = new double[4];
        private final double[] moments = new double[element.size()];
        private final double[] shapes = new double[element.size()];
        private final double[] place = new double[4];
        private final double measure;
        private final Bounds box;
        private double square;
        private double mass;
        private boolean reached;

        Integrals(int simplex) {
            this.simplex = simplex;
            double[] corners = new double[12];
            simplices.coordinates(simplex, corners);
            box = Simplices.box(corners, shadow.length);
            for (ReleasePath.Leg leg : path.during(box)) {
                for (int corner = 0; corner < shadow.length; corner++) {
                    times[corner] = corners[3 * corner + 2];
                    shadow[corner][0] = (corners[3 * corner] - leg.xAt(times[corner])) / radius;
                    shadow[corner][1] = (corners[3 * corner + 1] - leg.yAt(times[corner])) / radius;
                }
                if (shadow.length == 3) {
                    overTriangle();
                } else if (isNear(box, leg)) {
                    overTetrahedron(leg);
                }
            }
            measure = shadow.length == 3
                    ? Math.abs(leftOf(shadow[0], shadow[1], shadow[2])) / 2
                    : simplices.mesh().volume(simplices.cell(simplex)) / (radius * radius);
        }

        Part projection(double scale) {
            double unit = scale / (radius * radius);
            Dense.scale(unit / measure, moments, moments);
            Projection fit = basis.fitMoments(moments, unit * (unit * square / measure));
            return new Part(simplex, fit.nodal(), fit.missed(), radius);
        }

        private void overTriangle() {
            int[] corners = {0, 1, 2};
            double amount = firstStrength();
            plane.integrate(
                    new ConvexPolygon(List.of(shadow)),
                    (point, area) -> add(area, locate(point, corners), amount * densityAt(point)));
        }

        private void overTetrahedron(ReleasePath.Leg leg) {
            List<int[]> lower = new ArrayList<>();
            List<int[]> upper = new ArrayList<>();
            int[][] outward = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};
            double all = Arrays.stream(outward)
                    .mapToDouble(face -> Math.abs(turn(face)))
                    .sum();
            for (int[] face : outward) {
                if (turn(face) > UPRIGHT * all) {
                    upper.add(face);
                } else if (turn(face) < -UPRIGHT * all) {
                    lower.add(face);
                }
            }
            lower.forEach(below -> upper.forEach(above -> between(below, above, leg)));
        }

        private void between(int[] below, int[] above, ReleasePath.Leg leg) {
            ConvexPolygon both = new ConvexPolygon(List.of(shadow[below[0]], shadow[below[1]], shadow[below[2]]));
            for (int side = 0; side < 3; side++) {
                double[] from = shadow[above[side]];
                double[] to = shadow[above[(side + 1) % 3]];
                both = both.clip(point -> leftOf(from, to, point));
            }
            plane.integrate(both, (point, area) -> {
                double[] entry = locate(point, below);
                double[] exit = locate(point, above);
                double density = densityAt(point);
                double start = Dense.dot(entry, times);
                double end = Dense.dot(exit, times);
                integrate(Math.max(start, leg.from()), Math.min(end, leg.to()), (time, duration, rate) -> {
                    double share = (time - start) / (end - start);
                    for (int corner = 0; corner < 4; corner++) {
                        place[corner] = entry[corner] + share * (exit[corner] - entry[corner]);
                    }
                    add(area * duration, place, rate * density);
                });
            });
        }

        /** An impulse counts as the briefest pulse that the polynomials hold. */
        private void integrate(double from, double to, RateHistory.Visitor visitor) {
            if (impulse.isEmpty()) {
                history.integrate(from, to, visitor);
            } else if (from <= impulse.getAsDouble() + SLACK * box.duration()
                    && impulse.getAsDouble() + SLACK * box.duration() < to) {
                double duration = box.duration() / Math.pow(element.degree() + 1, 2);
                visitor.visit(impulse.getAsDouble(), duration, release.mass() / duration);
            }
        }

        private double densityAt(double[] point) {
            reached |= point[0] * point[0] + point[1] * point[1] < FARTHEST * FARTHEST;
            return GaussianRule.density(point);
        }

        private void add(double weight, double[] barycentric, double value) {
            if (value != 0) {
                element.values(barycentric, shapes);
                Dense.add(weight * value, shapes, moments);
                square += weight * value * value;
                mass += weight * Math.abs(value);
            }
        }

        /** The barycentric coordinates of the point of a face that lies over a point of the plane. */
        private double[] locate(double[] point, int[] face) {
            double[] barycentric = new double[4];
            for (int k = 0; k < 3; k++) {
                barycentric[face[k]] = leftOf(shadow[face[(k + 1) % 3]], shadow[face[(k + 2) % 3]], point) / turn(face);
            }
            return barycentric;
        }

        private double turn(int[] face) {
            return leftOf(shadow[face[0]], shadow[face[1]], shadow[face[2]]);
        }
    }
}
