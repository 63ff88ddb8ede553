package org.worldtube.post.plot;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.internal.series.TimeLines;

/**
 * The surface in space-time on which φ has a given level, by default as at most 24,000 triangles.
 *
 * @param vertices each as x, y and t
 * @param coarsened whether triangles were merged to stay within that number
 */
public record Isosurface(List<double[]> vertices, List<SurfaceTriangle> facets, boolean coarsened) {
    private static final int MAX_TRIANGLES = 24_000;
    /** A coarse mesh is divided into so many parts for each triangle of the limit, to show how φ curves within its cells. */
    private static final double PARTS_PER_TRIANGLE = 2.5;

    /** Three vertices, and whether the side from each to the next lies in a face of the mesh. */
    public record SurfaceTriangle(int[] vertices, boolean[] lines) {}

    /**
     * That of a solution, for a level that depends on time.
     *
     * @param cells the number of cells in all slabs
     * @param view the extents in x, y and t that will be shown. They set the resolution, and the last limits the time
     */
    public static Isosurface of(Solution solution, int cells, DoubleUnaryOperator level, List<Extent> view) {
        return of(solution, cells, level, view, MAX_TRIANGLES);
    }

    /** The same with another limit on the triangles, of at least 100. A low one takes less time. */
    public static Isosurface of(Solution solution, int cells, DoubleUnaryOperator level, List<Extent> view, int limit) {
        VertexClustering triangles = new VertexClustering(view, Math.max(100, limit));
        MarchingTetrahedra.trace(solution, PARTS_PER_TRIANGLE * limit / cells, view.get(2), level, triangles);
        return triangles.surface();
    }

    /** Whether the domain's boundary moves, so that its outline at one time does not hold for the whole surface. */
    public static boolean hasMovingBoundary(Mesh mesh) {
        return TimeLines.hasMovingBoundary(mesh);
    }
}
