package org.worldtube.mesh.internal.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * Finds a point that two cells cover. If no face is folded, the number of cells over a point changes only across boundary
 * faces. So it is enough to test each cell against a tree of those faces, moved slightly inwards.
 */
final class OverlapCheck {
    /**
     * A wall is moved this fraction of the way to its cell's centre. Parts that only touch, also through coordinates that
     * were rounded to single precision, then do not count.
     */
    private static final double INSET = 0.01;
    /** A barycentric coordinate under this may be rounding. */
    private static final double INSIDE = 1e-9;

    private final int dimension;
    private final int corners;
    private final double[] nodes;
    private final int[] cells;
    private final BoundaryFaces walls;
    private final BoxTree tree;
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double[][] cornerWeights = new double[4][4];
    private final double[] point = new double[3];

    private OverlapCheck(int dimension, double[] nodes, int[] cells, BoundaryFaces walls) {
        this.dimension = dimension;
        this.nodes = nodes;
        this.cells = cells;
        this.walls = walls;
        corners = dimension + 1;
        tree = new BoxTree(dimension, nodes, walls.vertices(), dimension);
    }

    static Optional<double[]> find(int dimension, double[] nodes, int[] cells, BoundaryFaces walls) {
        OverlapCheck search = new OverlapCheck(dimension, nodes, cells, walls);
        for (int cell = 0; cell < cells.length / (dimension + 1); cell++) {
            if (search.coversAWall(cell)) {
                return Optional.of(search.point);
            }
        }
        return Optional.empty();
    }

    private boolean coversAWall(int cell) {
        for (int axis = 0; axis < dimension; axis++) {
            low[axis] = nodes[3 * cells[corners * cell] + axis];
            high[axis] = low[axis];
            for (int corner = 1; corner < corners; corner++) {
                double value = nodes[3 * cells[corners * cell + corner] + axis];
                low[axis] = Math.min(low[axis], value);
                high[axis] = Math.max(high[axis], value);
            }
        }
        if (tree.find(low, high, _wall -> true) < 0) {
            return false;
        }
        Simplex simplex = new Simplex(dimension, nodes, cells, cell);
        return tree.find(low, high, simplex, wall -> covers(cell, simplex, walls.face(wall))) >= 0;
    }

    /** Clips the inset wall to the cell, in the cell's barycentric coordinates. What remains gives the point. */
    private boolean covers(int cell, Simplex simplex, int face) {
        int owner = face / corners;
        if (owner == cell) {
            return false;
        }
        for (int corner = 0; corner < corners; corner++) {
            simplex.weigh(nodes, cells[corners * owner + corner], cornerWeights[corner]);
        }
        if (isOwnerBeyondAFace()) {
            return false;
        }
        List<double[]> polygon = insetWall(face % corners);
        for (int corner = 0; corner < corners; corner++) {
            polygon = clipped(polygon, corner);
        }
        for (double[] weights : polygon) {
            for (int index = 0; index < 3 * corners; index++) {
                int corner = index / 3;
                point[index % 3] +=
                        weights[corner] * nodes[3 * cells[corners * cell + corner] + index % 3] / polygon.size();
            }
        }
        return !polygon.isEmpty();
    }

    /** This settles most pairs of neighbours. */
    private boolean isOwnerBeyondAFace() {
        for (int face = 0; face < corners; face++) {
            boolean beyond = true;
            for (int corner = 0; corner < corners && beyond; corner++) {
                beyond = cornerWeights[corner][face] <= INSIDE;
            }
            if (beyond) {
                return true;
            }
        }
        return false;
    }

    private List<double[]> insetWall(int opposite) {
        double[] centre = cornerWeights[0];
        for (int corner = 1; corner < corners; corner++) {
            centre = between(centre, cornerWeights[corner], 1.0 / (corner + 1));
        }
        List<double[]> polygon = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            if (corner != opposite) {
                polygon.add(between(cornerWeights[corner], centre, INSET));
            }
        }
        return polygon;
    }

    /** Sutherland and Hodgman's clipping, to where one coordinate is positive. Two points make a polygon too. */
    private static List<double[]> clipped(List<double[]> polygon, int coordinate) {
        List<double[]> kept = new ArrayList<>();
        for (int index = 0; index < polygon.size(); index++) {
            double[] from = polygon.get(index);
            double[] to = polygon.get((index + 1) % polygon.size());
            if (from[coordinate] > INSIDE) {
                kept.add(from);
            }
            if ((from[coordinate] > INSIDE) != (to[coordinate] > INSIDE)) {
                kept.add(between(from, to, (INSIDE - from[coordinate]) / (to[coordinate] - from[coordinate])));
            }
        }
        return kept;
    }

    private static double[] between(double[] from, double[] to, double fraction) {
        double[] mixed = new double[from.length];
        for (int index = 0; index < mixed.length; index++) {
            mixed[index] = from[index] + fraction * (to[index] - from[index]);
        }
        return mixed;
    }
}
