package org.worldtube.mesh.internal;

/** The first marks of a mesh: each cell and each face marks its longest edge, so neighbours always agree. */
public final class LongestEdgeMarks {
    private LongestEdgeMarks() {}

    /** Marks conforming cells of either orientation. Their corners and face tags are reordered in place. */
    public static MeshArrays mark(double[] coordinates, int[] cells, int[] faceTags, int[] parents) {
        EdgeMetric metric = new EdgeMetric(coordinates, cells);
        byte[] marks = new byte[cells.length / 4];
        MarkedCell marked = new MarkedCell();
        int[] corners = marked.vertices;
        for (int cell = 0; cell < marks.length; cell++) {
            boolean inverted = MeshArrays.signedVolume(coordinates, cells, cell) < 0;
            for (int corner = 0; corner < 4; corner++) {
                int source = 4 * cell + (inverted && corner < 2 ? 1 - corner : corner);
                corners[corner] = cells[source];
                marked.faceTags[corner] = faceTags[source];
            }
            int first = 0;
            int second = 1;
            for (int a = 0; a < 4; a++) {
                marked.peaks[a] = peakOfFace(metric, corners, a);
                for (int b = a + 1; b < 4; b++) {
                    if (metric.isLonger(corners[a], corners[b], corners[first], corners[second])) {
                        first = a;
                        second = b;
                    }
                }
            }
            marks[cell] = (byte) marked.store(first, second, cells, faceTags, cell);
        }
        return new MeshArrays(coordinates, cells, faceTags, marks, parents);
    }

    private static int peakOfFace(EdgeMetric metric, int[] vertices, int opposite) {
        int a = opposite ^ 1;
        int b = opposite ^ 2;
        int c = opposite ^ 3;
        if (metric.isLonger(vertices[a], vertices[b], vertices[a], vertices[c])) {
            return metric.isLonger(vertices[a], vertices[b], vertices[b], vertices[c]) ? c : a;
        }
        return metric.isLonger(vertices[a], vertices[c], vertices[b], vertices[c]) ? b : a;
    }
}
