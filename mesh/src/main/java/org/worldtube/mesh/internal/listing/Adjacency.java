package org.worldtube.mesh.internal.listing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.domain.Patches;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.geometry.Faces;
import org.worldtube.mesh.internal.geometry.Ints;

/** How the oriented cells of a listing meet: which faces are on the boundary, with what names, and which cells repeat others. */
final class Adjacency {
    private final Listing listing;
    private final int dimension;
    private final int corners;
    private final double[] nodes;
    private final int[] cells;
    private final Ints places;
    private final Patches patches;
    private final int[] faceTags;
    private final int[] originals;
    private boolean repeats;

    /** The first listed facet that is no wall. */
    private int innerFacet = -1;

    /** Refuses a folded mesh, and one with three cells at a face. The walls' names are added to {@code patches}. */
    Adjacency(Listing listing, double[] nodes, int[] cells, int[] facets, Patches patches) {
        this.listing = listing;
        this.nodes = nodes;
        this.cells = cells;
        this.patches = patches;
        dimension = listing.dimension();
        corners = dimension + 1;
        places = listing.elements(dimension).places();
        faceTags = new int[cells.length];
        Arrays.fill(faceTags, Mesh.INTERIOR);
        originals = new int[places.size()];
        Arrays.setAll(originals, cell -> cell);
        new Faces(cells, corners, facets).forEachSet(nodes.length / 3, this::tagFace);
        // A file may list facets anywhere, such as on an interface.
        if (innerFacet >= 0 && listing.origin() == Listing.Origin.PROGRAM) {
            throw listing.error(
                    listing.elements(dimension - 1).places().get(innerFacet),
                    "it is not " + (dimension == 2 ? "an edge" : "a face") + " on the boundary of the cells");
        }
    }

    int[] faceTags() {
        return faceTags;
    }

    /** The first listed cell that has the same corners as this one. */
    int original(int cell) {
        return originals[cell];
    }

    /** Of values that come so many for each listed cell, those of the cells that repeat no other. */
    int[] withoutRepetitions(int[] values, int perCell) {
        return !repeats
                ? values
                : IntStream.range(0, values.length)
                        .filter(index -> originals[index / perCell] == index / perCell)
                        .map(index -> values[index])
                        .toArray();
    }

    /** Takes the faces of cells that have the same vertices, and after them the listed facets that do. */
    private void tagFace(int[] faces, int from, int to) {
        int first = faces[from];
        if (first >= cells.length) {
            noteInnerFacet(first);
            return;
        }
        int second = -1;
        int next = from + 1;
        for (; next < to && faces[next] < cells.length; next++) {
            int face = faces[next];
            // A face has the number of the corner opposite, and a cell that shares that too is a repetition.
            if (cells[face] == cells[first] || (second >= 0 && cells[face] == cells[second])) {
                originals[face / corners] = (cells[face] == cells[first] ? first : second) / corners;
                repeats = true;
            } else if (second >= 0) {
                throw clash("the mesh is not a manifold: this cell and two others", face, first);
            } else {
                second = face;
            }
        }
        if (second < 0) {
            faceTags[first] = patches.numberOf(next == to ? List.of() : namesOfFacets(faces, next, to));
        } else if (side(first) == side(second)) {
            throw clash("the mesh is folded: this cell and one that it overlaps", second, first);
        } else if (next < to) {
            noteInnerFacet(faces[next]);
        }
    }

    private void noteInnerFacet(int face) {
        innerFacet = innerFacet < 0 ? face - cells.length : innerFacet;
    }

    private List<String> namesOfFacets(int[] faces, int from, int to) {
        Ints groups = listing.elements(dimension - 1).groups();
        return Arrays.stream(faces, from, to)
                .map(face -> groups.get(face - cells.length))
                .sorted()
                .mapToObj(group -> listing.namesOf(dimension - 1, group))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** On which side of a face its cell lies, taking the face's vertices in ascending order. */
    private boolean side(int face) {
        if (dimension == 2) {
            int first = face - face % 3;
            return cells[first + (face + 1) % 3] > cells[first + (face + 2) % 3];
        }
        // These three corners turn the same way for every face, seen from outside.
        int a = cells[face ^ 1];
        int b = cells[face ^ 2];
        int c = cells[face ^ 3];
        return (a > b) ^ (a > c) ^ (b > c);
    }

    private RuntimeException clash(String who, int face, int otherFace) {
        int node = cells[face % corners == 0 ? face + 1 : face - 1];
        return listing.error(
                places.get(face / corners),
                who + " (see " + listing.describe(places.get(otherFace / corners)) + ") share "
                        + (dimension == 2 ? "an edge" : "a face") + " at " + Points.describe(dimension, nodes, node));
    }
}
