package org.worldtube.mesh.internal;

/**
 * The edge marks of Arnold, Mukherjee and Pouly, "Locally adapted tetrahedral meshes using bisection" (2000), in a byte.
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

    /** The mark of a cell whose faces at the ends of the refinement edge have these peaks. */
    static int ofPeaks(int atFirstEnd, int atSecondEnd) {
        return atFirstEnd | atSecondEnd << 2;
    }
}
