package org.worldtube.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.worldtube.app.casefile.Case;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Probes;
import org.worldtube.output.Table;
import org.worldtube.support.Decimals;

/** report.html. Each part has a bound on its size, and together they stay under 5 MB. */
public final class Report {
    private static final int MOST_LINES = 500;
    private static final int MOST_SETTINGS = 200;
    private static final int MOST_LETTERS = 300;
    private static final int MOST_SOURCE_LETTERS = 20_000;
    private static final int MOST_PROBES = 8;

    private Report() {}

    /** The page for a study whose last level has this solution. */
    public static String html(
            Case study, ConvergenceTable levels, Solution solution, List<Probes.Point> probes, String outcome) {
        ConvergenceTable table = levels.last(MOST_LINES);
        Bounds bounds = solution.mesh().bounds();
        Map<String, Object> data = new HashMap<>(table.columns());
        data.put("degree", solution.degree());
        data.put("box", new double[] {bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY()});
        data.put("palette", Palette.css());
        data.put("frames", Film.of(solution));
        putProbes(solution, probes.subList(0, Math.min(MOST_PROBES, probes.size())), data);
        Map<String, String> parts = Map.of(
                "name", Html.escape(study.name()),
                "outcome", Html.escape(outcome),
                "source", Html.escape(shortened(source(study), MOST_SOURCE_LETTERS)),
                "table", Html.table(table.shown()),
                "mass", Html.table(massBalance(solution.massBalance())),
                "settings", Html.table(settings(study.settings())));
        return Page.of("report", study.name(), parts, data);
    }

    private static void putProbes(Solution solution, List<Probes.Point> points, Map<String, Object> data) {
        List<Map<String, ?>> curves = new ArrayList<>();
        data.put("probes", curves);
        if (points.isEmpty()) {
            return;
        }
        Probes probes = Probes.of(solution, points);
        data.put("t", probes.times());
        for (Probes.Point point : points) {
            String name = "(" + Decimals.exact(point.x()) + ", " + Decimals.exact(point.y()) + ")";
            List<Number> phi = Arrays.stream(probes.values(curves.size()))
                    .mapToObj(Report::plotted)
                    .toList();
            curves.add(Map.of("name", name, "x", point.x(), "y", point.y(), "phi", phi));
        }
    }

    /** With the digits that a plot can show, which halves the size of a curve. */
    private static Number plotted(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, MathContext.DECIMAL32) : Double.valueOf(value);
    }

    private static Table massBalance(MassBalance mass) {
        double supplied = Math.abs(mass.initial()) + Math.abs(mass.source()) + Math.max(0, -mass.outflow());
        double scale = supplied > 0 ? supplied : Math.abs(mass.remaining());
        return new Table(
                List.of("", "mass", "share"),
                List.of(
                        term("At the start", mass.initial(), scale),
                        term("+ from the source", mass.source(), scale),
                        term("− decayed", mass.decayed(), scale),
                        term("− net flow out through the walls", mass.outflow(), scale),
                        term("− at the end", mass.remaining(), scale),
                        term("= unaccounted for", mass.lost(), scale)),
                1);
    }

    private static List<String> term(String name, double mass, double scale) {
        return List.of(
                name,
                String.format(Locale.ROOT, "%.4e", mass),
                scale > 0 ? String.format(Locale.ROOT, "%.3f %%", 100 * mass / scale) : "");
    }

    private static Table settings(Map<String, String> settings) {
        List<List<String>> rows = new ArrayList<>();
        settings.forEach(
                (key, value) -> rows.add(List.of(shortened(key, MOST_LETTERS), shortened(value, MOST_LETTERS))));
        if (rows.size() > MOST_SETTINGS) {
            int omitted = rows.size() - MOST_SETTINGS;
            rows.subList(MOST_SETTINGS / 2, MOST_SETTINGS / 2 + omitted).clear();
            rows.add(MOST_SETTINGS / 2, List.of("…", omitted + " more"));
        }
        return new Table(List.of("key", "value"), rows, 2);
    }

    private static String source(Case study) {
        StringBuilder source = new StringBuilder();
        study.overrides().forEach(override -> source.append("# --set " + override + "\n"));
        return source + study.text();
    }

    private static String shortened(String text, int letters) {
        return text.length() > letters ? text.substring(0, letters) + "…" : text;
    }
}
