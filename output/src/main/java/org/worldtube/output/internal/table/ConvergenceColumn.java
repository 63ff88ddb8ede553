package org.worldtube.output.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns of the table, in the order in which people read them. */
public enum ConvergenceColumn {
    LEVEL("level", 5, Style.COUNT),
    CELLS("cells", 8, Style.COUNT),
    DOFS("dofs", 8, Style.COUNT),
    CHECKED("checked", 9, Style.SCIENTIFIC),
    J("J", 9, Style.SCIENTIFIC),
    ESTIMATE("estimate", 9, Style.SCIENTIFIC),
    ERROR("error", 9, Style.SCIENTIFIC),
    RATE("rate", 5, Style.DECIMAL),
    ITERATIONS("iterations", 10, Style.COUNT),
    INNER("inner", 8, Style.COUNT),
    MIN("min", 10, Style.SCIENTIFIC),
    MAX("max", 9, Style.SCIENTIFIC),
    MASS("mass", 10, Style.SCIENTIFIC),
    SOLVE_SECONDS("solve_s", 7, Style.DECIMAL),
    ELAPSED_SECONDS("elapsed_s", 9, Style.DECIMAL);

    /** Those of convergence.csv, which are the same for every study. A new one goes last, so that none moves. */
    public static final List<ConvergenceColumn> STORED = List.of(
            LEVEL,
            CELLS,
            DOFS,
            J,
            ESTIMATE,
            ERROR,
            RATE,
            ITERATIONS,
            MIN,
            MAX,
            MASS,
            SOLVE_SECONDS,
            ELAPSED_SECONDS,
            CHECKED);

    /** The order in which columns are left out of a line that is too long. The level always stays. */
    public static final List<ConvergenceColumn> DISPENSABLE = List.of(
            INNER,
            SOLVE_SECONDS,
            J,
            CELLS,
            RATE,
            ITERATIONS,
            MIN,
            MAX,
            ELAPSED_SECONDS,
            MASS,
            ESTIMATE,
            ERROR,
            DOFS,
            CHECKED);

    private enum Style {
        COUNT("%.0f", "%.0f"),
        SCIENTIFIC("%.3e", "%.9e"),
        DECIMAL("%.2f", "%.4f");

        private final String shown;
        private final String stored;

        Style(String shown, String stored) {
            this.shown = shown;
            this.stored = stored;
        }
    }

    private final String title;
    private final int width;
    private final Style style;

    ConvergenceColumn(String title, int width, Style style) {
        this.title = title;
        this.width = width;
        this.style = style;
    }

    /** The columns for people to read: without the error or the inner iterations if no line has them. */
    public static List<ConvergenceColumn> shownFor(List<TableLine> lines) {
        return Arrays.stream(values())
                .filter(column -> (column != ERROR && column != INNER) || column.isInAny(lines))
                .toList();
    }

    /** The columns for a paper, without an error that no line has. */
    public static List<ConvergenceColumn> briefFor(List<TableLine> lines) {
        return Stream.of(LEVEL, DOFS, CHECKED, ESTIMATE, ERROR, RATE, ITERATIONS)
                .filter(column -> (column != CHECKED && column != ERROR) || column.isInAny(lines))
                .toList();
    }

    private boolean isInAny(List<TableLine> lines) {
        return lines.stream().anyMatch(line -> !Double.isNaN(value(line)));
    }

    public String title() {
        return title;
    }

    /** The characters that an ordinary value or the title takes. */
    public int width() {
        return width;
    }

    /** NaN if the line has none. */
    public double value(TableLine line) {
        return switch (this) {
            case LEVEL -> line.row().level();
            case CELLS -> line.row().cells();
            case DOFS -> line.row().dofs();
            case CHECKED -> line.row().checked().orElse(Double.NaN);
            case J -> line.row().functional();
            case ESTIMATE -> line.row().estimate();
            case ERROR -> line.row().error().orElse(Double.NaN);
            case RATE -> line.row().rate().orElse(Double.NaN);
            case ITERATIONS -> line.row().iterations();
            case INNER -> line.innerIterations() == 0 ? Double.NaN : (double) line.innerIterations();
            case MIN -> line.row().min();
            case MAX -> line.row().max();
            case MASS -> line.row().mass();
            case SOLVE_SECONDS -> line.row().solveSeconds();
            case ELAPSED_SECONDS -> line.row().elapsedSeconds();
        };
    }

    String shown(double value) {
        return format(style.shown, value);
    }

    String stored(double value) {
        return format(style.stored, value);
    }

    private static String format(String format, double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
    }
}
