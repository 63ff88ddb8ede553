package org.worldtube.mesh.internal.coast;

import java.util.BitSet;
import org.locationtech.jts.geom.Coordinate;

/**
 * The water of a grid, by marching squares: the coast runs halfway between wet and dry nodes, and the sea along the
 * outermost ones. Nodes that are wet only across a diagonal stay apart, as they do in the model.
 */
public final class WetCells {
    private final ModelNodes nodes;
    private final int columns;
    private final boolean[] wet;
    private final WaterBoundary boundary = new WaterBoundary();

    // Of the squares between four nodes, by their first node.
    private final BitSet wanted = new BitSet();
    private double area;

    private WetCells(ModelNodes nodes, int columns, boolean[] wet) {
        this.nodes = nodes;
        this.columns = columns;
        this.wet = wet;
        for (int first = 0; first < wet.length - columns; first++) {
            double own = first % columns == columns - 1 ? 0 : nodes.wantedArea(corners(first));
            wanted.set(first, own != 0);
            area += own;
        }
    }

    /** A node's number is its row times the columns, plus its column. */
    public static Water of(ModelNodes nodes, int columns, boolean[] wet) {
        WetCells cells = new WetCells(nodes, columns, wet);
        cells.wanted.stream().forEach(cells::trace);
        return cells.boundary.water(nodes);
    }

    private int[] corners(int first) {
        return new int[] {first, first + 1, first + 1 + columns, first + columns};
    }

    private void trace(int first) {
        int[] corners = corners(first);
        int[] beyond = {first - columns, first + 1, first + columns, first - 1};
        for (int side = 0; side < 4; side++) {
            int from = corners[side];
            int to = corners[(side + 1) % 4];
            if ((wet[from] || wet[to]) && (beyond[side] < 0 || !wanted.get(beyond[side]))) {
                add(
                        wet[from] ? nodes.at(from) : nodes.between(from, to),
                        wet[to] ? nodes.at(to) : nodes.between(from, to),
                        true);
            }
            if (wet[from] && !wet[to]) {
                // Back to the side at which this run of wet corners began.
                int dry = side;
                while (wet[corners[dry]]) {
                    dry = (dry + 3) % 4;
                }
                add(nodes.between(from, to), nodes.between(corners[dry], corners[(dry + 1) % 4]), false);
            }
        }
    }

    private void add(Coordinate from, Coordinate to, boolean isSea) {
        boundary.add(area > 0 ? from : to, area > 0 ? to : from, isSea);
    }
}
