package org.worldtube.output.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.goal.GoalValue;
import org.worldtube.fem.ErrorNorms;

/**
 * The columns of convergence.csv, in its order. A new one goes last, so that none moves, and takes its value from the level;
 * the reader and the checkpoint then keep it by its title.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its functions hold no state.
public enum ConvergenceColumn {
    LEVEL("level", 5, Style.COUNT, Row::level),
    CELLS("cells", 8, Style.COUNT, Row::cells),
    DOFS("dofs", 8, Style.COUNT, Row::dofs),
    J("J", 9, Style.SCIENTIFIC, Row::functional),
    ESTIMATE("estimate", 9, Style.SCIENTIFIC, Row::estimate),
    ERROR("error", 9, Style.SCIENTIFIC, row -> row.error().orElse(Double.NaN)),
    RATE("rate", 5, Style.RATE, row -> row.rate().orElse(Double.NaN)),
    ITERATIONS("iterations", 10, Style.COUNT, Row::iterations),
    MIN("min", 10, Style.SCIENTIFIC, Row::min),
    MAX("max", 9, Style.SCIENTIFIC, Row::max),
    MASS("mass", 10, Style.SCIENTIFIC, Row::mass),
    SOLVE_SECONDS("solve_s", 7, Style.DECIMAL, Row::solveSeconds),
    ELAPSED_SECONDS("elapsed_s", 9, Style.DECIMAL, Row::elapsedSeconds),
    CHECKED("checked", 9, Style.SCIENTIFIC, row -> row.checked().orElse(Double.NaN)),
    INNER("inner", Style.COUNT, level -> inner(level.solution().convergence().innerIterations())),
    RESIDUAL("residual", Style.ROUGH, level -> level.solution().convergence().residual()),
    EFFECTIVITY("effectivity", Style.RATE, level -> level.estimate() / ERROR.of(level.row())),
    ERROR_ABSOLUTE("error_absolute", Style.SCIENTIFIC, norm(ErrorNorms::absolute)),
    ERROR_FINAL("error_final", Style.SCIENTIFIC, norm(ErrorNorms::atEnd)),
    ERROR_GRADIENT("error_gradient", Style.SCIENTIFIC, norm(ErrorNorms::gradient)),
    ERROR_MAX("error_max", Style.SCIENTIFIC, norm(ErrorNorms::maximum)),
    ANSWER_ESTIMATE(
            "answer_estimate",
            Style.ROUGH,
            level -> level.goal().map(GoalEstimate::estimate).orElse(Double.NaN)),
    ANSWER_ERROR(
            "answer_error",
            Style.ROUGH,
            level -> level.goal()
                    .flatMap(GoalEstimate::worst)
                    .map(GoalValue::relativeError)
                    .orElse(Double.NaN)),
    NEWTON("newton", Style.COUNT, level -> inner(level.solution().convergence().newtonSteps()));

    public static final List<String> STORED =
            Arrays.stream(values()).map(ConvergenceColumn::title).toList();

    /** Those that have a {@link #rateOf} them. */
    public static final List<String> ERRORS = STORED.stream()
            .filter(title -> title.matches("error.*|estimate|checked"))
            .toList();

    /** The stored ones and the rates. */
    public static final List<String> ALL = Stream.concat(
                    STORED.stream(), ERRORS.stream().map(ConvergenceColumn::rateOf))
            .toList();

    /** The order in which columns are left out of a line that is too long. The level always stays. */
    public static final List<String> DISPENSABLE = titles(
            "solve_s J cells rate inner residual iterations min max newton elapsed_s mass answer_estimate estimate error"
                    + " answer_error dofs checked");

    public static final List<String> SHOWN = titles(
            "level cells dofs checked J estimate error rate iterations newton residual inner min max mass solve_s elapsed_s"
                    + " answer_estimate answer_error");
    public static final List<String> FULL = titles("level cells dofs checked J estimate rate_estimate error rate"
            + " error_final rate_error_final error_gradient rate_error_gradient error_max rate_error_max"
            + " iterations newton residual inner min max mass solve_s elapsed_s answer_estimate answer_error");
    public static final List<String> BRIEF = titles(
            "level dofs checked estimate rate_estimate error rate error_gradient rate_error_gradient iterations");

    private static final int WIDTH = 8;
    private static final Map<String, String> LATEX = Map.of(
            "J", "$J$",
            "error", "$\\|e\\| / \\|\\phi\\|$",
            "effectivity", "$I_\\mathrm{eff}$",
            "error_absolute", "$\\|e\\|$",
            "error_final", "$\\|e(T)\\| / \\|\\phi(T)\\|$",
            "error_gradient", "$\\|\\nabla e\\| / \\|\\nabla \\phi\\|$",
            "error_max", "$\\|e\\|_\\infty / \\|\\phi\\|_\\infty$");

    private enum Style {
        COUNT("%.0f", "%.0f"),
        SCIENTIFIC("%.3e", "%.9e"),
        ROUGH("%.1e", "%.9e"),
        RATE("%.2f", "%.9f"),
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
    private final ToDoubleFunction<Row> inRow;
    private final Optional<ToDoubleFunction<Level>> inLevel;

    ConvergenceColumn(String title, int width, Style style, ToDoubleFunction<Row> value) {
        this.title = title;
        this.width = width;
        this.style = style;
        inRow = value;
        inLevel = Optional.empty();
    }

    ConvergenceColumn(String title, Style style, ToDoubleFunction<Level> value) {
        this.title = title;
        this.style = style;
        width = WIDTH;
        inRow = _row -> Double.NaN;
        inLevel = Optional.of(value);
    }

    public static String rateOf(String error) {
        return "rate_" + error;
    }

    public static boolean needsExact(String title) {
        return title.matches("(rate_)?error(_\\w+)?") || title.equals(EFFECTIVITY.title);
    }

    /** The characters that an ordinary value or the title takes. */
    public static int width(String title) {
        return Math.max(title.length(), styled(title).width);
    }

    /** The heading of a column in LaTeX. A rate needs no more than that word beside its error. */
    public static String latex(String title, String left) {
        if (title.startsWith(rateOf("")) && ALL.contains(title)) {
            return title.equals(rateOf(left))
                    ? RATE.title
                    : "rate of " + latex(title.substring(rateOf("").length()), "");
        }
        return LATEX.getOrDefault(title, Escapes.latex(title));
    }

    /** The column itself, for the rate of one {@link #RATE}, and for a quantity of interest {@link #MASS}. */
    static ConvergenceColumn styled(String title) {
        return STORED.contains(title) ? values()[STORED.indexOf(title)] : ALL.contains(title) ? RATE : MASS;
    }

    /** No inner steps mean that the solver has none. */
    public static double inner(long steps) {
        return steps == 0 ? Double.NaN : (double) steps;
    }

    public String title() {
        return title;
    }

    public boolean isInRow() {
        return inLevel.isEmpty();
    }

    boolean isCount() {
        return style == Style.COUNT;
    }

    double of(Row row) {
        return inRow.applyAsDouble(row);
    }

    double of(Level level) {
        return inLevel.orElseThrow().applyAsDouble(level);
    }

    String shown(double value) {
        return format(style.shown, value);
    }

    String stored(double value) {
        return format(style.stored, value);
    }

    private static ToDoubleFunction<Level> norm(ToDoubleFunction<ErrorNorms> which) {
        return level -> level.errors().map(which::applyAsDouble).orElse(Double.NaN);
    }

    private static List<String> titles(String words) {
        return List.of(words.split(" ", -1));
    }

    private static String format(String format, double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
    }
}
