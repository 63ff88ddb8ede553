package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/** Turns a listing into a mesh: drops repeated cells and unused nodes, orients the cells, and finds the boundary. */
final class Cleaning {
    /** How far z may vary in a planar mesh, relative to its size. */
    private static final double PLANARITY = 1e-7;
    /** A cell is flat if moving its corners by this share of their coordinates could make it so. */
    private static final double ROUNDING = 1e-15;

    private final Listing listing;
    private final int dimension;
    private final int corners;
    private final Consumer<String> notes;
    private final double[] nodes;
    private final int[] facets;
    private final Ints places;
    private final Patches patches = new Patches();
    private final BitSet repeated = new BitSet();
    private int[] cells;
    private int[] faceTags;

    Cleaning(Listing listing, int dimension, Consumer<String> notes) {
        this.listing = listing;
        this.dimension = dimension;
        this.notes = notes;
        corners = dimension + 1;
        nodes = listing.nodes().finish();
        cells = listing.elements(dimension).corners().finish();
        places = listing.elements(dimension).places();
        faceTags = new int[cells.length];
        facets = listing.elements(dimension - 1).corners().finish();
    }

    CellMesh mesh() {
        if (listing.isInPieces() || sharesNoNode()) {
            mergeCoincidentNodes();
        }
        if (dimension == 2) {
            flatten();
        }
        for (int cell = 0; cell < places.size(); cell++) {
            orient(cell);
        }
        Arrays.fill(faceTags, Mesh.INTERIOR);
        new Faces(cells, corners, facets).forEachSet(nodes.length / 3, this::tagFace);
        if (!repeated.isEmpty()) {
            cells = withoutRepeated(cells);
            faceTags = withoutRepeated(faceTags);
        }
        Walls walls = new Walls(dimension, nodes, cells, faceTags);
        walls.seam()
                .ifPresent(node -> notes.accept("cells touch without sharing their nodes, as at "
                        + Points.describe(dimension, nodes, node) + "; what lies between them is a wall"));
        if (facets.length == 0 && Arrays.stream(listing.nodeMarkers()).anyMatch(marker -> marker != 0)) {
            walls.nameByNodes(listing.nodeMarkers(), patches);
            notes.accept("no boundary elements have markers, so the boundary takes those of its nodes");
        }
        int[] used = Points.renumberUsed(cells, nodes.length / 3);
        Map<String, Supplier<PointData>> fields = new LinkedHashMap<>();
        listing.fields()
                .forEach((name, values) -> fields.put(name, () -> values.get().select(used)));
        List<List<String>> names = Patches.keepUsed(faceTags, patches.names());
        return new CellMesh(
                dimension, Points.select(nodes, used), cells, faceTags, names, listing.declaredNames(), fields);
    }

    /** Whether each cell has nodes of its own, as in the output of discontinuous methods. */
    private boolean sharesNoNode() {
        return cells.length <= nodes.length / 3
                && Arrays.stream(cells).distinct().count() == cells.length;
    }

    private void mergeCoincidentNodes() {
        Map<Points.Place, Integer> firstAt = new HashMap<>();
        for (int[] uses : List.of(cells, facets)) {
            for (int index = 0; index < uses.length; index++) {
                int node = uses[index];
                uses[index] = firstAt.computeIfAbsent(Points.Place.of(nodes, node), place -> node);
            }
        }
    }

    private int[] withoutRepeated(int[] byCorner) {
        return IntStream.range(0, byCorner.length)
                .filter(index -> !repeated.get(index / corners))
                .map(index -> byCorner[index])
                .toArray();
    }

    private void flatten() {
        int raised = 2;
        while (raised < nodes.length && nodes[raised] == 0) {
            raised += 3;
        }
        if (raised >= nodes.length) {
            return;
        }
        Bounds bounds = Points.bounds(Points.select(nodes, Points.renumberUsed(cells.clone(), nodes.length / 3)));
        if (bounds.duration() > PLANARITY * bounds.length()) {
            throw listing.error("its triangles form a surface in 3D, with z from " + bounds.minT() + " to "
                    + bounds.maxT() + "; a domain must be a planar mesh with constant z, or a mesh of tetrahedra");
        }
        for (int z = 2; z < nodes.length; z += 3) {
            nodes[z] = 0;
        }
    }

    private void orient(int cell) {
        double box = 1;
        double uncertainty = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < corners; corner++) {
                low = Math.min(low, nodes[3 * cells[corners * cell + corner] + axis]);
                high = Math.max(high, nodes[3 * cells[corners * cell + corner] + axis]);
            }
            box *= high - low;
            uncertainty += ROUNDING * Math.max(-low, high) / (high - low);
        }
        double measure = Points.signedMeasure(dimension, nodes, cells, cell);
        if (!(Math.abs(measure) > box * uncertainty)) {
            throw listing.error(
                    places.get(cell),
                    "the cell at " + Points.describe(dimension, nodes, cells[corners * cell])
                            + " is degenerate: it has no " + (dimension == 2 ? "area" : "volume"));
        }
        if (measure < 0) {
            int first = cells[corners * cell];
            cells[corners * cell] = cells[corners * cell + 1];
            cells[corners * cell + 1] = first;
        }
    }

    /** Takes the faces of cells that have the same vertices, and after them the listed facets that do. */
    private void tagFace(int[] faces, int from, int to) {
        int first = faces[from];
        if (first >= cells.length) {
            return;
        }
        int second = -1;
        int next = from + 1;
        for (; next < to && faces[next] < cells.length; next++) {
            int face = faces[next];
            // A face has the number of the corner opposite, and a cell that shares that too is a repetition.
            if (cells[face] == cells[first] || (second >= 0 && cells[face] == cells[second])) {
                repeated.set(face / corners);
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
        }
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
