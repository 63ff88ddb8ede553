package org.worldtube.fem.internal.direct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Spent rows of fronts, by length, for one thread. Without it the garbage is several times the size of the factor. */
final class RowPool {
    private final List<Deque<double[]>> byLength = new ArrayList<>();

    double[] zeros(int length) {
        double[] row = length < byLength.size() ? byLength.get(length).poll() : null;
        if (row == null) {
            return new double[length];
        }
        Arrays.fill(row, 0);
        return row;
    }

    void takeBack(double[] row) {
        while (byLength.size() <= row.length) {
            byLength.add(new ArrayDeque<>(2));
        }
        byLength.get(row.length).push(row);
    }

    void clear() {
        byLength.clear();
    }
}
