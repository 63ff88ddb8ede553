package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.worldtube.adapt.Check;
import org.worldtube.adapt.ErrorSpan;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.output.Answers;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.MapGrid;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Summary;
import org.worldtube.output.Table;
import org.worldtube.support.Decimals;

/** report.html: the answers, and then the evidence. Each part has a bound on its size, and together they stay under 5 MB. */
public final class Report {
    private static final List<String> SCRIPTS =
            List.of("unpack", "raster", "colours", "overlays", "layers", "map", "tube", "controls");
    private static final int MAX_LINES = 500;
    private static final int MAX_SETTINGS = 200;
    private static final int MAX_CHARS = 300;
    private static final int MAX_SOURCE_CHARS = 20_000;

    private Report() {}

    /**
     * What the levels of a study have left.
     *
     * @param residuals the chart as SVG; empty if there is none
     */
    public record History(ConvergenceTable table, TubeLevels tubes, String residuals) {}

    /** The page for a study that ended with this level. */
    public static String html(
            Case study, History history, Level last, Answers answers, String outcome, Summary.Status status) {
        ConvergenceTable table = history.table().last(MAX_LINES);
        Wording words = new Wording(
                study.units(),
                MapGrid.coordinates(study.georeference(), study.mesh().bounds()));
        String massUnit = study.units().mass(hasDepth(study));
        AnswerSection found = new AnswerSection(study, answers, massUnit);
        BudgetSection budget =
                new BudgetSection(answers.budget(), last.solution().isSteady());
        Map<String, Object> data = new HashMap<>(new AnimationFrames(study, last.solution(), found.highest())
                .data(last.row().cells()));
        data.putAll(words.forScripts());
        data.put("levels", table.columns());
        data.put("earlier", history.tubes().before(last));
        data.put("residuals", history.residuals());
        data.put("degree", last.solution().degree());
        data.put("tolerance", study.stopping().tolerance());
        data.put("errorInTime", errorInTime(last));
        data.put("probes", found.probes());
        data.put("maps", found.maps());
        data.put("massUnit", Html.shortened(massUnit));
        data.put("budget", budget.curves());
        data.put("bounds", new double[] {
            answers.questions().bounds().low(), answers.questions().bounds().high()
        });
        answers.questions().threshold().ifPresent(threshold -> data.put("threshold", threshold));
        String budgetUnit = last.solution().isSteady() ? study.units().perTime(massUnit) : massUnit;
        Map<String, String> parts = Map.of(
                "name",
                Html.escape(study.name()),
                "species",
                species(study.problem()),
                "outcome",
                Html.escape(outcome),
                "verdict",
                status == Summary.Status.DONE ? "done" : "missed",
                "figures",
                Html.figures(figures(last)),
                "answers",
                found.html(),
                "budget",
                Html.table(budget.table(budgetUnit)),
                "table",
                Html.table(table.shown()) + AnswerSection.byLevel(table),
                "settings",
                Html.table(settings(study.settings())),
                "source",
                Html.escape(Html.shortened(source(study), MAX_SOURCE_CHARS)));
        return Page.of("report", SCRIPTS, study.name(), parts, data);
    }

    /** Links to the pages of the other species. */
    private static String species(Problem shown) {
        String root = shown.indexOf(StateField.OWN) == 0 ? "" : "../";
        return shown.species().size() == 1
                ? ""
                : shown.species().stream()
                        .map(own -> own.name().equals(shown.name())
                                ? "<b>" + Html.escape(own.name()) + "</b>"
                                : "<a href=\"" + root + OutputFolder.pathOf(own, "report.html") + "\">"
                                        + Html.escape(own.name()) + "</a>")
                        .collect(Collectors.joining(
                                " · ",
                                "<p>φ on this page is the species in bold: ",
                                ". Levels have the worst one's errors.</p>"));
    }

    private static boolean hasDepth(Case study) {
        return study.settings().entrySet().stream()
                .anyMatch(setting -> setting.getKey().matches("(?s)(problem|region\\..*)\\.depth")
                        && !"1".equals(setting.getValue()));
    }

    private static List<Html.Figure> figures(Level last) {
        Row row = last.row();
        List<Html.Figure> figures = new ArrayList<>();
        figures.add(new Html.Figure(
                "checked error",
                row.checked().isPresent() ? percent(row.checked().getAsDouble()) : "not checked",
                ""));
        row.error().ifPresent(error -> figures.add(new Html.Figure("true error", percent(error), "")));
        if (row.checked().isEmpty()) {
            figures.add(new Html.Figure("estimate", percent(last.accumulatedEstimate()), ""));
        }
        figures.add(new Html.Figure("unknowns", String.format(Locale.ROOT, "%,d", row.dofs()), ""));
        figures.add(new Html.Figure("solved in", Decimals.rounded(row.elapsedSeconds(), 3) + " s", ""));
        return figures;
    }

    private static String percent(double fraction) {
        return Decimals.rounded(100 * fraction, 3) + " %";
    }

    /** A staircase, of the latest level that was checked. */
    private static Map<String, Object> errorInTime(Level last) {
        List<ErrorSpan> spans = last.check().map(Check::inTime).orElse(List.of());
        Map<String, Object> curve = new HashMap<>(ChartCurve.of(
                spans.stream()
                        .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to()))
                        .toArray(),
                spans.stream()
                        .flatMapToDouble(span -> DoubleStream.of(span.error(), span.error()))
                        .toArray()));
        curve.put("name", "checked at level " + last.check().map(Check::level).orElse(last.index()));
        return curve;
    }

    private static Table settings(Map<String, String> settings) {
        List<List<String>> rows = new ArrayList<>();
        settings.forEach(
                (key, value) -> rows.add(List.of(Html.shortened(key, MAX_CHARS), Html.shortened(value, MAX_CHARS))));
        if (rows.size() > MAX_SETTINGS) {
            int omitted = rows.size() - MAX_SETTINGS;
            rows.subList(MAX_SETTINGS / 2, MAX_SETTINGS / 2 + omitted).clear();
            rows.add(MAX_SETTINGS / 2, List.of("…", omitted + " more"));
        }
        return new Table(List.of("key", "value"), rows, 2);
    }

    private static String source(Case study) {
        StringBuilder source = new StringBuilder();
        study.overrides().forEach(override -> source.append("# --set " + override + "\n"));
        return source + study.text();
    }
}
