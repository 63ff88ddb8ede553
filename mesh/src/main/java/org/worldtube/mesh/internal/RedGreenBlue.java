package org.worldtube.mesh.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.worldtube.mesh.internal.geometry.Faces;

/**
 * Red-green-blue refinement of triangles. A marked one has its three edges halved, and any that has a halved edge has
 * its longest halved too. Three halved edges give four similar triangles; fewer give bisections, of the longest edge
 * first, which keeps the angles bounded (Rivara 1984). It needs nothing but the triangles themselves.
 */
public final class RedGreenBlue {
    /** Squared lengths this close tie, so that units and the origin do not decide. */
    private static final double TIE = 1 + 1e-6;

    private static final int INTERIOR = MeshArrays.INTERIOR;

    /** The finer triangles, and the coarser one that holds each. */
    public record Refined(Triangles triangles, int[] parents) {}

    private final Triangles coarse;
    private final Midpoints midpoints;
    /** Edges are known by their sides: side 3k + c of triangle k is opposite its corner c. */
    private final BitSet halved = new BitSet();

    private final int[] corners;
    private final int[] edgeTags;
    private final int[] parents;
    private int count;

    private RedGreenBlue(Triangles coarse, int[] marked, boolean onlyBisect, Periodicity periodicity) {
        this.coarse = coarse;
        midpoints = new Midpoints(coarse.coordinates());
        markEdges(marked, onlyBisect, periodicity);
        parents = new int[coarse.count() + halved.cardinality()];
        corners = new int[3 * parents.length];
        edgeTags = new int[corners.length];
    }

    /** With {@code onlyBisect}, a marked triangle has just its longest edge halved. */
    public static Refined refine(Triangles coarse, int[] marked, boolean onlyBisect) {
        return refine(coarse, marked, onlyBisect, Periodicity.NONE);
    }

    /** An edge on a periodic wall is halved with its translate. */
    static Refined refine(Triangles coarse, int[] marked, boolean onlyBisect, Periodicity periodicity) {
        RedGreenBlue finer = new RedGreenBlue(coarse, marked, onlyBisect, periodicity);
        for (int triangle = 0; triangle < coarse.count(); triangle++) {
            finer.split(triangle);
        }
        int[] regions = Arrays.stream(finer.parents)
                .map(parent -> coarse.regions()[parent])
                .toArray();
        return new Refined(
                new Triangles(finer.midpoints.coordinates(), finer.corners, finer.edgeTags, regions), finer.parents);
    }

    private void markEdges(int[] marked, boolean onlyBisect, Periodicity periodicity) {
        int[] twins = Faces.twins(coarse.corners(), 3, coarse.vertexCount());
        for (Periodicity.Match match : periodicity.matches(Periodicity.Walls.of(coarse))) {
            match.twins().forEach((side, twin) -> {
                twins[side] = twin;
                twins[twin] = side;
            });
        }
        Deque<Integer> pending = new ArrayDeque<>();
        for (int triangle : marked) {
            for (int corner = 0; corner < 3; corner++) {
                pending.push(onlyBisect ? longestSide(triangle) : 3 * triangle + corner);
            }
            while (!pending.isEmpty()) {
                int side = pending.pop();
                if (side >= 0 && !halved.get(side)) {
                    halved.set(side);
                    pending.push(twins[side]);
                    pending.push(longestSide(side / 3));
                }
            }
        }
    }

    private int longestSide(int triangle) {
        int longest = 3 * triangle;
        for (int side = longest + 1; side < 3 * triangle + 3; side++) {
            longest = squaredLength(side) > TIE * squaredLength(longest) ? side : longest;
        }
        return longest;
    }

    private double squaredLength(int side) {
        double[] at = coarse.coordinates();
        int from = 3 * vertex(next(side));
        int to = 3 * vertex(next(next(side)));
        double x = at[to] - at[from];
        double y = at[to + 1] - at[from + 1];
        return x * x + y * y;
    }

    /** The corners are a, b and c, and bc is the longest edge. */
    private void split(int triangle) {
        int sideBc = longestSide(triangle);
        int sideCa = next(sideBc);
        int sideAb = next(sideCa);
        int a = vertex(sideBc);
        int b = vertex(sideCa);
        int c = vertex(sideAb);
        int tagBc = coarse.edgeTags()[sideBc];
        int tagCa = coarse.edgeTags()[sideCa];
        int tagAb = coarse.edgeTags()[sideAb];
        if (!halved.get(sideBc)) {
            add(triangle, a, b, c, tagBc, tagCa, tagAb);
            return;
        }
        int bc = midpoints.of(b, c);
        if (halved.get(sideCa) && halved.get(sideAb)) {
            int ca = midpoints.of(c, a);
            int ab = midpoints.of(a, b);
            add(triangle, a, ab, ca, INTERIOR, tagCa, tagAb);
            add(triangle, ab, b, bc, tagBc, INTERIOR, tagAb);
            add(triangle, ca, bc, c, tagBc, tagCa, INTERIOR);
            add(triangle, bc, ca, ab, INTERIOR, INTERIOR, INTERIOR);
        } else {
            addHalf(sideAb, bc, INTERIOR, tagBc);
            addHalf(sideCa, bc, tagBc, INTERIOR);
        }
    }

    /** The triangle of an old side and the new apex, bisected if that side is halved. The tags are of its other edges. */
    private void addHalf(int side, int apex, int tagAtFrom, int tagAtTo) {
        int from = vertex(next(side));
        int to = vertex(next(next(side)));
        int tag = coarse.edgeTags()[side];
        if (halved.get(side)) {
            int middle = midpoints.of(from, to);
            add(side / 3, apex, from, middle, tag, INTERIOR, tagAtFrom);
            add(side / 3, apex, middle, to, tag, tagAtTo, INTERIOR);
        } else {
            add(side / 3, apex, from, to, tag, tagAtTo, tagAtFrom);
        }
    }

    private void add(int parent, int a, int b, int c, int oppositeA, int oppositeB, int oppositeC) {
        System.arraycopy(new int[] {a, b, c}, 0, corners, 3 * count, 3);
        System.arraycopy(new int[] {oppositeA, oppositeB, oppositeC}, 0, edgeTags, 3 * count, 3);
        parents[count++] = parent;
    }

    /** The vertex opposite a side. */
    private int vertex(int side) {
        return coarse.corners()[side];
    }

    private static int next(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }
}
