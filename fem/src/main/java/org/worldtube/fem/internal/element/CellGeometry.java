package org.worldtube.fem.internal.element;

import org.worldtube.fem.Field;
import org.worldtube.mesh.Mesh;

/**
 * The shape of one cell at a time, in {@link Scales}. Each thread keeps one and moves it from cell to cell. On a planar
 * {@link Grid} a cell is a triangle: its volume is an area, a face's area is a length, and no gradient has a part in t.
 */
public final class CellGeometry {
    /** A cell of a square brick is less than so many times as long as it is wide, so its size is its diameter. */
    private static final double WIDTHS = 3;

    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};
    private static final double[] PLANAR_CENTRE = {1 / 3.0, 1 / 3.0, 1 / 3.0, 0};

    private final Mesh mesh;
    private final boolean planar;
    private final double[] coordinates;
    private final int[] cells;
    private final double[] inverseUnits;
    /** In the user's units. */
    private final double[] corners = new double[12];

    private final double[] edges = new double[12];
    private final double[] gradients = new double[12];
    private double volume;
    private int current;

    public CellGeometry(Mesh mesh) {
        this(Grid.of(mesh));
    }

    public CellGeometry(Grid grid) {
        this(grid, Scales.of(grid.mesh()));
    }

    public CellGeometry(Grid grid, Scales scales) {
        mesh = grid.mesh();
        planar = grid.isPlanar();
        coordinates = mesh.arrays().coordinates();
        cells = mesh.arrays().cells();
        inverseUnits = new double[] {1 / scales.length(), 1 / scales.length(), 1 / scales.duration()};
    }

    /** The corner of a cell that is corner {@code k} of the face opposite {@code face}. */
    public static int faceCorner(int face, int k) {
        return face ^ (k + 1);
    }

    /** The same for a cell with 3 or 4 corners. */
    public static int faceCorner(int corners, int face, int k) {
        return corners == 4 ? faceCorner(face, k) : (face + 1 + k) % 3;
    }

    public void moveTo(int cell) {
        current = cell;
        for (int corner = 0; corner < 4; corner++) {
            int vertex = cells[4 * cell + corner];
            for (int axis = 0; axis < 3; axis++) {
                corners[3 * corner + axis] = coordinates[3 * vertex + axis];
                edges[3 * corner + axis] = (corners[3 * corner + axis] - corners[axis]) * inverseUnits[axis];
            }
        }
        if (planar) {
            edges[9] = 0;
            edges[10] = 0;
        }
        cross(6, 9, 3);
        cross(9, 3, 6);
        cross(3, 6, 9);
        double determinant = edges[3] * gradients[3] + edges[4] * gradients[4] + edges[5] * gradients[5];
        volume = determinant / (planar ? 2 : 6);
        gradients[11] = planar ? 0 : gradients[11];
        double inverse = 1 / determinant;
        for (int index = 3; index < 12; index++) {
            gradients[index] *= inverse;
        }
        for (int axis = 0; axis < 3; axis++) {
            gradients[axis] = -gradients[3 + axis] - gradients[6 + axis] - gradients[9 + axis];
        }
    }

    public int cell() {
        return current;
    }

    public int region() {
        return mesh.region(current);
    }

    /** See {@link Mesh#faceTag}. */
    public int faceTag(int face) {
        return mesh.faceTag(current, face);
    }

    /** Whether the cell has a face opposite corner 0 to 3, and that is on the boundary. */
    public boolean isOnBoundary(int face) {
        return faceTag(face) != Mesh.INTERIOR && !(planar && face == 3);
    }

    /** The barycentric coordinates of the centre, not a copy. */
    public double[] centre() {
        return planar ? PLANAR_CENTRE : CENTRE;
    }

    /** The barycentric coordinates of the centre of the face opposite a corner. */
    public double[] faceCentre(int face) {
        int count = planar ? 3 : 4;
        double[] centre = new double[4];
        for (int corner = 0; corner < count; corner++) {
            centre[corner] = corner == face ? 0 : 1.0 / (count - 1);
        }
        return centre;
    }

    public double volume() {
        return volume;
    }

    /** A component of the edge from corner 0 to a corner. */
    public double edge(int corner, int axis) {
        return edges[3 * corner + axis];
    }

    /** A component of the gradient of a corner's barycentric coordinate. */
    public double gradient(int corner, int axis) {
        return gradients[3 * corner + axis];
    }

    /** The area of the face opposite a corner. */
    public double area(int face) {
        return (planar ? 2 : 3) * volume * steepness(face);
    }

    /** A component of the outward unit normal of the face opposite a corner. */
    public double normal(int face, int axis) {
        return -gradient(face, axis) / steepness(face);
    }

    /** The longest edge that does not end at this corner: of a face, or for −1 of the whole cell. */
    public double diameter(int without) {
        double longest = 0;
        for (int a = 1; a < (planar ? 3 : 4); a++) {
            for (int b = 0; b < a; b++) {
                double x = edge(a, 0) - edge(b, 0);
                double y = edge(a, 1) - edge(b, 1);
                double t = edge(a, 2) - edge(b, 2);
                longest = a == without || b == without ? longest : Math.max(longest, x * x + y * y + t * t);
            }
        }
        return Math.sqrt(longest);
    }

    /** The diameter of the cell's shadow in (x, y), but at most a few times its least width at one time. */
    public double spatialDiameter() {
        double steepest = 0;
        for (int corner = 0; corner < 4; corner++) {
            steepest = Math.max(
                    steepest, gradient(corner, 0) * gradient(corner, 0) + gradient(corner, 1) * gradient(corner, 1));
        }
        return Math.sqrt(Math.min(squaredShadow(), WIDTHS * WIDTHS / steepest));
    }

    /** The same, but at most a few times its greatest width at one time. */
    public double spatialLength() {
        double xx = squaredSlopes(1, 0);
        double yy = squaredSlopes(0, 1);
        double xy = (squaredSlopes(1, 1) - xx - yy) / 2;
        double flattest = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        return Math.sqrt(Math.min(squaredShadow(), 2 * WIDTHS * WIDTHS / Math.max(0, flattest)));
    }

    /** The sum of the squared derivatives of the barycentric coordinates along a vector in space. */
    private double squaredSlopes(double x, double y) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double slope = x * gradient(corner, 0) + y * gradient(corner, 1);
            sum += slope * slope;
        }
        return sum;
    }

    private double squaredShadow() {
        double longest = 0;
        for (int a = 0; a < 9; a += 3) {
            for (int b = a + 3; b < 12; b += 3) {
                double x = edges[a] - edges[b];
                double y = edges[a + 1] - edges[b + 1];
                longest = Math.max(longest, x * x + y * y);
            }
        }
        return longest;
    }

    /** How far the cell reaches in time. */
    public double timeSpan() {
        return Math.max(Math.max(0, edges[5]), Math.max(edges[8], edges[11]))
                - Math.min(Math.min(0, edges[5]), Math.min(edges[8], edges[11]));
    }

    /** Writes the factors on a jet of the operator {@code value + x ∂x + y ∂y + t ∂t}; see {@link ShapeTable}. */
    public void operator(double value, double x, double y, double t, double[] factors) {
        factors[0] = value;
        for (int corner = 1; corner < 4; corner++) {
            factors[corner] = x * gradients[3 * corner] + y * gradients[3 * corner + 1] + t * gradients[3 * corner + 2];
        }
    }

    /** Writes a jet's value and its derivatives by x, y and t, from {@code result[offset]} on. */
    public void alongAxes(double[] jet, double[] result, int offset) {
        result[offset] = jet[0];
        result[offset + 1] = jet[1] * gradients[3] + jet[2] * gradients[6] + jet[3] * gradients[9];
        result[offset + 2] = jet[1] * gradients[4] + jet[2] * gradients[7] + jet[3] * gradients[10];
        result[offset + 3] = jet[1] * gradients[5] + jet[2] * gradients[8] + jet[3] * gradients[11];
    }

    /** A field's value, in the user's units, at a point of the cell. */
    public double sample(Field field, double[] barycentric) {
        return field.at(position(barycentric, 0), position(barycentric, 1), position(barycentric, 2));
    }

    /** A coordinate of a point of the cell, in the user's units. On a flat face it is exactly the face's. */
    public double position(double[] barycentric, int axis) {
        double base = corners[barycentric[0] == 0 ? 3 + axis : axis];
        return base
                + barycentric[1] * (corners[3 + axis] - base)
                + barycentric[2] * (corners[6 + axis] - base)
                + barycentric[3] * (corners[9 + axis] - base);
    }

    /** Writes the barycentric coordinates of a point given in the user's units at {@code points[offset]}. */
    public void locate(double[] points, int offset, double[] barycentric) {
        double x = (points[offset] - corners[0]) * inverseUnits[0];
        double y = (points[offset + 1] - corners[1]) * inverseUnits[1];
        double t = (points[offset + 2] - corners[2]) * inverseUnits[2];
        operator(0, x, y, t, barycentric);
        barycentric[0] = 1 - barycentric[1] - barycentric[2] - barycentric[3];
    }

    private double steepness(int corner) {
        double x = gradient(corner, 0);
        double y = gradient(corner, 1);
        double t = gradient(corner, 2);
        return Math.sqrt(x * x + y * y + t * t);
    }

    private void cross(int a, int b, int result) {
        gradients[result] = edges[a + 1] * edges[b + 2] - edges[a + 2] * edges[b + 1];
        gradients[result + 1] = edges[a + 2] * edges[b] - edges[a] * edges[b + 2];
        gradients[result + 2] = edges[a] * edges[b + 1] - edges[a + 1] * edges[b];
    }
}
