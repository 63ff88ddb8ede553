package org.worldtube.mesh.internal;

import java.util.Arrays;

/**
 * Extrudes triangles in time. Each prism is cut into three cells along the diagonals that the order of the vertex
 * numbers gives, so that neighbours agree.
 */
public final class Extrusion {
    public static final int CELLS_PER_PRISM = 3;

    private Extrusion() {}

    /** Equal layers, one after another. Within a layer, triangle k has the cells 3k to 3k + 2. No cell has a parent. */
    public static MeshArrays of(Triangles base, double start, double end, int layers) {
        double[] times = new double[layers + 1];
        Arrays.setAll(times, level -> level == layers ? end : start + (end - start) * level / layers);
        return of(base, times);
    }

    /** The same with a layer between each two of these ascending times. */
    public static MeshArrays of(Triangles base, double[] times) {
        int layers = times.length - 1;
        int stride = base.vertexCount();
        double[] coordinates = new double[3 * stride * (layers + 1)];
        for (int vertex = 0; vertex < coordinates.length / 3; vertex++) {
            System.arraycopy(base.coordinates(), 3 * (vertex % stride), coordinates, 3 * vertex, 2);
            coordinates[3 * vertex + 2] = times[vertex / stride];
        }
        int[] regions = new int[CELLS_PER_PRISM * base.count() * layers];
        Arrays.setAll(regions, cell -> base.regions()[cell / CELLS_PER_PRISM % base.count()]);
        int[] cells = new int[4 * regions.length];
        int[] tags = new int[cells.length];
        for (int triangle = 0; triangle < base.count(); triangle++) {
            int[] sorted = Arrays.copyOfRange(base.corners(), 3 * triangle, 3 * triangle + 3);
            Arrays.sort(sorted);
            int[] sideTags = new int[3];
            for (int index = 3 * triangle; index < 3 * triangle + 3; index++) {
                sideTags[Arrays.binarySearch(sorted, base.corners()[index])] = base.edgeTags()[index];
            }
            for (int layer = 0; layer < layers; layer++) {
                int lowest = CELLS_PER_PRISM * (layer * base.count() + triangle);
                // A prism's cells are the runs of four in the sequence a, b, c, a', b', c'.
                for (int run = 0; run < CELLS_PER_PRISM; run++) {
                    for (int corner = 0; corner < 4; corner++) {
                        int step = run + corner;
                        int index = 4 * (lowest + run) + corner;
                        cells[index] = sorted[step % 3] + stride * (layer + step / 3);
                        tags[index] = corner == 0 || corner == 3 ? MeshArrays.INTERIOR : sideTags[step % 3];
                    }
                }
                tags[4 * lowest + 3] = layer == 0 ? MeshArrays.START : MeshArrays.INTERIOR;
                tags[4 * (lowest + 2)] = layer == layers - 1 ? MeshArrays.END : MeshArrays.INTERIOR;
            }
        }
        return LongestEdgeMarks.mark(coordinates, cells, tags, new int[0]).withRegions(regions);
    }
}
