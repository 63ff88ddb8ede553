package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.worldtube.support.internal.Parallel;

/**
 * Finds the faces of simplices that have the same vertices. Face {@code corners * simplex + k} leaves out corner k, and
 * loose faces are numbered on from there. It sorts them by their least vertex, which takes one int a face.
 */
public final class Faces {
    private static final int MAX_FOR_INSERTION = 1000;
    private static final int GRAIN = 2048;

    /** Takes the numbers of equal faces, in ascending order, from {@code faces[from]} up to but without {@code to}. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int[] faces, int from, int to);
    }

    private final int[] simplices;
    private final int corners;
    private final int[] loose;
    private long[] keys = new long[MAX_FOR_INSERTION];

    /** For simplices of 2 to 4 corners. */
    public Faces(int[] simplices, int corners, int[] loose) {
        this.simplices = simplices;
        this.corners = corners;
        this.loose = loose;
    }

    public void forEachSet(int vertexCount, Visitor visitor) {
        forEachSet(vertexCount, Math.max(1, vertexCount), visitor);
    }

    /** Threads take so many vertices at a time. */
    private void forEachSet(int vertexCount, int grain, Visitor visitor) {
        int[] order = new int[simplices.length + loose.length / (corners - 1)];
        int[] ends = new int[vertexCount + 1];
        for (int face = 0; face < order.length; face++) {
            ends[minVertex(face) + 1]++;
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            ends[vertex + 1] += ends[vertex];
        }
        for (int face = 0; face < order.length; face++) {
            order[ends[minVertex(face)]++] = face;
        }
        Parallel.chunks(vertexCount, grain, (from, to) -> {
            Faces own = new Faces(simplices, corners, loose);
            for (int vertex = from; vertex < to; vertex++) {
                own.visitAt(order, vertex == 0 ? 0 : ends[vertex - 1], ends[vertex], visitor);
            }
        });
    }

    /** For each face, the other that has its vertices; -1 unless there is exactly one. */
    public static int[] twins(int[] simplices, int corners, int vertexCount) {
        int[] twins = new int[simplices.length];
        Arrays.fill(twins, -1);
        new Faces(simplices, corners, new int[0]).forEachSet(vertexCount, GRAIN, (faces, from, to) -> {
            if (to - from == 2) {
                twins[faces[from]] = faces[from + 1];
                twins[faces[from + 1]] = faces[from];
            }
        });
        return twins;
    }

    /** One of a face's vertices. */
    public int vertex(int face, int index) {
        if (face >= simplices.length) {
            return loose[(corners - 1) * (face - simplices.length) + index];
        }
        // Constant divisors are several times as fast.
        int omitted = corners == 3 ? face % 3 : face & (corners - 1);
        return simplices[face - omitted + (index < omitted ? index : index + 1)];
    }

    private int minVertex(int face) {
        return Math.min(
                vertex(face, 0), corners < 4 ? vertex(face, corners - 2) : Math.min(vertex(face, 1), vertex(face, 2)));
    }

    /** The same number for two faces with one least vertex if, and only if, they are equal. */
    private long key(int face) {
        long first = vertex(face, 0);
        long last = vertex(face, corners - 2);
        long middle = corners < 4 ? first : vertex(face, 1);
        return (Math.max(first, Math.max(middle, last)) << Integer.SIZE) | (corners < 4 ? 0 : (first ^ middle ^ last));
    }

    private void visitAt(int[] order, int from, int to, Visitor visitor) {
        if (to - from > MAX_FOR_INSERTION) {
            sortMany(order, from, to);
        }
        for (int next = from; next < to; next++) {
            int face = order[next];
            long key = key(face);
            int place = next;
            for (; place > from && keys[place - 1 - from] > key; place--) {
                keys[place - from] = keys[place - 1 - from];
                order[place] = order[place - 1];
            }
            keys[place - from] = key;
            order[place] = face;
        }
        int start = from;
        for (int end = from + 1; end <= to; end++) {
            if (end == to || keys[end - from] != keys[start - from]) {
                visitor.visit(order, start, end);
                start = end;
            }
        }
    }

    /** Keeps a vertex with very many cells from costing quadratic time. */
    private void sortMany(int[] order, int from, int to) {
        int[] sorted = IntStream.of(Arrays.copyOfRange(order, from, to))
                .boxed()
                .sorted(Comparator.comparingLong(this::key))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(sorted, 0, order, from, sorted.length);
        keys = new long[sorted.length];
    }
}
