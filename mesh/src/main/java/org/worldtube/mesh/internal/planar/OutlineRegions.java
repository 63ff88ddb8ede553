package org.worldtube.mesh.internal.planar;

import static org.worldtube.mesh.internal.planar.Triangulation.NONE;

import java.util.List;
import org.worldtube.mesh.internal.planar.Segments.Segment;

/**
 * The groups of the parts into which segments divide a triangulation; 0 is none. They are kept on the sides of the
 * segments, since refinement replaces the triangles.
 */
final class OutlineRegions {
    private final Triangulation mesh;
    private final List<Segment> segments;
    private final int[] groupOfSide;

    /** {@code seeds} has the triangle that gives its part the group 1, 2 and so on, or NONE. The last in a part counts. */
    OutlineRegions(Triangulation mesh, List<Segment> segments, int[] seeds) {
        this.mesh = mesh;
        this.segments = segments;
        groupOfSide = new int[2 * segments.size()];
        int[] groups = new int[mesh.edgeCount() / 3];
        for (int seed = seeds.length - 1; seed >= 0; seed--) {
            if (seeds[seed] != NONE) {
                mesh.floodFill(seeds[seed], seed + 1, groups);
            }
        }
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (mesh.segment(edge) != NONE) {
                groupOfSide[side(edge)] = groups[edge / 3];
            }
        }
    }

    /** The group of each triangle that the mesh has now. */
    int[] ofTriangles() {
        int[] groups = new int[mesh.edgeCount() / 3];
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (mesh.segment(edge) != NONE && groupOfSide[side(edge)] != 0) {
                mesh.floodFill(edge / 3, groupOfSide[side(edge)], groups);
            }
        }
        return groups;
    }

    /** The side of its segment on which an edge's triangle lies, told by whether the two run the same way. */
    private int side(int edge) {
        Segment segment = segments.get(mesh.segment(edge));
        double along = (mesh.x(mesh.to(edge)) - mesh.x(mesh.from(edge)))
                        * (mesh.x(segment.to()) - mesh.x(segment.from()))
                + (mesh.y(mesh.to(edge)) - mesh.y(mesh.from(edge))) * (mesh.y(segment.to()) - mesh.y(segment.from()));
        return 2 * mesh.segment(edge) + (along > 0 ? 0 : 1);
    }
}
