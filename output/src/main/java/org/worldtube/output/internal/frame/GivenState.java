package org.worldtube.output.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;

/** A problem's initial state with the masses that it releases, at the nodes of tiles that are small enough for it. */
final class GivenState {
    /** The share of the state's range that a tile's polynomial may miss. */
    private static final double TOLERANCE = 2e-3;

    /** A jump is never met, and is narrowed to an eighth of its cell. */
    private static final int MOST_QUARTERINGS = 3;

    /** Beyond so many radii a release is 10⁻¹⁴ of its peak, which even a large tile cannot spread into a mass. */
    private static final double REACH = 8;

    private record Cloud(Release release, double radius, double height) {
        double at(double x, double y) {
            double alongX = (x - release.x()) / radius;
            double alongY = (y - release.y()) / radius;
            return height * Math.exp(-(alongX * alongX + alongY * alongY) / 2);
        }

        boolean reaches(Tile tile) {
            return tile.distanceTo(release.x(), release.y()) < REACH * radius;
        }
    }

    private final Frame frame;
    private final double start;
    private final List<Cloud> clouds = new ArrayList<>();

    GivenState(Frame frame, Problem problem, Bounds domain) {
        this.frame = frame;
        start = domain.minT();
        for (Release release : problem.releases().values()) {
            if (release.mass() != 0) {
                clouds.add(new Cloud(release, release.radiusIn(domain), 1));
            }
        }
    }

    /** Call it once. */
    List<Tile> on(List<Tile> cells) {
        List<Tile> fine = new ArrayList<>();
        cells.forEach(cell -> resolveClouds(cell, fine));
        clouds.replaceAll(cloud -> withWholeMass(cloud, fine));
        fine.replaceAll(this::given);
        Range range = Limiter.rangeOf(fine);
        double size = Math.max(range.high() - range.low(), TOLERANCE * Math.abs(range.high()));
        List<Tile> tiles = new ArrayList<>();
        fine.forEach(tile -> follow(tile, TOLERANCE * size, MOST_QUARTERINGS, tiles));
        return tiles;
    }

    private void resolveClouds(Tile tile, List<Tile> tiles) {
        if (clouds.stream().anyMatch(cloud -> tile.length() > cloud.radius() && cloud.reaches(tile))) {
            tile.quarters().forEach(quarter -> resolveClouds(quarter, tiles));
        } else {
            tiles.add(tile);
        }
    }

    /** All of a release's mass enters, also beside a wall. */
    private static Cloud withWholeMass(Cloud cloud, List<Tile> tiles) {
        double inside = 0;
        for (Tile tile : tiles.stream().filter(cloud::reaches).toList()) {
            for (PlaneBasis.Sample at : tile.basis().rule()) {
                inside += tile.jacobian()
                        * at.weight()
                        * cloud.at(tile.at(at.u(), at.v(), 0), tile.at(at.u(), at.v(), 1));
            }
        }
        return new Cloud(
                cloud.release(), cloud.radius(), inside > 0 ? cloud.release().mass() / inside : 0);
    }

    private void follow(Tile tile, double tolerance, int quarterings, List<Tile> tiles) {
        List<Tile> quarters = new ArrayList<>();
        double missed = 0;
        for (Tile interpolated : quarterings > 0 ? tile.quarters() : List.<Tile>of()) {
            Tile quarter = given(interpolated);
            quarters.add(quarter);
            for (int node = 0; node < quarter.values().length; node++) {
                missed = Math.max(
                        missed, Math.abs(quarter.values()[node] - interpolated.values()[node]));
            }
        }
        if (missed > tolerance) {
            quarters.forEach(quarter -> follow(quarter, tolerance, quarterings - 1, tiles));
        } else {
            tiles.add(tile);
        }
    }

    /** No solve reads the data on an edge, so it may be undefined there; such a node keeps the value that it has. */
    private Tile given(Tile tile) {
        Problem problem = frame.problemIn(tile);
        double[] values = new double[tile.values().length];
        for (int node = 0; node < values.length; node++) {
            double x = tile.atNode(node, 0);
            double y = tile.atNode(node, 1);
            double value = problem.initial().atOrNaN(x, y, start);
            for (Cloud cloud : clouds) {
                value += cloud.at(x, y)
                        / (problem.depth().atOrNaN(x, y, start)
                                * problem.retardation().atOrNaN(x, y, start));
            }
            values[node] = Double.isFinite(value) ? value : tile.values()[node];
        }
        return tile.with(values);
    }
}
