package org.worldtube.app.report;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.worldtube.mesh.Georeference;

/** A surface as unpack.js reads it, in the case's coordinates. The page draws the cells, so zooming loses nothing. */
final class PackedSurface {
    /** Of a coordinate across the domain: a metre in 10 km still has 1600. */
    private static final int PLACE_STEPS = 1 << 24;
    /** What a linear triangle usually takes, with its share of the nodes. */
    private static final int LETTERS_PER_TRIANGLE = 14;
    /** The share of a simplified picture's room that goes to the true mesh. */
    private static final double MESH_SHARE = 0.3;

    private final Surface surface;
    private final double[] first;
    private final double[] second;

    private PackedSurface(Surface surface, Georeference earth) {
        this.surface = surface;
        first = new double[surface.x().length];
        second = new double[first.length];
        Arrays.fill(first, Double.NaN);
        Arrays.fill(second, Double.NaN);
        for (int node : surface.nodes()) {
            if (Double.isNaN(first[node])) {
                double[] point = earth.fromPlane(surface.x()[node], surface.y()[node]);
                first[node] = point[0];
                second[node] = point[1];
            }
        }
    }

    /** The surface itself if it fits into so many letters, and else a simplified one with its largest cells. */
    static Map<String, Object> withMesh(Surface surface, Georeference earth, int letters) {
        int forMesh = (int) (MESH_SHARE * letters);
        return exactly(surface, earth, letters).orElseGet(() -> {
            Surface fewer = Decimation.of(surface, (letters - forMesh) / LETTERS_PER_TRIANGLE);
            Map<String, Object> packed = new PackedSurface(fewer, earth).pack();
            packed.put("simplified", true);
            packed.put("mesh", new PackedSurface(surface.largestCells(forMesh / LETTERS_PER_TRIANGLE), earth).pack());
            return packed;
        });
    }

    /**
     * Tiles that divide the cells of a cut and need not share their nodes, with the cut as their mesh. If they do not fit
     * into so many letters, the cut gets their values at its nodes.
     */
    static Map<String, Object> ofTiles(Surface tiles, Surface cut, Georeference earth, int letters) {
        boolean divided = tiles.cellCount() > cut.cellCount();
        Optional<Map<String, Object>> mesh =
                divided ? exactly(cut.largestCells(cut.cellCount()), earth, letters) : Optional.empty();
        Optional<Map<String, Object>> exact = mesh.flatMap(lines -> exactly(tiles, earth, letters - length(lines)));
        if (exact.isPresent()) {
            exact.get().put("mesh", mesh.orElseThrow());
            return exact.get();
        }
        Map<String, Object> packed = withMesh(cut.withValuesOf(tiles), earth, letters);
        if (divided) {
            packed.put("simplified", true);
        }
        return packed;
    }

    private static Optional<Map<String, Object>> exactly(Surface surface, Georeference earth, int letters) {
        return Optional.of(surface)
                // A node takes two letters or more each time that a cell lists it, as a rule.
                .filter(whole -> 2L * whole.nodes().length <= letters)
                .map(whole -> new PackedSurface(whole, earth).pack())
                .filter(packed -> length(packed) <= letters);
    }

    private static int length(Map<String, Object> packed) {
        return String.valueOf(packed.get("cells")).length();
    }

    /** Cell by cell. A node is how many nodes ago it came, or 0 with its value and, for a corner, its place. */
    private Map<String, Object> pack() {
        Extent xs = Extent.of(first);
        Extent ys = Extent.of(second);
        ValueScale values = new ValueScale(Extent.of(surface.values()), ValueScale.STEPS);
        Varints cells = new Varints();
        int[] numbers = new int[first.length];
        boolean[] placed = new boolean[first.length];
        int[] previous = new int[3];
        int count = 0;
        int degree = surface.degree();
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            cells.add(surface.continues(cell) ? 1 : 0);
            for (int j = 0; j <= degree; j++) {
                for (int i = 0; i <= (surface.rectangles() ? degree : degree - j); i++) {
                    int node = surface.node(cell, i, j);
                    boolean isCorner = i % degree == 0 && j % degree == 0;
                    // The corner of a small tile may have come without its place, on the edge of a large one.
                    if (numbers[node] > 0 && (placed[node] || !isCorner)) {
                        cells.add(count + 1 - numbers[node]);
                        continue;
                    }
                    numbers[node] = ++count;
                    cells.add(0);
                    cells.addChange(values.step(surface.values()[node]), previous, 0);
                    if (isCorner) {
                        placed[node] = true;
                        cells.addChange(xs.step(first[node], PLACE_STEPS), previous, 1);
                        cells.addChange(ys.step(second[node], PLACE_STEPS), previous, 2);
                    }
                }
            }
        }
        Map<String, Object> packed = values.described();
        packed.putAll(Map.of("rectangles", surface.rectangles(), "degree", degree, "cells", cells.text()));
        packed.putAll(Map.of("x", xs.ends(), "y", ys.ends(), "placeSteps", PLACE_STEPS));
        return packed;
    }
}
