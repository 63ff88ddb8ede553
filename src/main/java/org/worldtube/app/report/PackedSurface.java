package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.Georeference;
import org.worldtube.post.plot.Extent;
import org.worldtube.post.plot.Simplification;

/** A surface as unpack.js reads it, in the case's coordinates. The page draws the cells, so zooming loses nothing. */
final class PackedSurface {
    /** Of a coordinate across the domain: a metre in 10 km still has 1600. */
    private static final int PLACE_STEPS = 1 << 24;
    /** What a linear triangle usually takes, with its part of the nodes. */
    private static final int CHARS_PER_TRIANGLE = 14;
    /** The fraction of a simplified picture's room that goes to the true mesh. */
    private static final double MESH_FRACTION = 0.3;

    private PackedSurface() {}

    /** The surface itself if it fits into so many characters, and else a simplified one with its largest cells. */
    static Map<String, Object> withMesh(CellView surface, Georeference earth, int chars) {
        int forMesh = (int) (MESH_FRACTION * chars);
        return exactly(surface, earth, chars).orElseGet(() -> {
            CellView fewer = Simplification.decimated(surface, (chars - forMesh) / CHARS_PER_TRIANGLE);
            Map<String, Object> packed = pack(fewer, earth);
            packed.put("simplified", true);
            packed.put("mesh", pack(Simplification.largestCells(surface, forMesh / CHARS_PER_TRIANGLE), earth));
            return packed;
        });
    }

    /**
     * Subcells that divide the cells of a slice and need not share their nodes, with the slice as their mesh. If they
     * do not fit into so many characters, the slice gets their values at its nodes.
     */
    static Map<String, Object> ofSubcells(CellView subcells, CellView slice, Georeference earth, int chars) {
        boolean divided = subcells.cellCount() > slice.cellCount();
        Optional<Map<String, Object>> mesh = divided
                ? exactly(Simplification.largestCells(slice, slice.cellCount()), earth, chars)
                : Optional.empty();
        Optional<Map<String, Object>> exact = mesh.flatMap(lines -> exactly(subcells, earth, chars - length(lines)));
        if (exact.isPresent()) {
            exact.get().put("mesh", mesh.orElseThrow());
            return exact.get();
        }
        Map<String, Object> packed = withMesh(Simplification.withValuesOf(slice, subcells), earth, chars);
        if (divided) {
            packed.put("simplified", true);
        }
        return packed;
    }

    /** The outlines of a slice's largest cells. */
    static Map<String, Object> outlines(CellView slice, Georeference earth, int cells) {
        Map<String, Object> packed = pack(Simplification.largestCells(slice, cells), earth);
        packed.put("simplified", slice.cellCount() > cells);
        return packed;
    }

    private static Optional<Map<String, Object>> exactly(CellView surface, Georeference earth, int chars) {
        return Optional.of(surface)
                // A node takes two characters or more each time that a cell lists it, as a rule.
                .filter(whole -> 2L * whole.cellCount() * steps(whole).size() <= chars)
                .map(whole -> pack(whole, earth))
                .filter(packed -> length(packed) <= chars);
    }

    private static int length(Map<String, Object> packed) {
        return String.valueOf(packed.get("cells")).length();
    }

    static Extent range(CellView surface) {
        return Extent.of(IntStream.range(0, surface.nodeCount())
                .mapToDouble(surface::phi)
                .toArray());
    }

    /** The i and j of a cell's nodes, in the order in which unpack.js reads them. */
    private static List<int[]> steps(CellView surface) {
        List<int[]> steps = new ArrayList<>();
        for (int j = 0; j <= surface.degree(); j++) {
            for (int i = 0; i <= surface.degree() - (surface.shape() == CellView.Shape.TRIANGLE ? j : 0); i++) {
                steps.add(new int[] {i, j});
            }
        }
        return steps;
    }

    /** Cell by cell. A node is how many nodes ago it came, or 0 with its value and, for a corner, its place. */
    private static Map<String, Object> pack(CellView surface, Georeference earth) {
        List<int[]> steps = steps(surface);
        double[][] places = new double[surface.nodeCount()][];
        Extent xs = new Extent();
        Extent ys = new Extent();
        double[] point = new double[3];
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            for (int[] step : steps) {
                int node = surface.node(cell, step[0], step[1], 0);
                if (places[node] == null) {
                    surface.locate(node, point);
                    places[node] = earth.fromPlane(point[0], point[1]);
                    xs.include(places[node][0]);
                    ys.include(places[node][1]);
                }
            }
        }
        ValueScale values = new ValueScale(range(surface), ValueScale.STEPS);
        Varints cells = new Varints();
        int[] numbers = new int[places.length];
        boolean[] placed = new boolean[places.length];
        int[] previous = new int[3];
        int count = 0;
        int degree = surface.degree();
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            cells.add(Simplification.continues(surface, cell) ? 1 : 0);
            for (int[] step : steps) {
                int node = surface.node(cell, step[0], step[1], 0);
                boolean isCorner = step[0] % degree == 0 && step[1] % degree == 0;
                // The corner of a small subcell may have come without its place, on the edge of a large one.
                if (numbers[node] > 0 && (placed[node] || !isCorner)) {
                    cells.add(count + 1 - numbers[node]);
                    continue;
                }
                numbers[node] = ++count;
                cells.add(0);
                cells.addChange(values.step(surface.phi(node)), previous, 0);
                if (isCorner) {
                    placed[node] = true;
                    cells.addChange(xs.step(places[node][0], PLACE_STEPS), previous, 1);
                    cells.addChange(ys.step(places[node][1], PLACE_STEPS), previous, 2);
                }
            }
        }
        boolean rectangles = surface.shape() == CellView.Shape.RECTANGLE;
        Map<String, Object> packed = values.described();
        packed.putAll(Map.of("rectangles", rectangles, "degree", degree, "cells", cells.text()));
        packed.putAll(Map.of("x", xs.ends(), "y", ys.ends(), "placeSteps", PLACE_STEPS));
        return packed;
    }
}
