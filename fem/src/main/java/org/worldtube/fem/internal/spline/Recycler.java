package org.worldtube.fem.internal.spline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.worldtube.support.internal.Parallel;

/**
 * Hands each round of an iteration the arrays of the round before, uncleared. Fresh ones would miss every cache, and make
 * the heap grow to many times what is live.
 */
final class Recycler implements IntFunction<double[]> {
    private static final int PARTS = 8;

    private final List<double[]> arrays = new ArrayList<>();
    private int used;

    /** Visits each plane of equal t, on all cores. A plane's products last until the visit ends. */
    static void forEachPlane(Tensor tensor, ObjIntConsumer<Tensor> visitor) {
        int[] shape = {tensor.shape()[0], tensor.shape()[1], 1};
        int count = tensor.shape()[2];
        Parallel.chunks(count, Math.max(1, count / PARTS), (from, to) -> {
            Recycler recycler = new Recycler();
            for (int index = from; index < to; index++) {
                visitor.accept(recycler.begin(shape, tensor.plane(index).values()), index);
            }
        });
    }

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
