package org.worldtube.fem.internal.spline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Hands each round of an iteration the arrays of the round before, uncleared. Fresh ones would miss every cache, and make
 * the heap grow to many times what is live.
 */
final class Recycler implements IntFunction<double[]> {
    private final List<double[]> arrays = new ArrayList<>();
    private int used;

    /** Begins a round with a tensor whose products take their arrays from here. Those of earlier rounds become void. */
    Tensor begin(int[] shape, double[] values) {
        used = 0;
        return new Tensor(shape, values, this);
    }

    @Override
    public double[] apply(int length) {
        for (int index = used; index < arrays.size(); index++) {
            if (arrays.get(index).length == length) {
                arrays.set(index, arrays.set(used, arrays.get(index)));
                return arrays.get(used++);
            }
        }
        arrays.add(used, new double[length]);
        return arrays.get(used++);
    }
}
