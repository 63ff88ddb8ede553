package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Extrapolates into missing values, breadth first: each gets the mean of its known neighbours. */
public final class GapFiller {
    /** The neighbours of node k are those from {@code starts[k]} up to {@code starts[k + 1]}. */
    private final int[] starts;

    private final int[] neighbours;

    public GapFiller(FieldGeometry geometry) {
        int[] links = geometry.links();
        starts = new int[geometry.nodeCount() + 1];
        for (int node : links) {
            starts[node]++;
        }
        for (int node = 1; node < starts.length; node++) {
            starts[node] += starts[node - 1];
        }
        neighbours = new int[links.length];
        for (int end = 0; end < links.length; end++) {
            neighbours[--starts[links[end]]] = links[end % 2 == 0 ? end + 1 : end - 1];
        }
    }

    /** Replaces each NaN. A piece of a mesh that has no value at all gets the mean of the rest. */
    public void fill(double[] values) {
        double mean = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(0);
        int[] ring = IntStream.range(0, values.length)
                .filter(node -> Double.isNaN(values[node]) && !Double.isNaN(meanAround(node, values)))
                .toArray();
        BitSet queued = new BitSet();
        while (ring.length > 0) {
            double[] found = Arrays.stream(ring)
                    .mapToDouble(node -> meanAround(node, values))
                    .toArray();
            for (int place = 0; place < ring.length; place++) {
                values[ring[place]] = found[place];
            }
            IntStream.Builder next = IntStream.builder();
            for (int node : ring) {
                for (int link = starts[node]; link < starts[node + 1]; link++) {
                    if (Double.isNaN(values[neighbours[link]]) && !queued.get(neighbours[link])) {
                        queued.set(neighbours[link]);
                        next.add(neighbours[link]);
                    }
                }
            }
            ring = next.build().toArray();
        }
        Arrays.setAll(values, node -> Double.isNaN(values[node]) ? mean : values[node]);
    }

    private double meanAround(int node, double[] values) {
        double sum = 0;
        int count = 0;
        for (int link = starts[node]; link < starts[node + 1]; link++) {
            if (!Double.isNaN(values[neighbours[link]])) {
                sum += values[neighbours[link]];
                count++;
            }
        }
        return sum / count;
    }
}
