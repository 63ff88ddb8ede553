package org.worldtube.app.report;

import org.worldtube.mesh.Mesh;

/** The geometry of one cell of a mesh. A face has the number of the corner opposite it. */
record Tetrahedron(Mesh mesh, int cell) {
    private static final double ROUNDING = 1e-9;

    /** Along x, y or t, for {@code axis} 0, 1 or 2. */
    Extent extent(int axis) {
        return Extent.of(at(0, axis), at(1, axis), at(2, axis), at(3, axis));
    }

    double coordinate(double[] barycentric, int axis) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            sum += barycentric[corner] * at(corner, axis);
        }
        return sum;
    }

    boolean holds(double... point) {
        for (int face = 0; face < 4; face++) {
            double[] normal = normal(face);
            double toPoint = 0;
            double toCorner = 0;
            for (int axis = 0; axis < 3; axis++) {
                toPoint += normal[axis] * (point[axis] - at(face + 1, axis));
                toCorner += normal[axis] * (at(face, axis) - at(face + 1, axis));
            }
            if (toPoint / toCorner < -ROUNDING) {
                return false;
            }
        }
        return true;
    }

    /** Whether x, y or t is the same all over a face. */
    boolean isAlongAxes(int face) {
        double[] normal = normal(face);
        return (normal[0] == 0 ? 1 : 0) + (normal[1] == 0 ? 1 : 0) + (normal[2] == 0 ? 1 : 0) == 2;
    }

    /** Whether a face sweeps over some of the plane. */
    boolean moves(int face) {
        return Math.abs(normal(face)[2])
                > ROUNDING * extent(0).size() * extent(1).size();
    }

    private double[] normal(int face) {
        return new double[] {shadow(face, 1, 2), shadow(face, 2, 0), shadow(face, 0, 1)};
    }

    /** Twice the signed area of a face in the plane of two axes. */
    private double shadow(int face, int first, int second) {
        return (at(face + 2, first) - at(face + 1, first)) * (at(face + 3, second) - at(face + 1, second))
                - (at(face + 2, second) - at(face + 1, second)) * (at(face + 3, first) - at(face + 1, first));
    }

    private double at(int corner, int axis) {
        return mesh.coordinate(mesh.vertex(cell, corner % 4), axis);
    }
}
