package org.worldtube.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.FittedRate;
import org.worldtube.output.internal.table.LevelAnswer;
import org.worldtube.output.internal.table.TableLine;
import org.worldtube.output.internal.table.TableReader;
import org.worldtube.support.internal.Excerpts;

/** The levels of a study, a row each. It never changes, and holds no mesh or solution. */
public final class ConvergenceTable {
    public static final ConvergenceTable EMPTY = new ConvergenceTable(List.of());
    /** Where an output folder keeps it. */
    public static final String FILE_NAME = "convergence.csv";

    /** So many peaks or functionals stand in the tables for people to read. */
    private static final int SHOWN_ANSWERS = 4;

    private final List<TableLine> lines;
    private final List<String> chosen;

    ConvergenceTable(List<TableLine> lines) {
        this(lines, List.of());
    }

    private ConvergenceTable(List<TableLine> lines, List<String> chosen) {
        this.lines = List.copyOf(lines);
        this.chosen = List.copyOf(chosen);
    }

    /** The titles of all columns: those of {@link #stored}, and {@code rate_NAME} for each error. */
    public static List<String> titles() {
        return ConvergenceColumn.ALL;
    }

    /** Whether a column is empty unless the exact solution is known. */
    public static boolean needsExact(String title) {
        return ConvergenceColumn.needsExact(title);
    }

    /**
     * Reads the CSV of {@link #stored}, also from an earlier release or as a spreadsheet has saved it.
     *
     * @throws BadInputException with the line and the cause
     */
    public static ConvergenceTable read(Path file) {
        return new ConvergenceTable(TableReader.read(file));
    }

    /** This table with one more row. */
    public ConvergenceTable with(Level level) {
        return followedBy(new ConvergenceTable(List.of(TableLine.of(lines, level))));
    }

    public ConvergenceTable followedBy(ConvergenceTable other) {
        List<TableLine> longer = new ArrayList<>(lines);
        longer.addAll(other.lines);
        return new ConvergenceTable(longer, chosen);
    }

    /** At most so many rows from the end. */
    public ConvergenceTable last(int count) {
        return new ConvergenceTable(lines.subList(Math.max(0, lines.size() - count), lines.size()), chosen);
    }

    public List<Row> rows() {
        return lines.stream().map(TableLine::row).toList();
    }

    /**
     * The same rows, of which the printed table, {@link #shown} and {@link #brief} have just these columns, in this order.
     * With none they have their own.
     *
     * @throws BadInputException unless all are among the {@link #titles}
     */
    public ConvergenceTable showing(List<String> titles) {
        titles.forEach(ConvergenceTable::requireKnown);
        return new ConvergenceTable(lines, titles);
    }

    /** Every stored column under its title, with NaN where a row has no value. */
    public Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        ConvergenceColumn.STORED.forEach(title -> columns.put(title, column(title)));
        return columns;
    }

    /**
     * The values under a title, with NaN where a row has none.
     *
     * @throws BadInputException unless it is among the {@link #titles} or the {@link #answerTitles}
     */
    public double[] column(String title) {
        if (!answerColumns().contains(title)) {
            requireKnown(title);
        }
        return lines.stream().mapToDouble(line -> line.value(title)).toArray();
    }

    /**
     * The columns of the first 80 quantities of the study's goal: {@code peak(weir)}, or {@code value(NAME)} for a functional. Each
     * has another for its error bar, as in {@code peak_error(weir)}. A table that was {@link #read} has none.
     */
    public List<String> answerTitles() {
        return lines.stream()
                .flatMap(line -> line.answers().stream())
                .map(LevelAnswer::title)
                .distinct()
                .toList();
    }

    /** The {@link #fittedRate(String)} of the error, or of the estimate if that is not known. */
    public double fittedRate() {
        return lines.isEmpty()
                ? Double.NaN
                : fittedRate(lines.get(lines.size() - 1).rated());
    }

    /**
     * The order in h of a column: the least-squares slope of its logarithm over the later half of one study's levels, as far
     * as they have a value. NaN unless two have one, and some level has a rate.
     */
    public double fittedRate(String title) {
        return FittedRate.of(lines, column(title));
    }

    /** For people to read: few digits, and without the error or the inner iterations if no row has them. */
    public Table shown() {
        return set(shownTitles(), TableLine::shown);
    }

    /** For a paper: the size, each error beside its rate, and the iterations. It has no timings, so a rerun gives the same. */
    public Table brief() {
        return set(chosenOr(ConvergenceColumn.BRIEF, "checked"), TableLine::shown);
    }

    /** For programs to read: ten digits, and the same columns for every study; then those of the {@link #answerTitles}. */
    public Table stored() {
        return set(
                Stream.concat(ConvergenceColumn.STORED.stream(), answerColumns().stream())
                        .toList(),
                TableLine::stored);
    }

    /** Like {@link #shown}, with every relative error beside its rate. */
    Table full() {
        return set(chosenOr(withAnswers(ConvergenceColumn.FULL), "inner|newton"), TableLine::shown);
    }

    List<String> shownTitles() {
        return chosenOr(withAnswers(ConvergenceColumn.SHOWN), "inner|residual|newton");
    }

    List<String> chosen() {
        return chosen;
    }

    boolean hasChosenColumns() {
        return !chosen.isEmpty();
    }

    List<TableLine> lines() {
        return lines;
    }

    /** The usual ones lack the errors and the {@code optional} ones that no row has, and their rates. */
    private List<String> chosenOr(List<String> usual, String optional) {
        List<String> kept = new ArrayList<>(usual);
        for (String title : ConvergenceColumn.STORED) {
            if ((needsExact(title) || title.matches(optional))
                    && Arrays.stream(column(title)).allMatch(Double::isNaN)) {
                kept.removeAll(List.of(title, ConvergenceColumn.rateOf(title)));
            }
        }
        if (answerTitles().isEmpty()) {
            kept.removeIf(title -> title.startsWith("answer_"));
        }
        if (!kept.contains("error")) {
            // The plain rate is then the estimate's.
            kept.remove("rate_estimate");
        }
        return hasChosenColumns() ? chosen : kept;
    }

    private List<String> answerColumns() {
        return answerTitles().stream()
                .flatMap(title -> Stream.of(title, LevelAnswer.errorTitle(title)))
                .toList();
    }

    private List<String> withAnswers(List<String> titles) {
        return Stream.concat(
                        titles.stream(),
                        answerTitles().stream()
                                .filter(title -> title.matches("(peak|value)\\(.*"))
                                .limit(SHOWN_ANSWERS))
                .toList();
    }

    private static void requireKnown(String title) {
        if (!titles().contains(title)) {
            throw new BadInputException(
                    "the table has no column " + Excerpts.quoted(title) + ", but " + String.join(", ", titles()));
        }
    }

    private Table set(List<String> titles, BiFunction<TableLine, String, String> cell) {
        List<List<String>> rows = lines.stream()
                .map(line ->
                        titles.stream().map(title -> cell.apply(line, title)).toList())
                .toList();
        return new Table(titles, rows, 0);
    }
}
