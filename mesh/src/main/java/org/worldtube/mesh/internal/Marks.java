package org.worldtube.mesh.internal;

/**
 * The marks of Arnold, Mukherjee and Pouly, "Locally adapted tetrahedral meshes using bisection" (2000), in a byte.
 *
 * <p>The refinement edge joins corners 0 and 1. Each of the two faces without that edge has a marked edge of its own,
 * named here by the corner of the face that it leaves out, its peak.
 */
final class Marks {
    static final int FLAGGED = 16;
    static final int CHILD = 32;

    private Marks() {}

    /** The peak of the face of corners {@code end}, 2 and 3, where {@code end} is 0 or 1. */
    static int peak(byte mark, int end) {
        return (mark >> (2 * end)) & 3;
    }

    static boolean isFlagged(byte mark) {
        return (mark & FLAGGED) != 0;
    }

    static boolean isChild(byte mark) {
        return (mark & CHILD) != 0;
    }

    /** Whether all marked edges lie in one plane. */
    static boolean isPlanar(byte mark) {
        return peak(mark, 0) == peak(mark, 1);
    }

    /**
     * Stores a positively oriented cell with its refinement edge first, by an even permutation of its corners.
     *
     * @param corners four vertices, then the tags of the faces opposite them, then those faces' peaks as corners
     * @param first a corner of the refinement edge
     * @param second its other corner
     * @return the peaks, packed
     */
    static int store(int[] corners, int first, int second, int[] cells, int[] faceTags, int cell) {
        // Exclusive-or with a constant is an even permutation; a rotation of the last three is one too.
        int step = first ^ second;
        int third = first ^ (step % 3 + 1);
        int fourth = 6 - first - second - third;
        int order = first | second << 2 | third << 4 | fourth << 6;
        int peaks = 0;
        for (int corner = 0; corner < 4; corner++) {
            int source = (order >> (2 * corner)) & 3;
            cells[4 * cell + corner] = corners[source];
            faceTags[4 * cell + corner] = corners[4 + source];
            if (corners[8 + second] == source) {
                peaks |= corner;
            }
            if (corners[8 + first] == source) {
                peaks |= corner << 2;
            }
        }
        return peaks;
    }
}
