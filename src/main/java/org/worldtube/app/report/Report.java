package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.table.Line;
import org.worldtube.app.table.Table;
import org.worldtube.app.text.Decimals;
import org.worldtube.app.vtk.Cuts;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;

/** report.html. Each part has a bound on its size, and together they stay under 5 MB. */
public final class Report {
    private static final int MOST_LINES = 500;
    private static final int MOST_SETTINGS = 200;
    private static final int MOST_LETTERS = 300;
    private static final int MOST_SOURCE_LETTERS = 20_000;
    private static final int MOST_PROBES = 8;
    private static final int PROBE_TIMES = 401;

    private Report() {}

    /** The page for a study whose last level the film shows. */
    public static String html(Case study, List<Line> allLines, Film film, String outcome) {
        Solution solution = film.solution();
        List<Line> lines = allLines.subList(Math.max(0, allLines.size() - MOST_LINES), allLines.size());
        Bounds bounds = solution.mesh().bounds();
        double[] times = Cuts.equalTimes(bounds, PROBE_TIMES);
        List<Json> probes = study.output().probes().stream()
                .limit(MOST_PROBES)
                .map(probe -> new Json()
                        .put("name", "(" + Decimals.exact(probe.x()) + ", " + Decimals.exact(probe.y()) + ")")
                        .put("x", probe.x())
                        .put("y", probe.y())
                        .put("t", times)
                        .put(
                                "phi",
                                Arrays.stream(times)
                                        .map(time -> solution.at(probe.x(), probe.y(), time))
                                        .toArray()))
                .toList();
        Json data = Json.columns(lines)
                .put("degree", solution.degree())
                .put("box", new double[] {bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY()})
                .put("palette", Palette.css())
                .put("frames", film.frames())
                .put("probes", probes);
        Map<String, String> parts = Map.of(
                "name", Html.escape(study.name()),
                "outcome", Html.escape(outcome),
                "source", Html.escape(shortened(source(study), MOST_SOURCE_LETTERS)),
                "table", Html.table(Table.shown(lines)),
                "mass", Html.table(massBalance(solution.massBalance())),
                "settings", Html.table(settings(study.settings())));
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
