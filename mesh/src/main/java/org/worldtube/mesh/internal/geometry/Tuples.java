package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;

/** Sets of vertices, such as faces, put in an order in which equal ones are neighbours. It takes linear time. */
final class Tuples {
    private final int[] vertices;
    private final int width;
    private final int[] order;

    /** Takes over an array of {@code width} vertices a tuple. Equal tuples stay in their given order. */
    Tuples(int[] vertices, int width, int vertexCount) {
        this.vertices = vertices;
        this.width = width;
        int[] sorted = new int[vertices.length / width];
        for (int tuple = 0; tuple < sorted.length; tuple++) {
            sorted[tuple] = tuple;
            sortWithin(width * tuple);
        }
        int[] spare = new int[sorted.length];
        for (int place = width - 1; place >= 0; place--) {
            sortBy(place, vertexCount, sorted, spare);
            int[] done = spare;
            spare = sorted;
            sorted = done;
        }
        order = sorted;
    }

    int count() {
        return order.length;
    }

    /** The tuple at a rank of the order. */
    int at(int rank) {
        return order[rank];
    }

    /** The first rank after {@code rank} that holds other vertices. */
    int endOfRun(int rank) {
        int first = width * order[rank];
        for (int end = rank + 1; end < order.length; end++) {
            for (int place = 0; place < width; place++) {
                if (vertices[first + place] != vertices[width * order[end] + place]) {
                    return end;
                }
            }
        }
        return order.length;
    }

    /** Writes the vertices of each face of each simplex to the start of {@code faces}; face k leaves out corner k. */
    static void listFaces(int[] simplices, int corners, int[] faces) {
        int next = 0;
        for (int first = 0; first < simplices.length; first += corners) {
            for (int face = 0; face < corners; face++) {
                for (int corner = 0; corner < corners; corner++) {
                    if (corner != face) {
                        faces[next++] = simplices[first + corner];
                    }
                }
            }
        }
    }

    private void sortWithin(int first) {
        for (int next = first + 1; next < first + width; next++) {
            int vertex = vertices[next];
            int place = next;
            for (; place > first && vertices[place - 1] > vertex; place--) {
                vertices[place] = vertices[place - 1];
            }
            vertices[place] = vertex;
        }
    }

    private void sortBy(int place, int vertexCount, int[] from, int[] to) {
        int[] starts = new int[vertexCount + 1];
        for (int index = place; index < vertices.length; index += width) {
            starts[vertices[index] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        for (int tuple : from) {
            to[starts[vertices[width * tuple + place]]++] = tuple;
        }
    }
}
