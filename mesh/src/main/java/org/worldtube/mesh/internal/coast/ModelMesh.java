package org.worldtube.mesh.internal.coast;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The water of a model's triangles: it is bounded by the edges that only one of them has. */
public final class ModelMesh {
    private ModelMesh() {}

    /** Three corners for each triangle, counter-clockwise, and two nodes for each edge that is known to be sea. */
    public static Water of(ModelNodes nodes, int[] corners, int[] openEdges) {
        LongStream.Builder wanted = LongStream.builder();
        for (int first = 0; first < corners.length; first += 3) {
            int[] triangle = Arrays.copyOfRange(corners, first, first + 3);
            boolean isWanted = nodes.box() == null || nodes.wantedArea(triangle) != 0;
            for (int side = 0; side < 3 && isWanted; side++) {
                wanted.add(edge(triangle[side], triangle[(side + 1) % 3]));
            }
        }
        long[] edges = wanted.build().sorted().toArray();
        long[] open = IntStream.range(0, openEdges.length)
                .mapToLong(end -> edge(openEdges[end], openEdges[end ^ 1]))
                .sorted()
                .toArray();
        WaterBoundary boundary = new WaterBoundary();
        for (long edge : edges) {
            int from = (int) (edge >> Integer.SIZE);
            int to = (int) edge;
            if (Arrays.binarySearch(edges, edge(to, from)) < 0) {
                boundary.add(nodes.at(from), nodes.at(to), Arrays.binarySearch(open, edge) >= 0);
            }
        }
        return boundary.water(nodes);
    }

    private static long edge(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }
}
