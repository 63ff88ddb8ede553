package org.worldtube.data.internal.field;

/** Convex faces. The corners of face k are those from {@code starts[k]} up to {@code starts[k + 1]}. */
public record Polygons(int[] starts, int[] corners) {
    /** Takes a corner by its place in {@code corners}, with its face and its node. */
    public interface CornerVisitor {
        void visit(int face, int corner, int node);
    }

    public int count() {
        return starts.length - 1;
    }

    public int cornerCount(int face) {
        return starts[face + 1] - starts[face];
    }

    /** The node that follows a corner round its face. */
    public int nodeAfter(int face, int corner) {
        return corners[corner + 1 < starts[face + 1] ? corner + 1 : starts[face]];
    }

    public void forEachCorner(CornerVisitor visitor) {
        for (int face = 0; face < count(); face++) {
            for (int corner = starts[face]; corner < starts[face + 1]; corner++) {
                visitor.visit(face, corner, corners[corner]);
            }
        }
    }

    /** Over each face's corners, of values at the nodes. */
    public double[] means(double[] values) {
        double[] means = new double[count()];
        forEachCorner((face, _corner, node) -> means[face] += values[node] / cornerCount(face));
        return means;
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
