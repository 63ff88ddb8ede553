package org.worldtube.fem.internal.element;

/**
 * The Raviart-Thomas element on a triangle or a tetrahedron. In d dimensions each shape function is q (x − v) / (d volume), with v a
 * corner and q either 1 or, at degree 2, a barycentric coordinate. Its outward component is q / area on the face opposite v, and zero
 * on the other faces.
 *
 * <p>The functions of face 0 come first, and those whose q vanishes on their face come last. The functions q are also the
 * basis of λ.
 */
public record FluxElement(int corners, int degree) {
    public int dimension() {
        return corners - 1;
    }

    public int perFace() {
        return degree == 1 ? 1 : dimension();
    }

    /** How many shape functions belong to faces. */
    public int onFaces() {
        return corners * perFace();
    }

    /** Of the functions inside a cell of degree 2, the last corner's is left out, since their sum is zero. */
    public int size() {
        return degree == 1 ? corners : onFaces() + dimension();
    }

    public int lambdas() {
        return degree == 1 ? 1 : corners;
    }

    /** The corner v, which names the face opposite it. */
    public int face(int shape) {
        return shape < onFaces() ? shape / perFace() : shape - onFaces();
    }

    /** The basis function of λ that is this shape function's q; at degree 2, the corner where q is 1. */
    public int factor(int shape) {
        if (degree == 1) {
            return 0;
        }
        return shape < onFaces() ? CellGeometry.faceCorner(corners, face(shape), shape % perFace()) : face(shape);
    }

    /** A basis function of λ at a point. */
    public double lambda(int index, double[] barycentric) {
        return degree == 1 ? 1 : barycentric[index];
    }

    /** The centroid of a shape function's outward component on its face. */
    public double[] centroid(int shape) {
        double[] point = new double[4];
        for (int corner = 0; corner < corners; corner++) {
            double share = degree == 1 ? 1.0 / dimension() : (corner == factor(shape) ? 2.0 : 1.0) / corners;
            point[corner] = corner == face(shape) ? 0 : share;
        }
        return point;
    }

    /** Writes the components of each shape function at a point, one row an axis. */
    public void values(CellGeometry cell, double[] barycentric, double[][] values) {
        double scale = 1 / (dimension() * cell.volume());
        for (int axis = 0; axis < dimension(); axis++) {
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
    public double divergence(int shape, double[] barycentric) {
        return degree == 1 ? 1 : (corners * barycentric[factor(shape)] - (shape < onFaces() ? 0 : 1)) / dimension();
    }

    /** The dual of a face's shape function on that face: its mean product with σ·n, times the area, is the coefficient. */
    public double dual(int shape, double[] barycentric) {
        return degree == 1 ? 1 : dimension() * (corners * barycentric[factor(shape)] - 1);
    }

    /** The coefficient of an inner shape function, if the inner ones together have this mean over the cell. */
    public double innerCoefficient(int shape, CellGeometry cell, double[] mean) {
        double along = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            along += mean[axis] * (cell.gradient(dimension(), axis) - cell.gradient(face(shape), axis));
        }
        return dimension() * (dimension() + 2) * cell.volume() * along;
    }
}
