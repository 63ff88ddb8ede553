package org.worldtube.app.report;

import java.util.ArrayList;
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

/** report.html. Each part has a bound on its size, and together they stay under 5 MB. */
public final class Report {
    private static final int MOST_LINES = 500;
    private static final int MOST_SETTINGS = 200;
    private static final int MOST_LETTERS = 300;
    private static final int MOST_SOURCE_LETTERS = 20_000;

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
        ProbeSection section = new ProbeSection(solution, probes);
        data.put("t", section.times());
        data.put("probes", section.curves());
        Map<String, String> parts = Map.of(
                "name",
                Html.escape(study.name()),
                "outcome",
                Html.escape(outcome),
                "source",
                Html.escape(shortened(source(study), MOST_SOURCE_LETTERS)),
                "table",
                Html.table(table.shown()),
                "probes",
                Html.table(section.table()),
                "mass",
                Html.table(
                        solution.isSteady()
                                ? steadyBalance(solution.massBalance())
                                : massBalance(solution.massBalance())),
                "settings",
                Html.table(settings(study.settings())));
        return Page.of("report", study.name(), parts, data);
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

    /** The one layer of a steady mesh lasts one unit of time, so its masses are rates. */
    private static Table steadyBalance(MassBalance mass) {
        return new Table(
                List.of("", "mass per time"),
                List.of(
                        rate("From the source", mass.source()),
                        rate("− decayed", mass.decayed()),
                        rate("− net flow out through the walls", mass.outflow()),
                        rate("= unaccounted for", mass.source() - mass.decayed() - mass.outflow())),
                1);
    }

    private static List<String> rate(String name, double rate) {
        return List.of(name, String.format(Locale.ROOT, "%.4e", rate));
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
