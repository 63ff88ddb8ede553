package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.geometry.Vector3;

/**
 * The geometry that remeshing keeps. A facet is a flat, connected piece of a wall's patch, of the start or the end, or
 * of an interface, with one region on each side. Facets meet in ridges, and ridges bend or meet in corners.
 */
final class Facets {
    /** A point counts as in a plane or on a line within so many roundings of the largest coordinate. */
    private static final double ROUNDINGS = 1024;

    /** Its tag, and two edges of its largest face. */
    private record Facet(int tag, Vector3 first, Vector3 second) {}

    private final List<Facet> facets = new ArrayList<>();
    private final WorkMesh mesh;
    private final int[] tags;
    private final int[] twins;
    private final Shell shell;
    /** For each axis, the distance that counts as none. It is the unit of all lengths here. */
    private final double[] tolerances = new double[3];

    /** Finds the facets of a mesh, and writes them and the kinds of the vertices into its copy {@code mesh}. */
    Facets(MeshArrays source, int[] twins, WorkMesh mesh) {
        this.mesh = mesh;
        this.twins = twins;
        tags = source.faceTags();
        shell = new Shell(mesh);
        double[] extent = source.extent();
        for (int axis = 0; axis < 3; axis++) {
            double largest = Math.max(Math.abs(extent[2 * axis]), Math.abs(extent[2 * axis + 1]));
            tolerances[axis] = ROUNDINGS * Math.ulp(largest);
        }
        int[] queue = new int[tags.length];
        for (int slot = 0; slot < tags.length; slot++) {
            if (mesh.facets[slot] == NONE && isKept(slot)) {
                flood(slot, queue);
            }
        }
        classifyVertices();
    }

    /** The tag of a facet's faces, which is that of an interior face on an interface. */
    int tag(int facet) {
        return facet == NONE ? MeshArrays.INTERIOR : facets.get(facet).tag();
    }

    /** Two directions that span a facet. */
    Vector3[] tangents(int facet) {
        Facet own = facets.get(facet);
        return new Vector3[] {own.first(), own.second()};
    }

    /** Whether a face is on the boundary, or on an interface and seen from its lower region. */
    private boolean isKept(int slot) {
        return twins[slot] == NONE || mesh.regions[slot >> 2] < regionBeyond(slot);
    }

    private int regionBeyond(int slot) {
        return twins[slot] == NONE ? NONE : mesh.regions[twins[slot] >> 2];
    }

    private void flood(int seed, int[] queue) {
        int size = 0;
        queue[size++] = seed;
        mesh.facets[seed] = facets.size();
        int largest = seed;
        double largestArea = 0;
        for (int next = 0; next < size; next++) {
            int face = queue[next];
            if (twins[face] != NONE) {
                mesh.facets[twins[face]] = facets.size();
            }
            int origin = mesh.vertices[face ^ 1];
            double area = offset(origin, mesh.vertices[face ^ 2])
                    .cross(offset(origin, mesh.vertices[face ^ 3]))
                    .norm();
            if (area > largestArea) {
                largestArea = area;
                largest = face;
            }
            for (int step = 1; step < 4; step++) {
                int beyond = continuation(face, face ^ step);
                if (beyond != NONE) {
                    mesh.facets[beyond] = facets.size();
                    queue[size++] = beyond;
                }
            }
        }
        int origin = mesh.vertices[largest ^ 1];
        facets.add(new Facet(
                tags[seed],
                mesh.edge(origin, mesh.vertices[largest ^ 2]),
                mesh.edge(origin, mesh.vertices[largest ^ 3])));
    }

    /** The face, in no facet yet, that continues a face's facet across the edge opposite its corner {@code tip}. */
    private int continuation(int face, int tip) {
        int first = face ^ ((face ^ tip) % 3 + 1);
        int a = mesh.vertices[first];
        int b = mesh.vertices[face ^ tip ^ first];
        shell.gather(a, b);
        int other = NONE;
        int otherTip = NONE;
        for (int index = 0; index < shell.size; index++) {
            int ends = shell.firsts[index] ^ shell.seconds[index];
            for (int step = 1; step < 4; step++) {
                int slot = shell.firsts[index] ^ step;
                if (step != ends && slot != face && isKept(slot)) {
                    if (other != NONE) {
                        return NONE;
                    }
                    other = slot;
                    otherTip = slot ^ ends;
                }
            }
        }
        boolean continues = other != NONE
                && mesh.facets[other] == NONE
                && tags[other] == tags[face]
                && mesh.regions[other >> 2] == mesh.regions[face >> 2]
                && regionBeyond(other) == regionBeyond(face)
                && isFlat(offset(a, b), offset(a, mesh.vertices[tip]), offset(a, mesh.vertices[otherTip]));
        return continues ? other : NONE;
    }

    /** Whether two triangles lie in one plane, on either side of their common edge. */
    private static boolean isFlat(Vector3 hinge, Vector3 tip, Vector3 otherTip) {
        Vector3 normal = hinge.cross(tip);
        Vector3 otherNormal = otherTip.cross(hinge);
        return normal.dot(otherNormal) > 0
                && Math.abs(normal.dot(otherTip)) <= Math.max(normal.norm(), otherNormal.norm());
    }

    private void classifyVertices() {
        Star star = new Star(mesh);
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            int count = facetCount(vertex, NONE);
            mesh.kinds[vertex] =
                    count < 2 ? (byte) count : isOnRidge(vertex, count, star) ? WorkMesh.ON_RIDGE : WorkMesh.FIXED;
        }
    }

    /** Whether a vertex lies between two ridge edges, in one line, that each touch all of its facets. */
    private boolean isOnRidge(int vertex, int facetCount, Star star) {
        star.gather(vertex);
        List<Vector3> ridges = new ArrayList<>();
        for (int index = 0; index < star.size; index++) {
            int count = facetCount(vertex, star.neighbours[index]);
            if (count > 1 && count < facetCount) {
                return false;
            }
            if (count > 1) {
                ridges.add(offset(vertex, star.neighbours[index]));
            }
        }
        return ridges.size() == 2
                && ridges.get(0).dot(ridges.get(1)) < 0
                && ridges.get(0).cross(ridges.get(1)).norm()
                        <= ridges.get(0).norm() + ridges.get(1).norm();
    }

    /** The number of facets at a vertex, or at its edge to {@code neighbour} unless that is NONE. */
    private int facetCount(int vertex, int neighbour) {
        List<Integer> found = new ArrayList<>();
        for (int slot = mesh.firstSlot[vertex]; slot != NONE; slot = mesh.nextSlot[slot]) {
            int end = neighbour == NONE ? slot : mesh.slotOf(slot >> 2, neighbour);
            for (int step = 1; step < 4 && end != NONE; step++) {
                int facet = mesh.facets[slot ^ step];
                if (facet != NONE && (slot ^ step) != end && !found.contains(facet)) {
                    found.add(facet);
                }
            }
        }
        return found.size();
    }

    /** An edge in units of the tolerances. */
    private Vector3 offset(int from, int to) {
        Vector3 edge = mesh.edge(from, to);
        return new Vector3(edge.x() / tolerances[0], edge.y() / tolerances[1], edge.t() / tolerances[2]);
    }
}
