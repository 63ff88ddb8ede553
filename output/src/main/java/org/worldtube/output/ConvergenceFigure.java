package org.worldtube.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.figure.PgfPlot;
import org.worldtube.output.internal.figure.Plot;
import org.worldtube.output.internal.figure.SvgPlot;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.ConvergenceColumn;

/**
 * The errors of one study or several against their unknowns, on logarithmic axes with the optimal slopes. It never changes.
 * Values that are missing or zero are left out.
 */
public final class ConvergenceFigure {
    /** A reference slope ends at this fraction of its curve's last value, so that neither hides the other. */
    private static final double BELOW = 0.6;

    private record Drawn(String name, ConvergenceTable table, int order, int dimension) {
        List<double[]> points(String column) {
            double[] dofs = table.column("dofs");
            double[] values = table.column(column);
            return IntStream.range(0, dofs.length)
                    .filter(row -> dofs[row] > 0 && values[row] > 0 && Double.isFinite(values[row]))
                    .mapToObj(row -> new double[] {dofs[row], values[row]})
                    .toList();
        }
    }

    private final List<String> columns;
    private final List<Drawn> studies;

    private ConvergenceFigure(List<String> columns, List<Drawn> studies) {
        this.columns = List.copyOf(columns);
        this.studies = studies;
    }

    /**
     * A figure with no study yet, of the errors among these columns of the table. With none, it shows {@code error},
     * {@code checked} and {@code estimate} of one study, and of several the first of those that all have.
     *
     * @throws BadInputException for a column that the table does not know
     */
    public static ConvergenceFigure of(List<String> columns) {
        return new ConvergenceFigure(ConvergenceTable.EMPTY.showing(columns).chosen(), List.of());
    }

    /**
     * This figure with one more study.
     *
     * @param name for the legend; may be empty
     * @param degree p, for the reference orders p + 1, and p in the gradient; 0 for none
     * @param dimension 3, or 2 if the problem is steady
     */
    public ConvergenceFigure with(String name, ConvergenceTable table, int degree, int dimension) {
        if (degree < 0 || dimension < 1) {
            throw new BadInputException("a study cannot have the degree " + degree + " in the dimension " + dimension);
        }
        return withOrder(name, table, degree == 0 ? 0 : degree + 1, dimension);
    }

    /** The same, given the error's reference order, or 0 for none. */
    ConvergenceFigure withOrder(String name, ConvergenceTable table, int order, int dimension) {
        Drawn study = new Drawn(name, table, order, dimension);
        return new ConvergenceFigure(
                columns, Stream.concat(studies.stream(), Stream.of(study)).toList());
    }

    public String svg() {
        return SvgPlot.of(plot());
    }

    /** A {@code tikzpicture}, which needs the package pgfplots. */
    public String pgfplots() {
        return PgfPlot.of(plot());
    }

    /** Writes {@code convergence.svg} and {@code convergence-plot.tex}. */
    public void writeTo(OutputFolder folder) {
        folder.writeText(OwnFile.FIGURE.path(), svg());
        folder.writeText(OwnFile.LATEX_FIGURE.path(), pgfplots());
    }

    private Plot plot() {
        List<String> shown = shown();
        List<Plot.Curve> curves = new ArrayList<>();
        List<Plot.Curve> guides = new ArrayList<>();
        Set<String> guided = new HashSet<>();
        // Where markers tell the studies apart and dashes the columns, the legend needs each only once.
        boolean keyed = shown.size() > 1
                && studies.size() > 1
                && studies.size() <= Plot.MARKERS
                && studies.stream()
                        .noneMatch(study -> study.points(shown.get(0)).isEmpty());
        for (int index = 0; index < studies.size(); index++) {
            Drawn study = studies.get(index);
            for (int dash = 0; dash < shown.size(); dash++) {
                String column = shown.get(dash);
                List<double[]> points = study.points(column);
                String name = study.name().isEmpty() ? column : study.name() + (shown.size() > 1 ? ": " + column : "");
                curves.add(new Plot.Curve(
                        keyed ? (dash == 0 ? study.name() : "") : name,
                        points,
                        studies.size() > 1 ? index : dash,
                        dash));
                int order = study.order() - (column.equals("error_gradient") ? 1 : 0);
                if (order > 0
                        && points.size() > 1
                        && guided.add(study.order() + " " + order + " " + study.dimension())) {
                    guides.add(guide(points, order, study.dimension(), guides));
                }
            }
        }
        for (int dash = 0; keyed && dash < shown.size(); dash++) {
            curves.add(new Plot.Curve(shown.get(dash), List.of(), Plot.KEY, dash));
        }
        guides.sort(Comparator.comparingInt(Plot.Curve::dash));
        curves.addAll(guides);
        return new Plot("unknowns", true, shown.size() == 1 ? shown.get(0) : "error", curves);
    }

    private List<String> shown() {
        List<String> asked = columns.stream()
                .filter(ConvergenceColumn.ERRORS::contains)
                .filter(column ->
                        studies.stream().anyMatch(study -> !study.points(column).isEmpty()))
                .toList();
        if (!asked.isEmpty()) {
            return asked;
        }
        return Stream.of("error", "checked", "estimate")
                .filter(column -> column.equals("estimate")
                        || studies.stream()
                                .allMatch(study -> study.points(column).size() >= least(column)))
                .limit(studies.size() == 1 ? 3 : 1)
                .toList();
    }

    /** Most studies check their last level alone, which gives no curve to compare. */
    private int least(String column) {
        return column.equals("checked") && studies.size() > 1 ? 2 : 1;
    }

    /** The slope of an order in h, below the later half of a curve. The legend names each slope once. */
    private static Plot.Curve guide(List<double[]> points, int order, int dimension, List<Plot.Curve> earlier) {
        double[] last = points.get(points.size() - 1);
        double from = Math.sqrt(points.get(0)[0] * last[0]);
        String name =
                "order " + order + ": slope −" + (order % dimension == 0 ? order / dimension : order + "/" + dimension);
        return new Plot.Curve(
                earlier.stream().anyMatch(guide -> guide.name().equals(name)) ? "" : name,
                List.of(
                        new double[] {from, BELOW * last[1] * Math.pow(last[0] / from, (double) order / dimension)},
                        new double[] {last[0], BELOW * last[1]}),
                Plot.GUIDE,
                order);
    }
}
