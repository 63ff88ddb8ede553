package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;

/** A problem's initial state with the masses that it releases, at the nodes of tiles that are small enough for it. */
final class InitialInterpolant {
    /** The share of the state's range that a tile's polynomial may miss. */
    private static final double TOLERANCE = 2e-3;

    /** A jump is never met, and is narrowed to an eighth of its cell. */
    private static final int MOST_QUARTERINGS = 3;

    /** A release is cut off at so many radii, where it is 10⁻⁸ of its peak. */
    private static final double REACH = 6;

    private static final class Cloud {
        private final Release release;
        private final double radius;
        /** The integral of the shape over the domain. All of a release's mass enters, also beside a wall. */
        private double inside;

        Cloud(Release release, double radius) {
            this.release = release;
            this.radius = radius;
        }

        double at(double x, double y) {
            return inside > 0 ? release.mass() / inside * shape(x, y) : 0;
        }

        double shape(double x, double y) {
            double alongX = (x - release.x()) / radius;
            double alongY = (y - release.y()) / radius;
            double square = alongX * alongX + alongY * alongY;
            return square < REACH * REACH ? Math.exp(-square / 2) : 0;
        }

        void integrateOver(Subcell tile) {
            for (BernsteinBasis.Sample at : tile.basis().rule()) {
                inside += tile.jacobian() * at.weight() * shape(tile.at(at.u(), at.v(), 0), tile.at(at.u(), at.v(), 1));
            }
        }
    }

    /** A tile and the clouds that reach it, so that its cost does not grow with the number of releases elsewhere. */
    private record Patch(Subcell tile, List<Cloud> near) {}

    private final WeightedSlice frame;
    private final double start;
    private final List<Cloud> clouds = new ArrayList<>();

    InitialInterpolant(WeightedSlice frame, Problem problem, Bounds domain) {
        this.frame = frame;
        start = domain.minT();
        for (Release release : problem.releases().values()) {
            if (release.mass() != 0) {
                clouds.add(new Cloud(release, release.radiusIn(domain)));
            }
        }
    }

    /** Call it once. */
    List<Subcell> on(List<Subcell> cells) {
        List<Patch> fine = new ArrayList<>();
        cells.forEach(cell -> resolveClouds(cell, clouds, fine));
        fine.replaceAll(patch -> new Patch(given(patch.tile(), patch.near()), patch.near()));
        Range range = Subcell.rangeOf(fine.stream().map(Patch::tile).toList());
        double size = Math.max(range.high() - range.low(), TOLERANCE * Math.abs(range.high()));
        List<Subcell> tiles = new ArrayList<>();
        fine.forEach(patch -> follow(patch.tile(), patch.near(), TOLERANCE * size, MOST_QUARTERINGS, tiles));
        return tiles;
    }

    private static void resolveClouds(Subcell tile, List<Cloud> candidates, List<Patch> patches) {
        List<Cloud> near = candidates.stream()
                .filter(cloud -> tile.distanceTo(cloud.release.x(), cloud.release.y()) < REACH * cloud.radius)
                .toList();
        if (near.stream().anyMatch(cloud -> tile.length() > cloud.radius)) {
            tile.quarters().forEach(quarter -> resolveClouds(quarter, near, patches));
        } else {
            near.forEach(cloud -> cloud.integrateOver(tile));
            patches.add(new Patch(tile, near));
        }
    }

    private void follow(Subcell tile, List<Cloud> near, double tolerance, int quarterings, List<Subcell> tiles) {
        List<Subcell> quarters = new ArrayList<>();
        double missed = 0;
        for (Subcell interpolated : quarterings > 0 ? tile.quarters() : List.<Subcell>of()) {
            Subcell quarter = given(interpolated, near);
            quarters.add(quarter);
            for (int node = 0; node < quarter.values().length; node++) {
                missed = Math.max(
                        missed, Math.abs(quarter.values()[node] - interpolated.values()[node]));
            }
        }
        if (missed > tolerance) {
            quarters.forEach(quarter -> follow(quarter, near, tolerance, quarterings - 1, tiles));
        } else {
            tiles.add(tile);
        }
    }

    /** No solve reads the data on an edge, so it may be undefined there; such a node keeps the value that it has. */
    private Subcell given(Subcell tile, List<Cloud> near) {
        Problem problem = frame.problemIn(tile);
        Field initial = problem.initial();
        double[] values = new double[tile.values().length];
        for (int node = 0; node < values.length; node++) {
            double x = tile.atNode(node, 0);
            double y = tile.atNode(node, 1);
            double released = 0;
            for (Cloud cloud : near) {
                released += cloud.at(x, y);
            }
            double value = initial.atOrNaN(x, y, start);
            if (released != 0) {
                value += released
                        / (problem.depth().atOrNaN(x, y, start)
                                * problem.retardation().atOrNaN(x, y, start));
            }
            values[node] = Double.isFinite(value) ? value : tile.values()[node];
        }
        return tile.with(values);
    }
}
