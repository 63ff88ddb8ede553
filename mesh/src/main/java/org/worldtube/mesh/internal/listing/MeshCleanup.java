package org.worldtube.mesh.internal.listing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.Patches;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.domain.StoredField;
import org.worldtube.mesh.internal.geometry.Ints;

/** Turns a listing into a mesh: drops repeated cells and unused nodes, orients the cells, and finds the boundary. */
final class MeshCleanup {
    /** A cell is flat if moving its corners by this fraction of their coordinates could make it so. */
    private static final double ROUNDING = 1e-15;

    private final Listing listing;
    private final int dimension;
    private final int corners;
    private final Consumer<String> notes;
    private final double[] nodes;
    private final int[] cells;
    private final int[] facets;
    private final Ints places;
    private final Patches patches = new Patches();
    /** The cells whose first two corners have changed places. */
    private final BitSet flipped = new BitSet();

    MeshCleanup(Listing listing, Consumer<String> notes) {
        this.listing = listing;
        this.notes = notes;
        dimension = listing.dimension();
        corners = dimension + 1;
        nodes = listing.nodes().finish();
        cells = listing.elements(dimension).corners().finish();
        places = listing.elements(dimension).places();
        facets = listing.elements(dimension - 1).corners().finish();
    }

    CellMesh mesh() {
        if (dimension == 3 || liesAtZeroHeight()) {
            return mesh(Plane.LEVEL);
        }
        Bounds bounds = Points.bounds(Points.select(nodes, Ints.renumberUsed(cells.clone(), nodes.length / 3)));
        Plane plane = Plane.of(bounds);
        plane.flatten(nodes, listing.fields());
        plane.note().ifPresent(notes);
        try {
            return mesh(plane);
        } catch (BadInputException unsound) {
            if (plane != Plane.FROM_ABOVE) {
                throw unsound;
            }
            throw listing.error("its triangles form a surface in 3D, with z from " + bounds.minT() + " to "
                    + bounds.maxT() + ", and must then lie side by side when seen from above; but there: "
                    + unsound.getMessage());
        }
    }

    private CellMesh mesh(Plane plane) {
        int[] listedNodes = listing.fields().isEmpty() ? new int[0] : cells.clone();
        if (listing.isInPieces() || sharesNoNode()) {
            mergeCoincidentNodes();
        }
        for (int cell = 0; cell < places.size(); cell++) {
            orient(cell);
        }
        Adjacency adjacency = new Adjacency(listing, nodes, cells, facets, patches);
        int[] kept = adjacency.withoutRepetitions(cells, corners);
        int[] faceTags = adjacency.withoutRepetitions(adjacency.faceTags(), corners);
        examineWalls(kept, new BoundaryFaces(dimension, nodes, kept, faceTags));
        Patches regions = new Patches();
        int[] cellRegions = adjacency.withoutRepetitions(regionsOfListedCells(adjacency, regions), 1);
        double[] curved = dimension == 2 ? curvedTriangles(kept) : new double[0];
        int[] used = Ints.renumberUsed(kept, nodes.length / 3);
        Map<String, StoredField> fields = listing.fields().isEmpty()
                ? Map.of()
                : listing.fields()
                        .on(
                                new ListedFields.Provenance(
                                        listedNodes,
                                        places.finish(),
                                        adjacency::original,
                                        () -> listedCorners(adjacency)),
                                plane::turned);
        return new CellMesh(
                dimension,
                Points.select(nodes, used),
                kept,
                faceTags,
                Patches.keepUsed(faceTags, patches.names()),
                cellRegions,
                Patches.keepUsed(cellRegions, regions.names()),
                listing.declaredNames(),
                fields,
                curved);
    }

    private double[] curvedTriangles(int[] kept) {
        double[] curved = listing.edgeNodes().curvedTriangles(nodes, kept);
        Optional<double[]> fold = curved.length == 0 ? Optional.empty() : new CurvedTriangles(curved).fold();
        fold.ifPresent(point -> notes.accept("a curved triangle folds over itself at " + Points.describe(2, point, 0)
                + ", so all edges are taken as straight, and no error counts that; mesh it finer there, or in Gmsh"
                + " set Mesh.HighOrderOptimize"));
        return fold.isPresent() ? new double[0] : curved;
    }

    private boolean liesAtZeroHeight() {
        int z = 2;
        while (z < nodes.length && nodes[z] == 0) {
            z += 3;
        }
        return z >= nodes.length;
    }

    private void examineWalls(int[] kept, BoundaryFaces walls) {
        if (listing.origin() != Listing.Origin.MESHER) {
            OverlapCheck.find(dimension, nodes, kept, walls).ifPresent(point -> {
                throw listing.error("cells overlap at " + Points.describe(dimension, point, 0)
                        + "; cut the overlapping parts out of each other, or join them, and mesh them together"
                        + " (in Gmsh: BooleanDifference for a hole, BooleanFragments for a region)");
            });
        }
        walls.seam()
                .ifPresent(node -> notes.accept("cells touch without sharing their nodes, as at "
                        + Points.describe(dimension, nodes, node) + "; what lies between them is a wall"));
        if (facets.length == 0 && Arrays.stream(listing.nodeMarkers()).anyMatch(marker -> marker != 0)) {
            walls.nameByNodes(listing.nodeMarkers(), patches);
            notes.accept("no boundary elements have markers, so the boundary takes those of its nodes");
        }
    }

    /** A cell that is listed in several groups answers to the names of all. */
    private int[] regionsOfListedCells(Adjacency adjacency, Patches regions) {
        Ints groups = listing.elements(dimension).groups();
        Map<Integer, Integer> regionOfGroup = new HashMap<>();
        int[] cellRegions = new int[groups.size()];
        int region = 0;
        for (int cell = 0; cell < cellRegions.length; cell++) {
            if (cell == 0 || groups.get(cell) != groups.get(cell - 1)) {
                region = regionOfGroup.computeIfAbsent(
                        groups.get(cell), group -> regions.numberOf(listing.namesOf(dimension, group)));
            }
            int original = adjacency.original(cell);
            cellRegions[original] = original == cell ? region : regions.numberOfUnion(cellRegions[original], region);
        }
        return cellRegions;
    }

    private int[] listedCorners(Adjacency adjacency) {
        int[] listed = new int[cells.length];
        Arrays.setAll(listed, index -> index);
        flipped.stream().forEach(cell -> {
            listed[corners * cell]++;
            listed[corners * cell + 1]--;
        });
        return adjacency.withoutRepetitions(listed, corners);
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
            flipped.set(cell);
            int first = cells[corners * cell];
            cells[corners * cell] = cells[corners * cell + 1];
            cells[corners * cell + 1] = first;
        }
    }
}
