package org.worldtube.mesh.internal;

/** One positively oriented cell while it is being marked. Each array has an entry for each corner. */
final class MarkedCell {
    /** For each ordered pair of corners, the third corner of the even permutation that begins with them. */
    private static final int[][] THIRD = {{-1, 2, 3, 1}, {3, -1, 0, 2}, {1, 3, -1, 0}, {2, 0, 1, -1}};

    private static final int SUM_OF_CORNERS = 1 + 2 + 3;

    final int[] vertices = new int[4];
    /** The tag of the face opposite. */
    final int[] faceTags = new int[4];
    /** The corner that the marked edge of the face opposite leaves out. */
    final int[] peaks = new int[4];

    private final int[] newCorner = new int[4];

    /** The corner that is none of these three. */
    static int remaining(int a, int b, int c) {
        return SUM_OF_CORNERS - a - b - c;
    }

    /**
     * Stores it with its refinement edge first, by an even permutation of its corners.
     *
     * @param first a corner of the refinement edge
     * @param second its other corner
     * @return its mark, without flags
     */
    int store(int first, int second, int[] allCells, int[] allFaceTags, int cell) {
        int third = THIRD[first][second];
        newCorner[first] = 0;
        newCorner[second] = 1;
        newCorner[third] = 2;
        newCorner[remaining(first, second, third)] = 3;
        for (int corner = 0; corner < 4; corner++) {
            allCells[4 * cell + newCorner[corner]] = vertices[corner];
            allFaceTags[4 * cell + newCorner[corner]] = faceTags[corner];
        }
        return Marks.ofPeaks(newCorner[peaks[second]], newCorner[peaks[first]]);
    }
}
