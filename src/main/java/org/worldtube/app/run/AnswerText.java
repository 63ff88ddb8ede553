package org.worldtube.app.run;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Units;
import org.worldtube.app.report.Wording;
import org.worldtube.app.text.Terminal;
import org.worldtube.output.Answers;
import org.worldtube.output.Maps;
import org.worldtube.output.ProbeAnswer;
import org.worldtube.output.Table;
import org.worldtube.support.Decimals;

/** The answers, as a run says them at its end. */
final class AnswerText {
    private static final int MAX_PROBES = 20;

    /** The checked error is seldom wrong by more. */
    private static final double ERROR_MARGIN = 2;

    /** A smaller fraction of the mass or of φ is not worth a warning. */
    private static final double NOTABLE = 1e-3;
    /** What the maps' own interpolation may add. */
    private static final double NOTABLE_IN_MAPS = 0.01;

    private final Case study;
    private final Answers answers;

    AnswerText(Case study, Answers answers) {
        this.study = study;
        this.answers = answers;
    }

    /** For a solution that is expected to have this relative error. */
    List<String> lines(double error) {
        List<String> lines = new ArrayList<>();
        List<ProbeAnswer> probes = answers.probes();
        if (!probes.isEmpty()) {
            lines.addAll(table(probes.subList(0, Math.min(MAX_PROBES, probes.size())))
                    .plain(Terminal.width())
                    .lines()
                    .toList());
        }
        if (probes.size() > MAX_PROBES) {
            lines.add("and " + (probes.size() - MAX_PROBES) + " more in summary.json");
        }
        answers.maps()
                .flatMap(Maps::typicalError)
                .filter(own -> own > NOTABLE_IN_MAPS)
                .ifPresent(own ->
                        lines.add("note: " + named(Wording.trustInMaps(own).replaceFirst("T", "t"))));
        if (answers.beyondBounds() > Math.max(NOTABLE, ERROR_MARGIN * error)) {
            lines.add("warning: output.bounds cut off " + Decimals.rounded(100 * answers.beyondBounds(), 2) + " % of "
                    + answers.problem().name() + ", more than its error explains; the true solution may leave them");
        }
        return lines;
    }

    private String named(String text) {
        return answers.problem().species().size() == 1
                ? text
                : answers.problem().name() + ": " + text;
    }

    private Table table(List<ProbeAnswer> probes) {
        Units units = study.units();
        String time = study.georeference().start().isPresent() ? "" : units.time();
        List<String> titles = new ArrayList<>(List.of(named("probe")));
        if (study.problem().isSteady()) {
            titles.add(Units.labelled("phi", units.concentration()));
        } else {
            titles.add(Units.labelled("peak", units.concentration()));
            titles.add(Units.labelled("at", time));
            titles.add(Units.labelled("dose", units.dose()));
            answers.questions()
                    .threshold()
                    .ifPresent(_threshold -> titles.addAll(
                            List.of(Units.labelled("arrival", time), Units.labelled("time above", units.time()))));
        }
        List<List<String>> rows = new ArrayList<>();
        Wording words = new Wording(units, study.georeference());
        for (ProbeAnswer answer : probes) {
            List<String> cells = List.of(
                    answer.probe().name(),
                    Wording.withPlainError(answer.peak(), answer.peakError()),
                    words.plainTime(answer.peakTime(), answers.peakTimeError(rows.size())),
                    Wording.withPlainError(answer.dose(), answer.doseError()),
                    words.plainTimeWithError(answer.arrival(), answer.arrivalError()),
                    Wording.withPlainError(answer.timeAbove(), answer.timeAboveError()));
            rows.add(cells.subList(0, titles.size()));
        }
        return new Table(titles, rows, 1);
    }
}
