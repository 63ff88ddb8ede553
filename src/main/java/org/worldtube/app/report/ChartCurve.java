package org.worldtube.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** A curve in time as a chart takes it. */
public final class ChartCurve {
    /** A chart has about so many pixels across. */
    private static final int MAX_RUNS = 500;

    private ChartCurve() {}

    /** A long one is cut into runs of rows, which keep their minimum, their maximum and a gap. No peak is lost. */
    public static Map<String, Object> of(double[] times, double[] values) {
        TreeSet<Integer> rows = new TreeSet<>();
        int length = 1 + times.length / MAX_RUNS;
        for (int first = 0; first < times.length; first += length) {
            int minimum = first;
            int maximum = first;
            int gap = -1;
            for (int row = first; row < Math.min(times.length, first + length); row++) {
                minimum = values[row] < values[minimum] || Double.isNaN(values[minimum]) ? row : minimum;
                maximum = values[row] > values[maximum] || Double.isNaN(values[maximum]) ? row : maximum;
                gap = Double.isNaN(values[row]) ? row : gap;
            }
            rows.addAll(List.of(0, minimum, maximum, Math.max(0, gap), times.length - 1));
        }
        List<Number> x = new ArrayList<>();
        List<Number> y = new ArrayList<>();
        for (int row : rows) {
            x.add(plotted(times[row], 10));
            y.add(plotted(values[row], 7));
        }
        return Map.of("x", x, "y", y);
    }

    /** With the digits that a chart can show, which halves the size of a curve. */
    private static Number plotted(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros()
                : Double.valueOf(value);
    }
}
