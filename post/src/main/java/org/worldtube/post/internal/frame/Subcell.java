package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.post.internal.slice.PlaneField;

/**
 * A cell of a slice, or a part of one, with φ at its nodes.
 *
 * @param cell the slice's cell
 * @param depth how often that was quartered
 * @param place the x and y of corner 0, of the edge along u, and of the edge along v
 */
record Subcell(BernsteinBasis basis, int cell, int depth, double[] place, double[] values) {
    /** The cells of a slice. */
    static List<Subcell> allOf(PlaneField slice) {
        BernsteinBasis basis = new BernsteinBasis(slice);
        List<Subcell> subcells = new ArrayList<>();
        for (int cell = 0; cell < slice.cellCount(); cell++) {
            int origin = slice.node(cell, 0, 0, 0);
            int alongU = slice.node(cell, slice.degree(), 0, 0);
            int alongV = slice.node(cell, 0, slice.degree(), 0);
            double[] place = new double[6];
            for (int axis = 0; axis < 2; axis++) {
                double[] coordinates = axis == 0 ? slice.x() : slice.y();
                place[axis] = coordinates[origin];
                place[2 + axis] = coordinates[alongU] - coordinates[origin];
                place[4 + axis] = coordinates[alongV] - coordinates[origin];
            }
            double[] values = new double[basis.size()];
            for (int node = 0; node < values.length; node++) {
                values[node] = slice.phi(slice.nodes()[cell * values.length + node]);
            }
            subcells.add(new Subcell(basis, cell, 0, place, values));
        }
        return subcells;
    }

    static Range rangeOf(List<Subcell> subcells) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Subcell subcell : subcells) {
            for (double value : subcell.values()) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return new Range(low, high);
    }

    Subcell with(double[] newValues) {
        return new Subcell(basis, cell, depth, place, newValues);
    }

    /** Four subcells that hold the same polynomial. */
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
        double minimum = Double.POSITIVE_INFINITY;
        boolean inside = true;
        for (int side = 0; side < corners.length; side++) {
            double[] from = corners[side];
            double[] to = corners[(side + 1) % corners.length];
            double edgeX = at(to[0], to[1], 0) - at(from[0], from[1], 0);
            double edgeY = at(to[0], to[1], 1) - at(from[0], from[1], 1);
            double wayX = x - at(from[0], from[1], 0);
            double wayY = y - at(from[0], from[1], 1);
            double fraction = Math.max(0, Math.min(1, (wayX * edgeX + wayY * edgeY) / (edgeX * edgeX + edgeY * edgeY)));
            double offX = wayX - fraction * edgeX;
            double offY = wayY - fraction * edgeY;
            minimum = Math.min(minimum, offX * offX + offY * offY);
            inside &= edgeX * wayY >= edgeY * wayX;
        }
        return inside ? 0 : Math.sqrt(minimum);
    }
}
