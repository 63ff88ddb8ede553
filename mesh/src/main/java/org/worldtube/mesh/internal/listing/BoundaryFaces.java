package org.worldtube.mesh.internal.listing;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.worldtube.mesh.internal.domain.Patches;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.geometry.Faces;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.Vector3;

/** The boundary faces of some cells, with their outward normals. */
final class BoundaryFaces {
    private static final double OPPOSITE = -1 + 1e-12;
    /** Bounds the work where very many faces meet. */
    private static final int MAX_COMPARED = 16;

    private final int dimension;
    private final double[] nodes;
    private final int[] faceTags;
    private final int[] faces;
    private final int[] vertices;
    private final Vector3[] normals;

    BoundaryFaces(int dimension, double[] nodes, int[] cells, int[] faceTags) {
        this.dimension = dimension;
        this.nodes = nodes;
        this.faceTags = faceTags;
        Ints walls = new Ints();
        for (int face = 0; face < faceTags.length; face++) {
            if (faceTags[face] >= 0) {
                walls.add(face);
            }
        }
        faces = walls.finish();
        vertices = new int[dimension * faces.length];
        normals = new Vector3[faces.length];
        for (int wall = 0; wall < faces.length; wall++) {
            int opposite = faces[wall] % (dimension + 1);
            for (int corner = 0; corner < dimension; corner++) {
                vertices[dimension * wall + corner] =
                        cells[faces[wall] - opposite + corner + (corner < opposite ? 0 : 1)];
            }
            normals[wall] = normal(dimension * wall, opposite % 2 == 0 ? 1 : -1);
        }
    }

    /** The vertices of each wall in turn. */
    int[] vertices() {
        return vertices;
    }

    /** A wall as the corner of the cells that it is opposite. */
    int face(int wall) {
        return faces[wall];
    }

    /** A node at which walls lie back to back, as they do at a hanging node, a slit, or parts that were not merged. */
    OptionalInt seam() {
        Map<Points.Place, Integer> nodeAt = new HashMap<>();
        for (int node : vertices) {
            if (nodeAt.computeIfAbsent(Points.Place.of(nodes, node), place -> node) != node) {
                return OptionalInt.of(node);
            }
        }
        Ints seams = new Ints();
        Faces ridges = new Faces(vertices, dimension, new int[0]);
        ridges.forEachSet(nodes.length / 3, (sides, from, to) -> {
            int end = Math.min(to, from + MAX_COMPARED);
            for (int a = from; a < end; a++) {
                for (int b = a + 1; b < end; b++) {
                    if (normals[sides[a] / dimension].dot(normals[sides[b] / dimension]) < OPPOSITE) {
                        seams.add(ridges.vertex(sides[a], 0));
                    }
                }
            }
        });
        return seams.size() == 0 ? OptionalInt.empty() : OptionalInt.of(seams.get(0));
    }

    /** Gives each wall the marker of its node where the boundary is flattest, since a corner may belong to either side. */
    void nameByNodes(int[] markers, Patches patches) {
        double[] bend = new double[markers.length];
        Vector3[] firstNormal = new Vector3[markers.length];
        for (int index = 0; index < vertices.length; index++) {
            int node = vertices[index];
            if (firstNormal[node] == null) {
                firstNormal[node] = normals[index / dimension];
            }
            bend[node] = Math.max(bend[node], 1 - firstNormal[node].dot(normals[index / dimension]));
        }
        for (int wall = 0; wall < faces.length; wall++) {
            int flattest = vertices[dimension * wall];
            for (int corner = 1; corner < dimension; corner++) {
                int node = vertices[dimension * wall + corner];
                flattest = bend[node] < bend[flattest] ? node : flattest;
            }
            faceTags[faces[wall]] = patches.numberOf(Patches.namesOf(markers[flattest]));
        }
    }

    private Vector3 normal(int first, int sign) {
        Vector3 along = Vector3.between(nodes, vertices[first], vertices[first + 1]);
        Vector3 across =
                dimension == 2 ? Vector3.ALONG_T : Vector3.between(nodes, vertices[first], vertices[first + 2]);
        Vector3 normal = along.cross(across);
        return normal.times(sign / normal.norm());
    }
}
