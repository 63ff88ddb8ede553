package org.worldtube.output.internal.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/** Tiles in place of a cut's cells. Neighbours share the nodes at which they agree. */
final class TileView implements CellView {
    private static final double ROUNDING = 1e-11;

    private record Place(long x, long y) {}

    private final CellView cut;
    private final List<Tile> tiles;
    private final PlaneBasis basis;
    private final double time;
    private final int[] nodes;
    private final double[] xs;
    private final double[] ys;
    private final double[] values;
    private int nodeCount;

    TileView(CellView cut, List<Tile> tiles, Bounds domain, double time) {
        this.cut = cut;
        this.tiles = tiles;
        this.time = time;
        basis = tiles.get(0).basis();
        nodes = new int[tiles.size() * basis.size()];
        xs = new double[nodes.length];
        ys = new double[nodes.length];
        values = new double[nodes.length];
        Range range = Limiter.rangeOf(tiles);
        double rounding = ROUNDING * Math.max(range.high(), -range.low());
        Map<Place, Integer> known = new HashMap<>();
        for (int index = 0; index < nodes.length; index++) {
            Tile tile = tiles.get(index / basis.size());
            double x = tile.atNode(index % basis.size(), 0);
            double y = tile.atNode(index % basis.size(), 1);
            double value = tile.values()[index % basis.size()];
            Place place = new Place(
                    Math.round((x - domain.minX()) / domain.length() / ROUNDING),
                    Math.round((y - domain.minY()) / domain.length() / ROUNDING));
            Integer node = known.putIfAbsent(place, nodeCount);
            nodes[index] = node != null && Math.abs(values[node] - value) <= rounding ? node : add(x, y, value);
        }
    }

    @Override
    public Shape shape() {
        return cut.shape();
    }

    @Override
    public int degree() {
        return cut.degree();
    }

    @Override
    public int cellCount() {
        return tiles.size();
    }

    @Override
    public int nodeCount() {
        return nodeCount;
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return nodes[cell * basis.size() + basis.node(i, j)];
    }

    @Override
    public void locate(int node, double[] point) {
        point[0] = xs[node];
        point[1] = ys[node];
        point[2] = time;
    }

    @Override
    public double phi(int node) {
        return values[node];
    }

    @Override
    public int meshCell(int cell) {
        return cut.meshCell(tiles.get(cell).cell());
    }

    @Override
    public double functional(int cell) {
        return cut.functional(tiles.get(cell).cell());
    }

    @Override
    public void flux(int cell, double[] flux) {
        cut.flux(tiles.get(cell).cell(), flux);
    }

    private int add(double x, double y, double value) {
        xs[nodeCount] = x;
        ys[nodeCount] = y;
        values[nodeCount] = value;
        return nodeCount++;
    }
}
