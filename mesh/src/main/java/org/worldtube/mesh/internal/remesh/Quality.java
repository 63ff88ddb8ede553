package org.worldtube.mesh.internal.remesh;

import org.worldtube.mesh.internal.geometry.Vector3;

/** Lengths and shapes in the metric, and the one test of validity that every operator applies. */
final class Quality {
    /** An edge above this length is split, and its halves are then no shorter than {@link #SHORT}. */
    static final double LONG = 1.4;

    static final double SHORT = LONG / 2;

    /** Far above what rounding makes of a flat cell, and far below a regular cell's quality when stretched by 10⁴. */
    private static final double FLAT = 1e-11;
    /** A regular tetrahedron of unit edges has six volumes of 1/√2, and its squared edges add up to 6. */
    private static final double TETRAHEDRON = Math.sqrt(2 * 6 * 6 * 6);
    /** A regular triangle of unit edges has two areas of √3/2, and its squared edges add up to 3. */
    private static final double TRIANGLE = 2 * Math.sqrt(3);
    /** A sample of this size gives the fraction of unit edges to about 0.5 %. */
    private static final int SAMPLED_VERTICES = 1000;

    private Quality() {}

    /** Whether a cell of this quality may be made, where an operator wants at least {@code min}. */
    static boolean isValid(double quality, double min) {
        return quality > min && quality > FLAT;
    }

    /** The length of an edge, if sizes change geometrically along it: Simpson's rule for the logarithmic mean. */
    static double length(WorkMesh mesh, int a, int b) {
        double atA = lengthAt(mesh, a, b);
        double atB = lengthAt(mesh, b, a);
        return (atA + 4 * Math.sqrt(atA * atB) + atB) / 6;
    }

    /** The fraction of the edges that are neither short nor long, by a sample. */
    static double fractionOfUnitEdges(WorkMesh mesh) {
        Star star = new Star(mesh);
        int edges = 0;
        int unit = 0;
        for (int vertex = 0; vertex < mesh.vertexCount; vertex += 1 + mesh.vertexCount / SAMPLED_VERTICES) {
            star.gather(vertex);
            edges += star.size;
            for (int index = 0; index < star.size; index++) {
                double length = length(mesh, vertex, star.neighbours[index]);
                unit += length >= SHORT && length <= LONG ? 1 : 0;
            }
        }
        return (double) unit / edges;
    }

    /** The length of an edge in the metric of its end {@code a}. */
    static double lengthAt(WorkMesh mesh, int a, int b) {
        return Math.sqrt(mesh.square(a, mesh.edge(a, b)));
    }

    /**
     * The quality that a cell would have with {@code vertex} at one of its slots: its volume over that of a regular
     * cell with the same mean squared edge, both in the mean of its vertices' metrics. It is 0 for an inverted cell.
     */
    static double with(WorkMesh mesh, int slot, int vertex) {
        int[] vertices = mesh.vertices;
        if (mesh.corners == 3) {
            int first = slot & ~3;
            int corner = slot & 3;
            int b = vertices[first + (corner + 1) % 3];
            int c = vertices[first + (corner + 2) % 3];
            return triangle(mesh, vertex, b, c) * whenBent(mesh, vertex, b, c, WorkMesh.NONE);
        }
        // Exclusive-or with a constant is an even permutation of the corners.
        int b = vertices[slot ^ 1];
        int c = vertices[slot ^ 2];
        int d = vertices[slot ^ 3];
        return tetrahedron(mesh, vertex, b, c, d) * whenBent(mesh, vertex, b, c, d);
    }

    private static double whenBent(WorkMesh mesh, int a, int b, int c, int d) {
        return mesh.bentVolumes == null ? 1 : mesh.bentVolumes.factor(a, b, c, d);
    }

    private static double tetrahedron(WorkMesh mesh, int a, int b, int c, int d) {
        Vector3 u = mesh.edge(a, b);
        Vector3 v = mesh.edge(a, c);
        Vector3 w = mesh.edge(a, d);
        double volume = u.dot(v.cross(w));
        if (!(volume > 0)) {
            return 0;
        }
        double[] m = mesh.metrics;
        double xx = m[6 * a] + m[6 * b] + m[6 * c] + m[6 * d];
        double xy = m[6 * a + 1] + m[6 * b + 1] + m[6 * c + 1] + m[6 * d + 1];
        double xt = m[6 * a + 2] + m[6 * b + 2] + m[6 * c + 2] + m[6 * d + 2];
        double yy = m[6 * a + 3] + m[6 * b + 3] + m[6 * c + 3] + m[6 * d + 3];
        double yt = m[6 * a + 4] + m[6 * b + 4] + m[6 * c + 4] + m[6 * d + 4];
        double tt = m[6 * a + 5] + m[6 * b + 5] + m[6 * c + 5] + m[6 * d + 5];
        // Over the six edges, Σ e eᵀ = 4 (u uᵀ + v vᵀ + w wᵀ) − s sᵀ with s = u + v + w.
        Vector3 s = u.plus(v).plus(w);
        double squares = xx * (4 * (u.x() * u.x() + v.x() * v.x() + w.x() * w.x()) - s.x() * s.x())
                + yy * (4 * (u.y() * u.y() + v.y() * v.y() + w.y() * w.y()) - s.y() * s.y())
                + tt * (4 * (u.t() * u.t() + v.t() * v.t() + w.t() * w.t()) - s.t() * s.t())
                + 2 * xy * (4 * (u.x() * u.y() + v.x() * v.y() + w.x() * w.y()) - s.x() * s.y())
                + 2 * xt * (4 * (u.x() * u.t() + v.x() * v.t() + w.x() * w.t()) - s.x() * s.t())
                + 2 * yt * (4 * (u.y() * u.t() + v.y() * v.t() + w.y() * w.t()) - s.y() * s.t());
        double reducedYy = xx * yy - xy * xy;
        double reducedYt = xx * yt - xy * xt;
        double scaledDeterminant = reducedYy * (xx * tt - xt * xt) - reducedYt * reducedYt;
        return TETRAHEDRON * volume * Math.sqrt(scaledDeterminant / (xx * squares * squares * squares));
    }

    private static double triangle(WorkMesh mesh, int a, int b, int c) {
        Vector3 u = mesh.edge(a, b);
        Vector3 v = mesh.edge(a, c);
        double[] m = mesh.metrics;
        double xx = m[6 * a] + m[6 * b] + m[6 * c];
        double xy = m[6 * a + 1] + m[6 * b + 1] + m[6 * c + 1];
        double yy = m[6 * a + 3] + m[6 * b + 3] + m[6 * c + 3];
        double squares = 2 * xx * (u.x() * u.x() + v.x() * v.x() - u.x() * v.x())
                + 2 * yy * (u.y() * u.y() + v.y() * v.y() - u.y() * v.y())
                + 2 * xy * (2 * (u.x() * u.y() + v.x() * v.y()) - u.x() * v.y() - u.y() * v.x());
        return TRIANGLE * Math.max(0, u.x() * v.y() - u.y() * v.x()) * Math.sqrt(xx * yy - xy * xy) / squares;
    }
}
