package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Halves given edges and no others. All cells take them in one order, so the result conforms, but shapes get worse. */
public final class EdgeHalving {
    private final Midpoints midpoints;
    private final IntStream.Builder cells = IntStream.builder();
    private final IntStream.Builder faceTags = IntStream.builder();
    private final IntStream.Builder parents = IntStream.builder();

    private EdgeHalving(MeshArrays mesh) {
        midpoints = new Midpoints(mesh.coordinates());
    }

    /** Halves the edges of some faces, each 4 × cell + the corner opposite, but for those that run along t. */
    public static MeshArrays ofFaces(MeshArrays mesh, int[] faces) {
        EdgeHalving finer = new EdgeHalving(mesh);
        double[] at = mesh.coordinates();
        for (int face : faces) {
            for (int step = 1; step < 4; step++) {
                int a = mesh.cells()[face ^ step];
                int b = mesh.cells()[face ^ (step % 3 + 1)];
                if (at[3 * a] != at[3 * b] || at[3 * a + 1] != at[3 * b + 1]) {
                    finer.midpoints.of(a, b);
                }
            }
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            finer.split(
                    cell,
                    Arrays.copyOfRange(mesh.cells(), 4 * cell, 4 * cell + 4),
                    Arrays.copyOfRange(mesh.faceTags(), 4 * cell, 4 * cell + 4));
        }
        return LongestEdgeMarks.mark(
                        finer.midpoints.coordinates(),
                        finer.cells.build().toArray(),
                        finer.faceTags.build().toArray(),
                        finer.parents.build().toArray())
                .withRegionsOf(mesh);
    }

    private void split(int parent, int[] vertices, int[] tags) {
        int middle = Integer.MAX_VALUE;
        int[] ends = {};
        for (int a = 1; a < 4; a++) {
            for (int b = 0; b < a; b++) {
                if (midpoints.isHalved(vertices[a], vertices[b]) && midpoints.of(vertices[a], vertices[b]) < middle) {
                    middle = midpoints.of(vertices[a], vertices[b]);
                    ends = new int[] {a, b};
                }
            }
        }
        if (ends.length == 0) {
            Arrays.stream(vertices).forEach(cells);
            Arrays.stream(tags).forEach(faceTags);
            parents.add(parent);
        }
        for (int kept = 0; kept < ends.length; kept++) {
            int[] half = vertices.clone();
            int[] halfTags = tags.clone();
            half[ends[1 - kept]] = middle;
            halfTags[ends[kept]] = MeshArrays.INTERIOR;
            split(parent, half, halfTags);
        }
    }
}
