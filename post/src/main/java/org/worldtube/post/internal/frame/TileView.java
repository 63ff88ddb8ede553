package org.worldtube.post.internal.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.post.internal.slice.PlaneView;

/** Tiles in place of a cut's cells. Neighbours share the nodes at which they agree. */
final class TileView extends PlaneView {
    private static final double ROUNDING = 1e-11;

    private record Place(long x, long y) {}

    private final CellView cut;
    private final List<Subcell> tiles;
    private final BernsteinBasis basis;

    private final int[] nodes;

    TileView(CellView cut, List<Subcell> tiles, Bounds domain, double time) {
        super(time);
        this.cut = cut;
        this.tiles = tiles;

        basis = tiles.get(0).basis();
        nodes = new int[tiles.size() * basis.size()];

        Range range = Limiter.rangeOf(tiles);
        double rounding = ROUNDING * Math.max(range.high(), -range.low());
        Map<Place, Integer> known = new HashMap<>();
        for (int index = 0; index < nodes.length; index++) {
            Subcell tile = tiles.get(index / basis.size());
            double x = tile.atNode(index % basis.size(), 0);
            double y = tile.atNode(index % basis.size(), 1);
            double value = tile.values()[index % basis.size()];
            Place place = new Place(
                    Math.round((x - domain.minX()) / domain.length() / ROUNDING),
                    Math.round((y - domain.minY()) / domain.length() / ROUNDING));
            Integer node = known.putIfAbsent(place, nodeCount());
            nodes[index] = node != null && Math.abs(phi(node) - value) <= rounding ? node : add(x, y, value);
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
    public int node(int cell, int i, int j, int k) {
        return nodes[cell * basis.size() + basis.node(i, j)];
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
        int node = reserve(nodeCount(), 1);
        set(node, x, y, value);
        return node;
    }
}
