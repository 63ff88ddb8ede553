package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Units;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Answers;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.MapGrid;
import org.worldtube.output.Maps;
import org.worldtube.output.ProbeAnswer;
import org.worldtube.output.Table;
import org.worldtube.support.Decimals;

/** How much arrives where and when: the probes, and what holds for the whole domain. */
final class AnswerSection {
    private static final int MAX_PROBES = 100;
    private static final int MAX_CURVES = 8;
    private static final int MAX_COLUMNS = 16;
    /** As a fraction of the run, so that a peak at the start is at 0. */
    private static final double TIME_ROUNDING = 1e-8;

    private final Answers answers;
    private final boolean steady;
    private final Units units;
    private final Georeference earth;
    private final OptionalDouble threshold;
    private final Wording words;
    private final Bounds domain;
    private final String massUnit;
    /** The numbers of the probes on the page, the highest peak first. */
    private final List<Integer> highest;

    AnswerSection(Case study, Answers answers, String massUnit) {
        this.massUnit = massUnit;
        domain = study.mesh().bounds();
        this.answers = answers;
        steady = study.problem().isSteady();
        units = study.units();
        earth = MapGrid.coordinates(study.georeference(), domain);
        threshold = answers.questions().threshold();
        words = new Wording(units, study.georeference());
        highest = IntStream.range(0, answers.probes().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        probe -> -answers.probes().get(probe).peak()))
                .limit(MAX_PROBES)
                .toList();
    }

    List<ProbeAnswer> highest() {
        return highest.stream().map(answers.probes()::get).toList();
    }

    String html() {
        String probes = highest.isEmpty() ? "" : Html.table(table());
        return probes + Html.figures(overall()) + "<p>" + Html.escape(String.join(" ", notes())) + "</p>";
    }

    /** In the case's order. */
    List<Map<String, Object>> probes() {
        List<Map<String, Object>> probes = new ArrayList<>();
        for (int index : highest.stream().sorted().toList()) {
            ProbeAnswer answer = answers.probes().get(index);
            double[] place = earth.fromPlane(answer.probe().x(), answer.probe().y());
            Map<String, Object> probe = new HashMap<>(Map.of("name", name(answer), "x", place[0], "y", place[1]));
            if (!steady && highest.indexOf(index) < MAX_CURVES) {
                probe.put(
                        "curve",
                        ChartCurve.of(answers.curves().times(), answers.curves().values(index)));
                probe.put("peak", new double[] {answer.peakTime(), answer.peak(), answer.peakError()});
            }
            probes.add(probe);
        }
        return probes;
    }

    /** None for a steady solution, whose one frame says it all. */
    Map<String, Object> maps() {
        return answers.maps()
                .filter(_maps -> !steady)
                .map(maps -> PackedGrid.of(maps, maps.grid(earth), threshold))
                .orElse(Map.of());
    }

    private Table table() {
        List<String> titles =
                new ArrayList<>(List.of("probe", Units.labelled(steady ? "φ" : "peak", units.concentration())));
        if (!steady) {
            titles.addAll(List.of(words.timeTitle("time of peak"), Units.labelled("dose", units.dose())));
        }
        if (!steady && threshold.isPresent()) {
            titles.addAll(List.of(words.timeTitle("arrival"), Units.labelled("time above", units.time())));
        }
        List<List<String>> rows = highest.stream()
                .sorted()
                .map(probe -> cells(probe).subList(0, titles.size()))
                .toList();
        return new Table(titles, rows, 1);
    }

    private List<String> cells(int probe) {
        ProbeAnswer answer = answers.probes().get(probe);
        return List.of(
                name(answer),
                Wording.withError(answer.peak(), answer.peakError()),
                words.time(answer.peakTime(), answers.peakTimeError(probe)),
                Wording.withError(answer.dose(), answer.doseError()),
                words.timeWithError(answer.arrival(), answer.arrivalError()),
                Wording.withError(answer.timeAbove(), answer.timeAboveError()));
    }

    /** Those of the first probes, level by level; empty unless they steered the study. */
    static String byLevel(ConvergenceTable table) {
        List<String> titles = table.answerTitles().stream().limit(MAX_COLUMNS).toList();
        List<List<String>> rows = table.rows().stream()
                .<List<String>>map(row -> new ArrayList<>(List.of(Integer.toString(row.level()))))
                .toList();
        for (String title : titles) {
            double[] values = table.column(title);
            double[] errors = table.column(title.replaceFirst("\\(", "_error("));
            IntStream.range(0, values.length)
                    .forEach(row -> rows.get(row).add(Wording.withError(values[row], errors[row])));
        }
        return titles.isEmpty()
                ? ""
                : "<p>The answers, level by level. On a checked level they are those of the richer solve.</p>"
                        + Html.table(new Table(
                                Stream.concat(
                                                Stream.of("level"),
                                                titles.stream().map(Html::shortened))
                                        .toList(),
                                rows,
                                0));
    }

    private List<Html.Figure> overall() {
        List<Html.Figure> figures = new ArrayList<>();
        answers.maps().ifPresent(maps -> figures.add(maximum(maps)));
        threshold.ifPresent(value -> figures.add(
                new Html.Figure("threshold", Wording.withUnit(Decimals.exact(value), units.concentration()), "")));
        if (!steady) {
            String centre = answers.centre()
                    .map(point -> "centred at " + words.place(point.x(), point.y(), domain))
                    .orElse("");
            figures.add(new Html.Figure(
                    "mass at the end",
                    Wording.withUnit(Wording.number(answers.budget().last().remaining()), massUnit),
                    centre));
        }
        return figures;
    }

    private Html.Figure maximum(Maps maps) {
        CellView max = maps.cells(Maps.Quantity.MAX);
        int top = 0;
        for (int node = 1; node < max.nodeCount(); node++) {
            top = max.phi(node) > max.phi(top) || Double.isNaN(max.phi(top)) ? node : top;
        }
        double[] point = new double[3];
        max.locate(top, point);
        double step = TIME_ROUNDING * domain.duration();
        String when = steady
                ? ""
                : ", "
                        + words.moment(step
                                * Math.round(maps.cells(Maps.Quantity.MAX_TIME).phi(top) / step));
        return new Html.Figure(
                "greatest φ on the map",
                Wording.withUnit(
                        maps.quantities().contains(Maps.Quantity.MAX_ERROR)
                                ? Wording.withError(
                                        max.phi(top),
                                        maps.cells(Maps.Quantity.MAX_ERROR).phi(top))
                                : Decimals.rounded(max.phi(top), 3),
                        units.concentration()),
                "at " + words.place(point[0], point[1], domain) + when);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (highest.isEmpty()) {
            notes.add("Name places in output.probes to get their values here, with error bars.");
        } else if (highest().stream().anyMatch(answer -> Double.isNaN(answer.peakError()))) {
            notes.add("There are no error bars, since no richer solve was made.");
        } else {
            notes.add("± is the numerical error that a richer solve shows. It does not cover errors of the model or its"
                    + " data.");
        }
        answers.maps().flatMap(Maps::typicalError).ifPresent(error -> notes.add(Wording.trustInMaps(error) + "."));
        if (!steady && !highest.isEmpty()) {
            notes.add("The dose is the integral of φ over time.");
        }
        if (answers.probes().size() > highest.size()) {
            notes.add("These are the " + highest.size() + " highest of "
                    + answers.probes().size() + " probes; summary.json has all.");
        }
        if (!steady && highest.size() > MAX_CURVES) {
            notes.add("The chart shows the " + MAX_CURVES + " highest.");
        }
        Range bounds = answers.questions().bounds();
        if (Double.isFinite(bounds.low()) || Double.isFinite(bounds.high())) {
            notes.add("output.bounds cut off " + Decimals.rounded(100 * answers.beyondBounds(), 2)
                    + " % of φ, in the L2 norm.");
        }
        return notes;
    }

    private static String name(ProbeAnswer answer) {
        return Wording.probe(answer.probe().name());
    }
}
