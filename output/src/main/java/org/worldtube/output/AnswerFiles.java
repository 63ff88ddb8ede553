package org.worldtube.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.worldtube.adapt.Row;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.Escapes;

/** The files that hold {@link Answers}: the probes' curves, the budget, the maps and the summary. */
public final class AnswerFiles {
    private final OutputFolder folder;
    private final Legend legend;

    private AnswerFiles(OutputFolder folder, Legend legend) {
        this.folder = folder;
        this.legend = legend;
    }

    /**
     * Writes nothing yet.
     *
     * @throws org.worldtube.mesh.BadInputException if someone else's file has the name of one that the questions need
     */
    public static AnswerFiles in(OutputFolder folder, Questions questions, Legend legend) {
        List<OwnFile> kinds = new ArrayList<>(List.of(OwnFile.SUMMARY, OwnFile.BUDGET));
        if (!questions.probes().isEmpty()) {
            kinds.add(OwnFile.PROBES);
        }
        if (questions.maps()) {
            kinds.addAll(List.of(OwnFile.MAP_MESH, OwnFile.MAP_GRID));
            questions.threshold().ifPresent(_threshold -> kinds.add(OwnFile.EXCEEDANCE));
        }
        kinds.forEach(kind -> folder.requireFree(kind.path()));
        return new AnswerFiles(folder, legend);
    }

    /** The summary comes last, so the other files are there if it is. */
    public void write(Answers answers, Summary summary) {
        write(List.of(answers), List.of(summary.row()), summary);
    }

    /** The same for all species, each with its own row; see {@code Level.of} and {@link OutputFolder#pathOf}. */
    public void write(List<Answers> species, List<Row> rows, Summary summary) {
        species.forEach(this::write);
        folder.writeText(OwnFile.SUMMARY.path(), summary.json(species, rows, legend));
    }

    private void write(Answers answers) {
        Function<OwnFile, String> path = kind -> OutputFolder.pathOf(answers.problem(), kind.path());
        if (!answers.probes().isEmpty()) {
            folder.writeText(path.apply(OwnFile.PROBES), answers.curves().csv());
        }
        folder.writeText(
                path.apply(OwnFile.BUDGET),
                csv(answers.budget(), !answers.problem().wells().isEmpty()));
        answers.maps()
                .map(maps -> new MapFiles(maps, answers.questions(), legend))
                .ifPresent(files -> {
                    folder.write(path.apply(OwnFile.MAP_MESH), files.vtu()::writeTo);
                    folder.write(path.apply(OwnFile.MAP_GRID), files.netcdf()::writeTo);
                    answers.questions()
                            .threshold()
                            .ifPresent(threshold ->
                                    folder.writeText(path.apply(OwnFile.EXCEEDANCE), files.exceedance(threshold)));
                });
    }

    private static String csv(Budget budget, boolean hasWells) {
        StringBuilder text = new StringBuilder("t,initial,sources,decayed,remaining");
        for (String wall : budget.last().walls().keySet()) {
            text.append(',').append(Escapes.csv("walls." + wall + ".in"));
            text.append(',').append(Escapes.csv("walls." + wall + ".out"));
        }
        text.append(hasWells ? ",imbalance,pumped\n" : ",imbalance\n");
        for (Budget.Row row : budget.rows()) {
            for (double term :
                    new double[] {row.time(), row.initial(), row.sources(), row.decayed(), row.remaining()}) {
                text.append(term).append(',');
            }
            for (Budget.Flow flow : row.walls().values()) {
                text.append(flow.in()).append(',').append(flow.out()).append(',');
            }
            text.append(row.imbalance())
                    .append(hasWells ? "," + row.pumped() : "")
                    .append('\n');
        }
        return text.toString();
    }
}
