package org.worldtube.fem.internal.direct;

import java.util.Arrays;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/**
 * Orders some cells of a mesh from one of two far vertices, the poles, to the other, by counting edges. Its cuts follow
 * the cells, where one across x, y or t would pass through most of those that are stretched along a slant.
 */
final class PoleOrder {
    private final DofMap vertices;
    private final boolean[] chosen;
    private final int[] queue;
    /** One more than the number of edges from each pole; 0 for a vertex that was not reached. */
    private final int[][] distances;

    PoleOrder(Mesh mesh) {
        vertices = DofMap.of(mesh.vertexCount(), 4, mesh.arrays().cells());
        chosen = new boolean[mesh.cellCount()];
        queue = new int[mesh.vertexCount()];
        distances = new int[2][mesh.vertexCount()];
    }

    /** Writes the cells in a range of {@code cells} to the same range of {@code order}. */
    void sort(int[] cells, int from, int to, int[] order) {
        choose(cells, from, to, true);
        int pole = vertices.dofs()[4 * cells[from]];
        // The first search only finds a pole.
        for (int search = 0; search < 3; search++) {
            int[] distance = distances[search % 2];
            for (int place = 4 * from; place < 4 * to; place++) {
                distance[vertices.dofs()[4 * cells[place / 4] + place % 4]] = 0;
            }
            pole = farthestFrom(pole, distance);
        }
        choose(cells, from, to, false);
        long[] keys = new long[to - from];
        Arrays.setAll(keys, index -> rank(cells[from + index]) << Integer.SIZE | cells[from + index]);
        Arrays.sort(keys);
        for (int index = 0; index < keys.length; index++) {
            order[from + index] = (int) keys[index];
        }
    }

    private void choose(int[] cells, int from, int to, boolean value) {
        for (int position = from; position < to; position++) {
            chosen[cells[position]] = value;
        }
    }

    /** Cells that no edge leads to come first. */
    private long rank(int cell) {
        if (distances[0][vertices.dofs()[4 * cell]] == 0) {
            return Integer.MIN_VALUE;
        }
        long sum = 0;
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            sum += distances[0][vertices.dofs()[place]] - distances[1][vertices.dofs()[place]];
        }
        return sum;
    }

    private int farthestFrom(int start, int[] distance) {
        int size = 0;
        queue[size++] = start;
        distance[start] = 1;
        for (int next = 0; next < size; next++) {
            int vertex = queue[next];
            for (int use = vertices.starts()[vertex]; use < vertices.starts()[vertex + 1]; use++) {
                int cell = vertices.uses()[use] / 4;
                for (int place = 4 * cell; place < 4 * cell + 4 && chosen[cell]; place++) {
                    int neighbour = vertices.dofs()[place];
                    if (distance[neighbour] == 0 && !isApex(neighbour)) {
                        distance[neighbour] = distance[vertex] + 1;
                        queue[size++] = neighbour;
                    }
                }
            }
        }
        return queue[size - 1];
    }

    /** Triangles come as a cone, whose apex is one edge from everything. */
    private boolean isApex(int vertex) {
        return vertices.starts()[vertex + 1] - vertices.starts()[vertex] == chosen.length;
    }
}
