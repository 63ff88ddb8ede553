package org.worldtube.post.internal.frame;

import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.Mesh;

/** An exact cut through a slab, with the problem that says what its mass is. */
public final class WeightedSlice {
    /** The mass, its first moments in x and y, and the mass that |φ| would have. */
    public record Moments(double mass, double x, double y, double gross) {}

    private final CellView cut;
    private final Mesh mesh;
    private final double time;
    private final List<Problem> regions;

    public WeightedSlice(Problem problem, Mesh mesh, CellView cut, double time) {
        this.cut = cut;
        this.mesh = mesh;
        this.time = time;
        regions = IntStream.range(0, mesh.regions().size())
                .mapToObj(region -> problem.in(mesh, region))
                .toList();
    }

    /** The cut within the bounds, with the same mass. */
    public CellView within(Range bounds) {
        if (bounds.low() == Double.NEGATIVE_INFINITY && bounds.high() == Double.POSITIVE_INFINITY) {
            return cut;
        }
        return new TileView(cut, new Limiter(this, bounds).limit(Subcell.allOf(cut)), mesh.bounds(), time);
    }

    /** The problem's initial state in place of the solution's. It is changed only if it leaves the bounds itself. */
    public CellView asGivenWithin(Range bounds) {
        List<Subcell> tiles = new InitialInterpolant(this, regions.get(0), mesh.bounds()).on(Subcell.allOf(cut));
        Range range = Limiter.rangeOf(tiles);
        boolean fits = range.low() >= bounds.low() && range.high() <= bounds.high();
        return new TileView(cut, fits ? tiles : new Limiter(this, bounds).limit(tiles), mesh.bounds(), time);
    }

    public Moments moments() {
        double mass = 0;
        double x = 0;
        double y = 0;
        double gross = 0;
        for (Subcell tile : Subcell.allOf(cut)) {
            double[] coefficients = tile.basis().coefficients(tile.values());
            for (BernsteinBasis.Sample sample : tile.basis().rule()) {
                double part = capacity(tile, sample) * Dense.dot(sample.bernstein(), coefficients);
                mass += part;
                x += part * tile.at(sample.u(), sample.v(), 0);
                y += part * tile.at(sample.u(), sample.v(), 1);
                gross += Math.abs(part);
            }
        }
        return new Moments(mass, x, y, gross);
    }

    /** The mass that a point of a tile's rule stands for where φ is 1. A steady problem has no retardation. */
    double capacity(Subcell tile, BernsteinBasis.Sample sample) {
        Problem problem = problemIn(tile);
        double x = tile.at(sample.u(), sample.v(), 0);
        double y = tile.at(sample.u(), sample.v(), 1);
        double retardation = problem.isSteady() ? 1 : problem.retardation().at(x, y, time);
        return tile.jacobian() * sample.weight() * retardation * problem.depth().at(x, y, time);
    }

    Problem problemIn(Subcell tile) {
        return regions.get(mesh.region(cut.meshCell(tile.cell())));
    }
}
