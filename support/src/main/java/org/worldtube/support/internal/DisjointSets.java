package org.worldtube.support.internal;

import java.util.stream.IntStream;

/** The union-find structure on the numbers below a size. The least number of a set stands for it. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    public int find(int member) {
        int root = member;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    public void union(int first, int second) {
        int one = find(first);
        int other = find(second);
        parents[Math.max(one, other)] = Math.min(one, other);
    }
}
