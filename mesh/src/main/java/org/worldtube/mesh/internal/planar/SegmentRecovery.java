package org.worldtube.mesh.internal.planar;

import static org.worldtube.mesh.internal.planar.Triangulation.NONE;
import static org.worldtube.mesh.internal.planar.Triangulation.next;
import static org.worldtube.mesh.internal.planar.Triangulation.previous;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;

/** Forces a segment into a triangulation by flipping the edges that cross it, after Sloan (1993). */
final class SegmentRecovery {
    private SegmentRecovery() {}

    /**
     * Makes the segment between two inner vertices an edge.
     *
     * @return {@link Triangulation#NONE}; or else a segment that crosses it, or itself if it runs through a vertex
     */
    static int recover(Triangulation mesh, int a, int b, int segment) {
        Deque<int[]> crossing = new ArrayDeque<>();
        if (find(mesh, a, b) == NONE) {
            int wedge =
                    around(mesh, a, edge -> mesh.side(a, b, mesh.to(edge)) < 0 && mesh.side(a, b, mesh.apex(edge)) > 0);
            int edge = wedge == NONE ? NONE : next(wedge);
            while (edge != NONE && mesh.segment(edge) == NONE) {
                crossing.add(new int[] {mesh.from(edge), mesh.to(edge)});
                int far = mesh.apex(mesh.twin(edge));
                if (far == b) {
                    break;
                }
                int side = mesh.side(a, b, far);
                int onward = side > 0 ? next(mesh.twin(edge)) : previous(mesh.twin(edge));
                edge = side == 0 ? NONE : onward;
            }
            if (edge == NONE || mesh.segment(edge) != NONE) {
                return edge == NONE ? segment : mesh.segment(edge);
            }
        }
        while (!crossing.isEmpty()) {
            int[] ends = crossing.remove();
            int edge = find(mesh, ends[0], ends[1]);
            if (mesh.canFlip(edge)) {
                ends = new int[] {mesh.apex(edge), mesh.apex(mesh.twin(edge))};
                mesh.flip(edge);
            }
            if (mesh.side(a, b, ends[0]) * mesh.side(a, b, ends[1]) < 0) {
                crossing.add(ends);
            }
        }
        mesh.constrain(find(mesh, a, b), segment);
        mesh.restoreDelaunay();
        return NONE;
    }

    /** The corners of the first triangle have no full ring of edges, so the search starts from the other end. */
    private static int find(Triangulation mesh, int a, int b) {
        int low = Math.min(a, b);
        return around(mesh, low, edge -> mesh.to(edge) == Math.max(a, b));
    }

    private static int around(Triangulation mesh, int vertex, IntPredicate wanted) {
        int edge = mesh.leaving(vertex);
        while (!wanted.test(edge)) {
            edge = mesh.twin(previous(edge));
            if (edge == mesh.leaving(vertex)) {
                return NONE;
            }
        }
        return edge;
    }
}
