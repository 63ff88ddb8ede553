package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;

/**
 * The Raviart-Thomas element. Each shape function is q (x − v) / (3 volume), with v a corner and q either 1 or, at degree
 * 2, a barycentric coordinate. Its outward component is q / area on the face opposite v, and zero on the other faces.
 *
 * <p>The functions of face 0 come first, and those whose q vanishes on their face come last. The functions q are also the
 * basis of λ.
 */
record FluxElement(int degree) {
    int perFace() {
        return degree == 1 ? 1 : 3;
    }

    /** How many shape functions belong to faces. */
    int onFaces() {
        return 4 * perFace();
    }

    /** Of the four functions inside a cell of degree 2, one is left out, since their sum is zero. */
    int size() {
        return degree == 1 ? 4 : 15;
    }

    int lambdas() {
        return degree == 1 ? 1 : 4;
    }

    /** The corner v, which names the face opposite it. */
    int face(int shape) {
        return shape < onFaces() ? shape / perFace() : shape - onFaces();
    }

    /** The basis function of λ that is this shape function's q; at degree 2, the corner where q is 1. */
    int factor(int shape) {
        if (degree == 1) {
            return 0;
        }
        return shape < onFaces() ? CellGeometry.faceCorner(face(shape), shape % perFace()) : face(shape);
    }

    /** A basis function of λ at a point. */
    double lambda(int index, double[] barycentric) {
        return degree == 1 ? 1 : barycentric[index];
    }

    /** The centroid of a shape function's outward component on its face. */
    double[] centroid(int shape) {
        double[] point = new double[4];
        Arrays.setAll(
                point,
                corner -> corner == face(shape) ? 0 : degree == 1 ? 1 / 3.0 : corner == factor(shape) ? 0.5 : 0.25);
        return point;
    }

    /** Writes the x, y and t components of each shape function at a point, one row an axis. */
    void values(CellGeometry cell, double[] barycentric, double[][] values) {
        double scale = 1 / (3 * cell.volume());
        for (int axis = 0; axis < 3; axis++) {
            double position = barycentric[1] * cell.edge(1, axis)
                    + barycentric[2] * cell.edge(2, axis)
                    + barycentric[3] * cell.edge(3, axis);
            for (int shape = 0; shape < size(); shape++) {
                values[axis][shape] =
                        scale * lambda(factor(shape), barycentric) * (position - cell.edge(face(shape), axis));
            }
        }
    }

    /** A shape function's divergence at a point, times the cell's volume. */
    double divergence(int shape, double[] barycentric) {
        return degree == 1 ? 1 : (4 * barycentric[factor(shape)] - (shape < onFaces() ? 0 : 1)) / 3;
    }

    /** The dual of a face's shape function on that face: its mean product with σ·n, times the area, is the coefficient. */
    double dual(int shape, double[] barycentric) {
        return degree == 1 ? 1 : 12 * barycentric[factor(shape)] - 3;
    }
}
