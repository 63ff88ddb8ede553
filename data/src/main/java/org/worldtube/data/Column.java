package org.worldtube.data;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The surface, the bottom or the mean at each node, from levels that come from the bottom up. */
final class Column {
    private final Selection.Layer layer;
    private final boolean zeroIsGround;
    private final double[][] sums;
    private final double[][] weights;
    private final BitSet flows = new BitSet();

    /** Models on a C grid with fixed levels write 0 below the floor, and then {@code zeroIsGround}. */
    Column(Selection.Layer layer, int components, int size, boolean zeroIsGround) {
        this.layer = layer;
        this.zeroIsGround = zeroIsGround;
        sums = new double[components][size];
        weights = new double[components][size];
    }

    void add(double[][] values, IntToDoubleFunction thickness) {
        for (int part = 0; part < sums.length; part++) {
            for (int node = 0; node < sums[part].length; node++) {
                double weight = thickness.applyAsDouble(node);
                boolean isLowest = weights[part][node] == 0 || (zeroIsGround && !flows.get(node));
                flows.set(node, flows.get(node) || Math.abs(values[part][node]) > 0);
                if (!Double.isNaN(weight * values[part][node]) && (isLowest || layer != Selection.Layer.BOTTOM)) {
                    boolean adds = layer == Selection.Layer.MEAN && !isLowest;
                    sums[part][node] = weight * values[part][node] + (adds ? sums[part][node] : 0);
                    weights[part][node] = weight + (adds ? weights[part][node] : 0);
                }
            }
        }
    }

    /** NaN where no level has a value. */
    double[][] values() {
        return IntStream.range(0, sums.length)
                .mapToObj(part -> IntStream.range(0, sums[part].length)
                        .mapToDouble(node -> sums[part][node] / weights[part][node])
                        .toArray())
                .toArray(double[][]::new);
    }
}
