package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Triangles;

/** Converts one layer of prisms to the triangles at its start, and back. */
final class StartTriangles {
    private StartTriangles() {}

    /** The triangles at the start. Their edges keep the facets of the upright faces on them. */
    static WorkMesh of(WorkMesh solid, Facets facets) {
        WorkMesh plane = new WorkMesh(3, solid.vertexCount / 2, solid.cellCount / 3, solid.placing);
        int[] numbers = new int[solid.vertexCount];
        Arrays.fill(numbers, NONE);
        Shell shell = new Shell(solid);
        for (int face = 0; face < 4 * solid.cellCount; face++) {
            if (facets.tag(solid.facets[face]) != MeshArrays.START) {
                continue;
            }
            // The cell lies above this face, whose corners are then anticlockwise in this order.
            int[] corners = {solid.vertices[face ^ 1], solid.vertices[face ^ 3], solid.vertices[face ^ 2]};
            int triangle = plane.addCell(solid.regions[face >> 2]);
            for (int corner = 0; corner < 3; corner++) {
                int vertex = corners[corner];
                if (numbers[vertex] == NONE) {
                    numbers[vertex] = plane.addVertex(solid, vertex);
                    plane.kinds[numbers[vertex]] = kindInPlane(solid.kinds[vertex]);
                }
                plane.attach(4 * triangle + corner, numbers[vertex]);
                shell.gather(corners[(corner + 1) % 3], corners[(corner + 2) % 3]);
                plane.facets[4 * triangle + corner] = uprightFacet(solid, shell, facets);
            }
        }
        return plane;
    }

    static Triangles trianglesOf(WorkMesh plane, Facets facets) {
        int[] corners = new int[3 * plane.cellCount];
        int[] tags = new int[corners.length];
        Arrays.setAll(corners, index -> plane.vertices[4 * (index / 3) + index % 3]);
        Arrays.setAll(tags, index -> facets.tag(plane.facets[4 * (index / 3) + index % 3]));
        return new Triangles(
                Arrays.copyOf(plane.points, 3 * plane.vertexCount),
                corners,
                tags,
                Arrays.copyOf(plane.regions, plane.cellCount));
    }

    /** The start itself is no longer a facet. */
    private static byte kindInPlane(byte kind) {
        return kind == WorkMesh.FIXED ? kind : (byte) (kind - 1);
    }

    private static int uprightFacet(WorkMesh solid, Shell shell, Facets facets) {
        for (int index = 0; index < shell.size; index++) {
            for (int step = 1; step < 4; step++) {
                int slot = shell.firsts[index] ^ step;
                int facet = solid.facets[slot];
                if (slot != shell.seconds[index] && facet != NONE && facets.tag(facet) != MeshArrays.START) {
                    return facet;
                }
            }
        }
        return NONE;
    }
}
