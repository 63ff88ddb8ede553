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
    private int[] cells;
    private int[] places;

    Cleaning(Listing listing, int dimension, Consumer<String> notes) {
        this.listing = listing;
        this.dimension = dimension;
        this.notes = notes;
        corners = dimension + 1;
        nodes = listing.nodes().toArray();
        cells = listing.elements(dimension).corners().toArray();
        places = listing.elements(dimension).places().toArray();
        facets = listing.elements(dimension - 1).corners().toArray();
    }

    CellMesh mesh() {
        if (listing.isInPieces() || sharesNoNode()) {
            mergeCoincidentNodes();
        }
        dropRepeatedCells();
        if (dimension == 2) {
            flatten();
        }
        for (int cell = 0; cell < places.length; cell++) {
            orient(cell);
        }
        Patches patches = new Patches();
        int[] faceTags = tagFaces(patches);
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

    private void dropRepeatedCells() {
        Tuples tuples = new Tuples(cells.clone(), corners, nodes.length / 3);
        BitSet kept = new BitSet(places.length);
        for (int rank = 0; rank < tuples.count(); rank = tuples.endOfRun(rank)) {
            kept.set(tuples.at(rank));
        }
        if (kept.cardinality() < places.length) {
            cells = IntStream.range(0, cells.length)
                    .filter(index -> kept.get(index / corners))
                    .map(index -> cells[index])
                    .toArray();
            places = kept.stream().map(cell -> places[cell]).toArray();
        }
    }

    private void flatten() {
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
                    places[cell],
                    "the cell at " + Points.describe(dimension, nodes, cells[corners * cell])
                            + " is degenerate: it has no " + (dimension == 2 ? "area" : "volume"));
        }
        if (measure < 0) {
            int first = cells[corners * cell];
            cells[corners * cell] = cells[corners * cell + 1];
            cells[corners * cell + 1] = first;
        }
    }

    private int[] tagFaces(Patches patches) {
        int[] faces = new int[dimension * cells.length + facets.length];
        Tuples.listFaces(cells, corners, faces);
        System.arraycopy(facets, 0, faces, dimension * cells.length, facets.length);
        Tuples tuples = new Tuples(faces, dimension, nodes.length / 3);
        int[] tags = new int[cells.length];
        Arrays.fill(tags, Mesh.INTERIOR);
        int rank = 0;
        while (rank < tuples.count()) {
            int end = tuples.endOfRun(rank);
            int listed = rank;
            while (listed < end && tuples.at(listed) < cells.length) {
                listed++;
            }
            if (listed == rank + 1) {
                tags[tuples.at(rank)] = patches.numberOf(namesOfFacets(tuples, listed, end));
            } else if (listed > rank + 2) {
                throw clash(
                        "the mesh is not a manifold: this cell and two others", tuples.at(rank + 2), tuples.at(rank));
            } else if (listed > rank && side(tuples.at(rank)) == side(tuples.at(rank + 1))) {
                throw clash(
                        "the mesh is folded: this cell and one that it overlaps", tuples.at(rank + 1), tuples.at(rank));
            }
            rank = end;
        }
        return tags;
    }

    private List<String> namesOfFacets(Tuples tuples, int from, int to) {
        Ints groups = listing.elements(dimension - 1).groups();
        return IntStream.range(from, to)
                .map(rank -> groups.get(tuples.at(rank) - cells.length))
                .sorted()
                .mapToObj(group -> listing.namesOf(dimension - 1, group))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** On which side of a face its cell lies, taking the face's vertices in ascending order. */
    private int side(int face) {
        int first = face - face % corners;
        int swaps = face - first;
        for (int a = first; a < first + corners; a++) {
            for (int b = a + 1; b < first + corners; b++) {
                swaps += a != face && b != face && cells[a] > cells[b] ? 1 : 0;
            }
        }
        return swaps % 2;
    }

    private RuntimeException clash(String who, int face, int otherFace) {
        int node = cells[face % corners == 0 ? face + 1 : face - 1];
        return listing.error(
                places[face / corners],
                who + " (see " + listing.describe(places[otherFace / corners]) + ") share "
                        + (dimension == 2 ? "an edge" : "a face") + " at " + Points.describe(dimension, nodes, node));
    }
}
