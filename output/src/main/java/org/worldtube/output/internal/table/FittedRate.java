package org.worldtube.output.internal.table;

import java.util.List;
import java.util.stream.IntStream;

/** The least-squares slope of a column's logarithm against that of h, over the later half of the levels. */
public final class FittedRate {
    private FittedRate() {}

    public static double of(List<TableLine> lines, double[] values) {
        // Between levels too alike for a rate, h goes with the unknowns as it does between the others.
        double perGrowth = IntStream.range(1, lines.size())
                .mapToDouble(level -> lines.get(level).refinement() / logGrowth(lines, level))
                .reduce(Double.NaN, (earlier, later) -> Double.isFinite(later) ? later : earlier);
        double[] logH = new double[values.length];
        for (int level = 1; level < logH.length; level++) {
            double step = lines.get(level).refinement();
            logH[level] = logH[level - 1] - (Double.isNaN(step) ? perGrowth * logGrowth(lines, level) : step);
        }
        int[] later = IntStream.range((values.length - 1) / 2, values.length)
                .filter(level -> values[level] > 0)
                .toArray();
        double mean = IntStream.of(later).mapToDouble(level -> logH[level]).sum() / later.length;
        double covariance = 0;
        double variance = 0;
        for (int level : later) {
            covariance += (logH[level] - mean) * Math.log(values[level]);
            variance += (logH[level] - mean) * (logH[level] - mean);
        }
        return covariance / variance;
    }

    private static double logGrowth(List<TableLine> lines, int level) {
        return Math.log((double) lines.get(level).row().dofs()
                / lines.get(level - 1).row().dofs());
    }
}
