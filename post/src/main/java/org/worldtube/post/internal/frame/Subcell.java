package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.CellView;

/**
 * A cell of a cut, or a part of one, with φ at its nodes.
 *
 * @param cell the cut's cell
 * @param depth how often that was quartered
 * @param place the x and y of corner 0, of the edge along u, and of the edge along v
 */
record Subcell(BernsteinBasis basis, int cell, int depth, double[] place, double[] values) {
    /** The cells of a cut. */
    static List<Subcell> allOf(CellView cut) {
        BernsteinBasis basis = new BernsteinBasis(cut);
        List<Subcell> tiles = new ArrayList<>();
        double[] origin = new double[3];
        double[] alongU = new double[3];
        double[] alongV = new double[3];
        for (int cell = 0; cell < cut.cellCount(); cell++) {
            cut.locate(cut.node(cell, 0, 0, 0), origin);
            cut.locate(cut.node(cell, cut.degree(), 0, 0), alongU);
            cut.locate(cut.node(cell, 0, cut.degree(), 0), alongV);
            double[] place = new double[6];
            for (int axis = 0; axis < 2; axis++) {
                place[axis] = origin[axis];
                place[2 + axis] = alongU[axis] - origin[axis];
                place[4 + axis] = alongV[axis] - origin[axis];
            }
            double[] values = new double[basis.size()];
            for (int node = 0; node < values.length; node++) {
                values[node] = cut.phi(cut.node(cell, basis.steps(node, 0), basis.steps(node, 1), 0));
            }
            tiles.add(new Subcell(basis, cell, 0, place, values));
        }
        return tiles;
    }

    Subcell with(double[] newValues) {
        return new Subcell(basis, cell, depth, place, newValues);
    }

    /** Four tiles that hold the same polynomial. */
    List<Subcell> quarters() {
        double[] coefficients = basis.coefficients(values);
        List<Subcell> quarters = new ArrayList<>();
        for (int quarter = 0; quarter < 4; quarter++) {
            double[] part = basis.quarter(quarter);
            double[] smaller = new double[6];
            for (int axis = 0; axis < 2; axis++) {
                smaller[axis] = at(part[0], part[1], axis);
                smaller[2 + axis] = part[2] * place[2 + axis];
                smaller[4 + axis] = part[2] * place[4 + axis];
            }
            quarters.add(new Subcell(basis, cell, depth + 1, smaller, basis.valuesInQuarter(quarter, coefficients)));
        }
        return quarters;
    }

    /** The x (axis 0) or y of a point of the unit cell. */
    double at(double u, double v, int axis) {
        return place[axis] + u * place[2 + axis] + v * place[4 + axis];
    }

    double atNode(int node, int axis) {
        return at((double) basis.steps(node, 0) / basis.degree(), (double) basis.steps(node, 1) / basis.degree(), axis);
    }

    /** The area over that of the unit cell. */
    double jacobian() {
        return Math.abs(place[2] * place[5] - place[3] * place[4]);
    }

    /** The longer of the edges along u and v. */
    double length() {
        return Math.max(Math.hypot(place[2], place[3]), Math.hypot(place[4], place[5]));
    }

    /** 0 for a point inside. */
    double distanceTo(double x, double y) {
        double[][] corners = basis.corners();
        double least = Double.POSITIVE_INFINITY;
        boolean inside = true;
        for (int side = 0; side < corners.length; side++) {
            double[] from = corners[side];
            double[] to = corners[(side + 1) % corners.length];
            double edgeX = at(to[0], to[1], 0) - at(from[0], from[1], 0);
            double edgeY = at(to[0], to[1], 1) - at(from[0], from[1], 1);
            double wayX = x - at(from[0], from[1], 0);
            double wayY = y - at(from[0], from[1], 1);
            double share = Math.max(0, Math.min(1, (wayX * edgeX + wayY * edgeY) / (edgeX * edgeX + edgeY * edgeY)));
            double offX = wayX - share * edgeX;
            double offY = wayY - share * edgeY;
            least = Math.min(least, offX * offX + offY * offY);
            inside &= edgeX * wayY >= edgeY * wayX;
        }
        return inside ? 0 : Math.sqrt(least);
    }
}
