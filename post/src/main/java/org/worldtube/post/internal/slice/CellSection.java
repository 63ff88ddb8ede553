package org.worldtube.post.internal.slice;

import org.worldtube.mesh.Mesh;

/** The polygon in which a plane of constant time meets one tetrahedron after another. Its corners run anticlockwise. */
final class CellSection {
    /** A plane meets a cell at vertices and on edges. Of four edges in this order, the first and last lie opposite. */
    private static final int[][] PLACES = {
        {0, 0}, {1, 1}, {2, 2}, {3, 3}, {0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}
    };

    /** A corner: the mesh's vertices that it lies between, or one vertex twice, and where it is. */
    static final class Corner {
        final double[] barycentric = new double[4];
        int from;
        int to;
        double x;
        double y;
    }

    private final Mesh mesh;
    private final TimeSpans spans;
    private final double time;
    private final double[] heights = new double[4];
    private final Corner[] corners = {new Corner(), new Corner(), new Corner(), new Corner()};

    CellSection(Mesh mesh, TimeSpans spans, double time) {
        this.mesh = mesh;
        this.spans = spans;
        this.time = time;
    }

    Corner corner(int index) {
        return corners[index];
    }

    /** Cuts a cell, and returns the number of corners: fewer than three if the plane only touches it. */
    int cut(int cell) {
        for (int corner = 0; corner < 4; corner++) {
            heights[corner] = spans.after(mesh.coordinate(mesh.vertex(cell, corner), 2), time);
        }
        int count = 0;
        for (int[] place : PLACES) {
            double from = heights[place[0]];
            double to = heights[place[1]];
            if (place[0] == place[1] ? from == 0 : Math.signum(from) * Math.signum(to) < 0) {
                set(corners[count++], cell, place, from == 0 ? 0 : from / (from - to));
            }
        }
        if (count == 4) {
            swap(2, 3);
        }
        if (count > 2 && isClockwise(corners[0], corners[1], corners[2], corners[count - 1])) {
            swap(0, 2);
        }
        return count;
    }

    private void set(Corner corner, int cell, int[] place, double fraction) {
        corner.from = mesh.vertex(cell, place[0]);
        corner.to = mesh.vertex(cell, place[1]);
        corner.x = between(corner, 0, fraction);
        corner.y = between(corner, 1, fraction);
        for (int k = 0; k < 4; k++) {
            corner.barycentric[k] = k == place[0] ? 1 - fraction : k == place[1] ? fraction : 0;
        }
    }

    private double between(Corner corner, int axis, double fraction) {
        double start = mesh.coordinate(corner.from, axis);
        return start + fraction * (mesh.coordinate(corner.to, axis) - start);
    }

    private void swap(int a, int b) {
        Corner kept = corners[a];
        corners[a] = corners[b];
        corners[b] = kept;
    }

    private static boolean isClockwise(Corner a, Corner b, Corner c, Corner d) {
        return (c.x - a.x) * (d.y - b.y) < (c.y - a.y) * (d.x - b.x);
    }
}
