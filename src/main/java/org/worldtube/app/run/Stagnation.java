package org.worldtube.app.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.support.Decimals;

/** Tells when refinement has stopped lowering the error, so that a run does not fill the memory in vain. */
final class Stagnation {
    /** The latest levels are judged once they span so much growth in the unknowns, or once there are so many. */
    private static final int GROWTH = 4;

    private static final int LEVELS = 30;

    /** Coarser slabs cost little, and may still be looking for a layer. */
    private static final int MIN_DOFS_PER_SLAB = 25_000;

    /** The last error over their median. At the slowest rate that a jump has, dofs^(−1/6), it is 0.89. */
    private static final double STAGNANT = 0.97;

    private Stagnation() {}

    /** Why the run should end with this level, the last of the table. It judges the error that steers the mesh. */
    static Optional<String> of(ConvergenceTable table, Level last, Stopping stopping) {
        boolean answersLead = stopping.areAnswersMissedBy(last)
                && (!stopping.isFieldMissedBy(last)
                        || last.goal().orElseThrow().estimate() > stopping.answerTolerance());
        if (!answersLead) {
            return stopping.isFieldMissedBy(last) ? of(table.rows(), last) : Optional.empty();
        }
        return ofAnswers(table, "answer_estimate", last).or(() -> ofAnswers(table, "answer_error", last));
    }

    /** They scatter from level to level, so the later levels' least is held against the earlier ones' median. */
    private static Optional<String> ofAnswers(ConvergenceTable table, String column, Level last) {
        double[] all = table.column(column);
        int[] known = IntStream.range(0, all.length).filter(row -> all[row] > 0).toArray();
        List<Row> rows = Arrays.stream(known).mapToObj(table.rows()::get).toList();
        int first = all[all.length - 1] > 0 ? Math.min(firstJudged(rows, last), rows.size() - 3) : -1;
        if (first < 0) {
            return Optional.empty();
        }
        double[] errors =
                Arrays.stream(known).skip(first).mapToDouble(row -> all[row]).toArray();
        int half = errors.length / 2;
        Arrays.sort(errors, 0, half);
        Arrays.sort(errors, half, errors.length);
        return errors[half] > STAGNANT * errors[half / 2]
                ? Optional.of(message(column, rows.subList(first, rows.size()), errors[half]))
                : Optional.empty();
    }

    /** −1 if it is too early to judge. */
    private static int firstJudged(List<Row> rows, Level last) {
        int first = Math.max(-1, rows.size() - LEVELS);
        if (last.dofs() >= (long) MIN_DOFS_PER_SLAB * last.solution().slabs().size()) {
            for (int index = first + 1; index < rows.size(); index++) {
                first = (long) GROWTH * rows.get(index).dofs() <= last.dofs() ? index : first;
            }
        }
        return first;
    }

    /** Of the field. Not while the mesh is still finding its data. */
    static Optional<String> of(List<Row> rows, Level last) {
        int first = firstJudged(rows, last);
        if (first < 0 || !(last.unresolved() < last.estimate())) {
            return Optional.empty();
        }
        List<Row> latest = rows.subList(first, rows.size());
        List<Row> checked =
                latest.stream().filter(row -> row.checked().isPresent()).toList();
        return reason("estimate", latest, Row::estimate)
                .or(() -> reason("checked error", checked, row -> row.checked().orElseThrow()));
    }

    private static Optional<String> reason(String name, List<Row> rows, ToDoubleFunction<Row> error) {
        if (rows.size() < 3) {
            return Optional.empty();
        }
        double median = rows.stream().mapToDouble(error).sorted().toArray()[rows.size() / 2];
        return error.applyAsDouble(rows.get(rows.size() - 1)) > STAGNANT * median
                ? Optional.of(message(name, rows, median))
                : Optional.empty();
    }

    private static String message(String name, List<Row> rows, double error) {
        Row from = rows.get(0);
        Row to = rows.get(rows.size() - 1);
        return "refinement has stopped making progress: from level " + from.level() + " to " + to.level()
                + " the dofs went from " + from.dofs() + " to " + to.dofs() + ", and the " + name
                + " stayed near "
                + Decimals.rounded(error, 2)
                + ". Try the other adapt.strategy, or a starting mesh that follows"
                + " thin regions and layers; each --resume adds a level";
    }
}
