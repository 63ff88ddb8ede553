package org.worldtube.post.internal.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.internal.slice.CellData;
import org.worldtube.post.internal.slice.PlaneField;

/** A slice with the weight R H that turns φ into mass. */
public final class WeightedSlice {
    /** Relative to the domain and to φ. Nodes that are closer in both are merged. */
    private static final double ROUNDING = 1e-11;

    /** The mass, its first moments in x and y, and the mass that |φ| would have. */
    public record MassMoments(double mass, double x, double y, double gross) {
        /** The centre means nothing if the positive and negative parts cancel to less than this fraction. */
        private static final double MIN_NET_MASS = 0.1;

        public boolean hasCentre() {
            return Math.abs(mass) > MIN_NET_MASS * gross;
        }
    }

    private record RoundedPoint(long x, long y) {}

    private record KnownNode(int number, double value) {}

    private final PlaneField slice;
    private final Mesh mesh;
    private final List<Problem> regions;

    public WeightedSlice(Problem problem, Mesh mesh, PlaneField slice) {
        this.slice = slice;
        this.mesh = mesh;
        regions = IntStream.range(0, mesh.regions().size())
                .mapToObj(region -> problem.in(mesh, region))
                .toList();
    }

    /** The slice within the bounds, with the same mass. */
    public CellView within(Range bounds) {
        if (bounds.low() == Double.NEGATIVE_INFINITY && bounds.high() == Double.POSITIVE_INFINITY) {
            return slice;
        }
        return merged(new Limiter(this, bounds).limit(Subcell.allOf(slice)));
    }

    /** The problem's initial state in place of the solution's. It is changed only if it leaves the bounds itself. */
    public CellView asGivenWithin(Range bounds) {
        List<Subcell> subcells = new InitialInterpolant(this, regions.get(0), mesh.bounds()).on(Subcell.allOf(slice));
        Range range = Subcell.rangeOf(subcells);
        boolean fits = range.low() >= bounds.low() && range.high() <= bounds.high();
        return merged(fits ? subcells : new Limiter(this, bounds).limit(subcells));
    }

    public MassMoments moments() {
        double mass = 0;
        double x = 0;
        double y = 0;
        double gross = 0;
        for (Subcell subcell : Subcell.allOf(slice)) {
            double[] coefficients = subcell.basis().coefficients(subcell.values());
            for (BernsteinBasis.RulePoint sample : subcell.basis().rule()) {
                double part = capacity(subcell, sample) * Dense.dot(sample.bernstein(), coefficients);
                mass += part;
                x += part * subcell.at(sample.u(), sample.v(), 0);
                y += part * subcell.at(sample.u(), sample.v(), 1);
                gross += Math.abs(part);
            }
        }
        return new MassMoments(mass, x, y, gross);
    }

    /** The mass that a point of a subcell's rule stands for where φ is 1. */
    double capacity(Subcell subcell, BernsteinBasis.RulePoint sample) {
        Problem problem = problemIn(subcell);
        double x = subcell.at(sample.u(), sample.v(), 0);
        double y = subcell.at(sample.u(), sample.v(), 1);
        return subcell.jacobian()
                * sample.weight()
                * problem.at(x, y, slice.time()).storage();
    }

    Problem problemIn(Subcell subcell) {
        return regions.get(mesh.region(slice.meshCell(subcell.cell())));
    }

    /** The subcells as one field. Neighbours share the nodes at which they agree. */
    private PlaneField merged(List<Subcell> subcells) {
        Bounds domain = mesh.bounds();
        Range range = Subcell.rangeOf(subcells);
        double rounding = ROUNDING * Math.max(range.high(), -range.low());
        PlaneField.NodeCollector nodes = new PlaneField.NodeCollector();
        Map<RoundedPoint, KnownNode> known = new HashMap<>();
        int each = slice.nodesPerCell();
        int[] cellNodes = new int[subcells.size() * each];
        for (int index = 0; index < cellNodes.length; index++) {
            Subcell subcell = subcells.get(index / each);
            double x = subcell.atNode(index % each, 0);
            double y = subcell.atNode(index % each, 1);
            double value = subcell.values()[index % each];
            RoundedPoint point = new RoundedPoint(
                    Math.round((x - domain.minX()) / domain.length() / ROUNDING),
                    Math.round((y - domain.minY()) / domain.length() / ROUNDING));
            KnownNode node = known.putIfAbsent(point, new KnownNode(nodes.count(), value));
            cellNodes[index] =
                    node != null && Math.abs(node.value() - value) <= rounding ? node.number() : nodes.add(x, y, value);
        }
        CellData data = slice.cellData().select(cell -> subcells.get(cell).cell());
        return nodes.field(slice.shape(), slice.degree(), slice.time(), cellNodes, data);
    }
}
