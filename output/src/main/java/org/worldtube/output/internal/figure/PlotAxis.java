package org.worldtube.output.internal.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis, with its ends as decimal logarithms if it is logarithmic. A linear one counts from 0. */
record PlotAxis(double low, double high, boolean logarithmic) {
    private static final int MAX_LABELS = 8;

    /** {@code label} is a number, or such as 2×10^3; empty for a minor tick. */
    record Tick(double value, String label) {}

    /** A logarithmic one spans a decade at least, and so has labels however few the values are. */
    static PlotAxis around(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = (logarithmic ? values.map(Math::log10) : values).summaryStatistics();
        if (!logarithmic) {
            return new PlotAxis(0, 1.03 * Math.max(1, range.getMax()), false);
        }
        double low = range.getCount() == 0 ? 0.5 : range.getMin();
        double high = Math.max(low, range.getMax());
        double margin = Math.max(0.05 * (high - low), (1.1 - (high - low)) / 2);
        return new PlotAxis(low - margin, high + margin, true);
    }

    /** From 0 at the low end to 1 at the high one. */
    double fraction(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    List<Tick> ticks() {
        List<Tick> ticks = new ArrayList<>();
        if (logarithmic) {
            int every = (int) Math.ceil((high - low) / MAX_LABELS);
            for (int power = (int) Math.floor(low); power <= high; power++) {
                ticks.add(new Tick(Math.pow(10, power), power % every == 0 ? "10^" + power : ""));
                for (int digit = 2; digit < 10 && every == 1; digit++) {
                    boolean labelled = high - low < 2 && (digit == 2 || digit == 5);
                    ticks.add(new Tick(digit * Math.pow(10, power), labelled ? digit + "×10^" + power : ""));
                }
            }
        } else {
            long step = 1;
            for (int turn = 0; high / step > MAX_LABELS; turn++) {
                // 1, 2, 5, 10, 20 and so on.
                step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
            }
            for (long value = 0; value <= high; value += step) {
                ticks.add(new Tick((double) value, String.valueOf(value)));
            }
        }
        ticks.removeIf(tick -> fraction(tick.value()) < 0 || fraction(tick.value()) > 1);
        return ticks;
    }
}
