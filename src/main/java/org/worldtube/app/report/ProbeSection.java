package org.worldtube.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Solution;
import org.worldtube.output.Probes;
import org.worldtube.output.Table;
import org.worldtube.support.Decimals;

/** The first few probes, as the report shows them. */
final class ProbeSection {
    private static final int MOST_PROBES = 8;
    private static final int SHOWN_DIGITS = 4;

    private final List<Probes.Point> points;
    private final Probes probes;

    ProbeSection(Solution solution, List<Probes.Point> all) {
        points = all.subList(0, Math.min(MOST_PROBES, all.size()));
        probes = Probes.of(solution, points);
    }

    double[] times() {
        return points.isEmpty() ? new double[0] : probes.times();
    }

    List<Map<String, ?>> curves() {
        List<Map<String, ?>> curves = new ArrayList<>();
        for (Probes.Point point : points) {
            List<Number> phi = Arrays.stream(probes.values(curves.size()))
                    .mapToObj(ProbeSection::plotted)
                    .toList();
            curves.add(Map.of("name", name(point), "x", point.x(), "y", point.y(), "phi", phi));
        }
        return curves;
    }

    /** Each probe's greatest value, and its time if there are several. */
    Table table() {
        double[] times = times();
        List<String> titles = times.length == 1 ? List.of("probe", "φ") : List.of("probe", "greatest φ", "at t");
        List<List<String>> rows = new ArrayList<>();
        for (Probes.Point point : points) {
            double[] values = probes.values(rows.size());
            int peak = 0;
            for (int row = 1; row < values.length; row++) {
                peak = values[row] > values[peak] || Double.isNaN(values[peak]) ? row : peak;
            }
            List<String> cells = List.of(
                    name(point),
                    Decimals.rounded(values[peak], SHOWN_DIGITS),
                    Decimals.rounded(times[peak], 2 * SHOWN_DIGITS));
            rows.add(cells.subList(0, titles.size()));
        }
        return new Table(titles, rows, 1);
    }

    private static String name(Probes.Point point) {
        return "(" + Decimals.exact(point.x()) + ", " + Decimals.exact(point.y()) + ")";
    }

    /** With the digits that a plot can show, which halves the size of a curve. */
    private static Number plotted(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, MathContext.DECIMAL32) : Double.valueOf(value);
    }
}
