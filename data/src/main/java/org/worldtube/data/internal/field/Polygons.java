package org.worldtube.data.internal.field;

/** Convex faces. The corners of face k are those from {@code starts[k]} up to {@code starts[k + 1]}. */
public record Polygons(double[] x, double[] y, int[] starts, int[] corners) {
    int count() {
        return starts.length - 1;
    }

    /** The corners of triangles that fan out from each face's first corner. */
    public int[] fans() {
        int[] triangles = new int[3 * (corners.length - 2 * count())];
        for (int face = 0, next = 0; face < count(); face++) {
            for (int corner = starts[face] + 2; corner < starts[face + 1]; corner++) {
                triangles[next++] = corners[starts[face]];
                triangles[next++] = corners[corner - 1];
                triangles[next++] = corners[corner];
            }
        }
        return triangles;
    }
}
