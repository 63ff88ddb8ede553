package org.worldtube.mesh.internal;

/**
 * Uniform (red) refinement. It cuts every cell into eight: four corners, and an octahedron split along its shortest diagonal (Zhang 1995). A box
 * becomes exactly the box with twice the bricks each way, which three bisections would mirror.
 */
public final class Octasection {
    /** A point of a cell is the set of the corners that it lies between, as bits; these are the three diagonals. */
    private static final int[] DIAGONAL_ENDS = {0b0011, 0b0101, 0b1001};

    private static final int ALL = 0b1111;

    private final MeshArrays mesh;
    private final int[] cells;
    private final int[] faceTags;
    private final int[] parents;
    private final int[] vertexAt = new int[ALL];
    private int count;

    private Octasection(MeshArrays mesh) {
        this.mesh = mesh;
        cells = new int[Math.multiplyExact(32, mesh.cellCount())];
        faceTags = new int[cells.length];
        parents = new int[8 * mesh.cellCount()];
    }

    /** The finer mesh is marked afresh, so this is for meshes that were never bisected. */
    public static MeshArrays refine(MeshArrays mesh) {
        Octasection finer = new Octasection(mesh);
        Midpoints midpoints = new Midpoints(mesh.coordinates());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            finer.findPoints(cell, midpoints);
        }
        double[] coordinates = midpoints.coordinates();
        EdgeMetric metric = new EdgeMetric(coordinates, mesh.cells());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            finer.findPoints(cell, midpoints);
            finer.split(cell, metric);
        }
        return LongestEdgeMarks.mark(coordinates, finer.cells, finer.faceTags, finer.parents)
                .withRegionsOf(mesh);
    }

    private void findPoints(int cell, Midpoints midpoints) {
        for (int a = 0; a < 4; a++) {
            vertexAt[1 << a] = mesh.cells()[4 * cell + a];
            for (int b = 0; b < a; b++) {
                vertexAt[1 << a | 1 << b] = midpoints.of(vertexAt[1 << a], vertexAt[1 << b]);
            }
        }
    }

    private void split(int cell, EdgeMetric metric) {
        for (int corner = 0; corner < 4; corner++) {
            int tip = 1 << corner;
            add(cell, tip | 1, tip | 2, tip | 4, tip | 8);
        }
        // In a box two diagonals tie; the one between the marked edges of the faces keeps the pattern.
        int diagonal = Marks.peak(mesh.marks()[cell], 0) == 2 ? 2 : 1;
        for (int other = 0; other < 3; other++) {
            if (rank(metric, other) < rank(metric, diagonal)) {
                diagonal = other;
            }
        }
        int pole = DIAGONAL_ENDS[diagonal];
        int east = DIAGONAL_ENDS[(diagonal + 1) % 3];
        int north = DIAGONAL_ENDS[(diagonal + 2) % 3];
        add(cell, pole, ALL ^ pole, east, north);
        add(cell, pole, ALL ^ pole, north, ALL ^ east);
        add(cell, pole, ALL ^ pole, ALL ^ east, ALL ^ north);
        add(cell, pole, ALL ^ pole, ALL ^ north, east);
    }

    private long rank(EdgeMetric metric, int diagonal) {
        return metric.rank(vertexAt[DIAGONAL_ENDS[diagonal]], vertexAt[ALL ^ DIAGONAL_ENDS[diagonal]]);
    }

    private void add(int parent, int... points) {
        for (int corner = 0; corner < 4; corner++) {
            int unused = ALL ^ (points[corner ^ 1] | points[corner ^ 2] | points[corner ^ 3]);
            cells[4 * count + corner] = vertexAt[points[corner]];
            faceTags[4 * count + corner] = unused == 0
                    ? MeshArrays.INTERIOR
                    : mesh.faceTags()[4 * parent + Integer.numberOfTrailingZeros(unused)];
        }
        parents[count++] = parent;
    }
}
