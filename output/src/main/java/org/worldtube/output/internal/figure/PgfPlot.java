package org.worldtube.output.internal.figure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.Escapes;

/** A plot as a picture for LaTeX, which needs the package pgfplots alone. */
public final class PgfPlot {
    private static final List<String> MARKERS = List.of("*", "square*", "triangle*", "diamond*", "triangle*");

    private PgfPlot() {}

    public static String of(Plot plot) {
        StringBuilder tex = new StringBuilder("% " + OwnFile.MARK + ". It needs \\usepackage{pgfplots}.\n");
        tex.append("\\begin{tikzpicture}\n");
        plot.curves().stream()
                .map(Plot.Curve::colour)
                .distinct()
                .forEach(colour -> tex.append("\\definecolor{c" + colour + "}{HTML}{" + colour + "}\n"));
        tex.append("\\begin{axis}[\n  scale only axis, width=9cm, height=6.5cm, font=\\small,"
                + " grid=major, grid style={black!13},\n"
                + axis("x", plot.axis(0), plot.xLabel()) + axis("y", plot.axis(1), plot.yLabel())
                + "  legend columns=" + plot.legendColumns() + ", legend cell align=left,\n"
                + "  legend style={at={(0.5,-0.2)}, anchor=north, draw=none, font=\\footnotesize, column sep=3pt}]\n");
        for (Plot.Curve curve : plot.curves()) {
            tex.append(curve.symbol() == Plot.KEY ? "\\addlegendimage{" + style(curve) + "}\n" : drawn(curve));
            tex.append(curve.name().isEmpty() ? "" : "\\addlegendentry{" + Escapes.latex(curve.name()) + "}\n");
        }
        return tex + "\\end{axis}\n\\end{tikzpicture}\n";
    }

    private static String drawn(Plot.Curve curve) {
        return "\\addplot[" + style(curve) + (curve.name().isEmpty() ? ", forget plot" : "") + "] coordinates {\n  "
                + curve.points().stream()
                        .map(point -> "(" + number(point[0]) + "," + number(point[1]) + ")")
                        .collect(Collectors.joining(" "))
                + "};\n";
    }

    private static String axis(String name, PlotAxis axis, String label) {
        List<PlotAxis.Tick> major =
                axis.ticks().stream().filter(tick -> !tick.label().isEmpty()).toList();
        List<PlotAxis.Tick> minor =
                axis.ticks().stream().filter(tick -> tick.label().isEmpty()).toList();
        return String.format(
                """
                  %1$slabel={%2$s}, %1$slabel near ticks, %1$smode=%3$s, %1$smin=%4$s, %1$smax=%5$s,
                  %1$stick={%6$s}, %1$sticklabels={%7$s},
                  minor %1$stick={%8$s},
                """,
                name,
                Escapes.latex(label),
                axis.logarithmic() ? "log" : "normal",
                number(axis.logarithmic() ? Math.pow(10, axis.low()) : axis.low()),
                number(axis.logarithmic() ? Math.pow(10, axis.high()) : axis.high()),
                values(major),
                major.stream()
                        .map(tick -> "$"
                                + tick.label().replaceFirst("\\^(.*)", "^{$1}").replace("×", "{\\cdot}") + "$")
                        .collect(Collectors.joining(",")),
                values(minor));
    }

    private static String values(List<PlotAxis.Tick> ticks) {
        return ticks.stream().map(tick -> number(tick.value())).collect(Collectors.joining(","));
    }

    private static String style(Plot.Curve curve) {
        String line = "color=c" + curve.colour()
                + (curve.dashes().isEmpty()
                        ? ""
                        : ", dash pattern=" + curve.dashes().replaceAll("(\\S+) (\\S+)", "on $1pt off $2pt"));
        return curve.symbol() < 0
                ? line + (curve.symbol() == Plot.KEY ? ", thick" : ", semithick")
                : line + ", thick, mark=" + MARKERS.get(curve.symbol() % Plot.SHAPES) + ", mark repeat="
                        + curve.markerStep() + ", mark options={solid"
                        + (curve.symbol() % Plot.SHAPES == Plot.SHAPES - 1 ? ", rotate=180" : "")
                        + (curve.isOpen() ? ", fill=white}" : "}");
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.6e", value).replaceFirst("\\.?0*e", "e");
    }
}
