package org.worldtube.fem.internal.norm;

import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * Compares the spatial gradient of a polynomial with that of a field. Central differences give the latter to about nine
 * digits, and stay inside the cell, so that a kink on its faces or a singularity at its corners does no harm.
 *
 * @param length the geometry's unit, in the user's
 */
public record GradientGap(Field field, double length) {
    /** In widths of the cell: truncation costs a sixth of its square, and rounding 10⁻¹⁶ over it. */
    public static final double STEP = 1e-4;

    /** Beside a face, where the field may vary as fast as the face is near, the step is this part of the way there. */
    private static final double TO_FACE = 0.125;

    /** By the table's rule, the mean squares of the gradients' difference and of the field's gradient. */
    public double[] means(CellGeometry cell, double[] nodal, ShapeTable table) {
        double[] means = new double[2];
        double[] jet = new double[ShapeTable.JET];
        double[][] operators = new double[2][ShapeTable.JET];
        cell.operator(0, 1 / length, 0, 0, operators[0]);
        cell.operator(0, 0, 1 / length, 0, operators[1]);
        for (int point = 0; point < table.rule().size(); point++) {
            table.evaluate(point, nodal, jet);
            for (int axis = 0; axis < 2; axis++) {
                double slope = slope(cell, table.rule().points()[point], axis);
                double gap = slope - Dense.dot(operators[axis], jet);
                means[0] += table.rule().weights()[point] * gap * gap;
                means[1] += table.rule().weights()[point] * slope * slope;
            }
        }
        return means;
    }

    private double slope(CellGeometry cell, double[] point, int axis) {
        double inverse = 0;
        for (int corner = 0; corner < 4; corner++) {
            double steepness = Math.abs(cell.gradient(corner, axis));
            double room = TO_FACE * point[corner] < STEP ? TO_FACE * point[corner] : STEP;
            inverse = steepness > inverse * room ? steepness / room : inverse;
        }
        double along = cell.position(point, axis);
        double across = cell.position(point, 1 - axis);
        double t = cell.position(point, 2);
        double low = along - length / inverse;
        double high = along + length / inverse;
        double rise = axis == 0
                ? field.at(high, across, t) - field.at(low, across, t)
                : field.at(across, high, t) - field.at(across, low, t);
        return high > low ? rise / (high - low) : 0;
    }
}
