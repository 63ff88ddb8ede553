package org.worldtube.output.internal.figure;

import java.util.List;
import java.util.Locale;
import org.worldtube.output.internal.folder.OwnFile;

/** A plot as an SVG file, in points. It is 12 cm wide unless a long name needs more. */
public final class SvgPlot {
    static final double WIDTH = 340;

    private static final double LEFT = 54;
    private static final double RIGHT = WIDTH - 16;
    private static final double TOP = 8;
    private static final double BOTTOM = 208;
    private static final double LEGEND_TOP = BOTTOM + 44;
    private static final double LINE_HEIGHT = 12;
    private static final List<String> MARKERS = List.of(
            "m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0z",
            "m-2.2-2.2h4.4v4.4h-4.4z",
            "m0-3.2l2.9 5h-5.8z",
            "m0-3.3l2.5 3.3l-2.5 3.3l-2.5-3.3z",
            "m0 3.2l2.9-5h-5.8z");

    private final StringBuilder svg = new StringBuilder();

    private SvgPlot() {}

    public static String of(Plot plot) {
        return new SvgPlot().draw(plot);
    }

    private String draw(Plot plot) {
        List<Plot.Curve> legend = plot.legend();
        int rows = (legend.size() + plot.legendColumns() - 1) / plot.legendColumns();
        double width = Math.max(WIDTH, plot.entryWidth());
        double height = LEGEND_TOP + LINE_HEIGHT * rows - 4;
        add("<!-- %s -->", OwnFile.MARK);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$.0fpt' height='%2$.0fpt' viewBox='0 0 %1$.0f %2$.0f'"
                        + " font-family='Helvetica, Arial, sans-serif' font-size='9'>",
                width, height);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        PlotAxis x = plot.axis(0);
        PlotAxis y = plot.axis(1);
        drawAxes(plot, x, y);
        for (Plot.Curve curve : plot.curves()) {
            List<double[]> places = curve.points().stream()
                    .map(point -> new double[] {across(x, point[0]), down(y, point[1])})
                    .toList();
            drawLine(curve, places);
            for (int point = 0; point < places.size(); point += curve.markerStep()) {
                drawMarker(curve, places.get(point)[0], places.get(point)[1]);
            }
        }
        double margin = (width - plot.legendColumns() * plot.entryWidth()) / 2 + 4;
        for (int entry = 0; entry < legend.size(); entry++) {
            int column = entry / rows;
            double left = margin + column * plot.entryWidth();
            double top = LEGEND_TOP + entry % rows * LINE_HEIGHT;
            drawLine(legend.get(entry), List.of(new double[] {left, top}, new double[] {left + 26, top}));
            drawMarker(legend.get(entry), left + 13, top);
            text(left + 30, top, "start", escaped(legend.get(entry).name()));
        }
        return svg + "</svg>\n";
    }

    private void drawAxes(Plot plot, PlotAxis x, PlotAxis y) {
        for (PlotAxis.Tick tick : x.ticks()) {
            double at = across(x, tick.value());
            add("<path d='M%.2f %.0fV%.0f' %s/>", at, BOTTOM, tick.label().isEmpty() ? BOTTOM - 3 : TOP, stroke(tick));
            text(at, BOTTOM + 11, "middle", label(tick));
        }
        for (PlotAxis.Tick tick : y.ticks()) {
            double at = down(y, tick.value());
            add("<path d='M%.0f %.2fH%.0f' %s/>", LEFT, at, tick.label().isEmpty() ? LEFT + 3 : RIGHT, stroke(tick));
            text(LEFT - 4, at, "end", label(tick));
        }
        add(
                "<path d='M%.0f %.0fH%.0fV%.0fH%1$.0fz' fill='none' stroke='black' stroke-width='.6'/>",
                LEFT, TOP, RIGHT, BOTTOM);
        text((LEFT + RIGHT) / 2, BOTTOM + 26, "middle", escaped(plot.xLabel()));
        add("<g transform='rotate(-90)'>");
        text(-(TOP + BOTTOM) / 2, 9, "middle", escaped(plot.yLabel()));
        add("</g>");
        if (plot.curves().isEmpty()) {
            text((LEFT + RIGHT) / 2, (TOP + BOTTOM) / 2, "middle", "no value above zero");
        }
    }

    private void drawLine(Plot.Curve curve, List<double[]> places) {
        svg.append("<polyline points='");
        places.forEach(place -> svg.append(String.format(Locale.ROOT, "%.2f,%.2f ", place[0], place[1])));
        add(
                "' fill='none' stroke='#%s' stroke-width='%s' stroke-dasharray='%s'/>",
                curve.colour(),
                curve.symbol() == Plot.GUIDE ? ".7" : "1.1",
                curve.dashes().isEmpty() ? "none" : curve.dashes());
    }

    private void drawMarker(Plot.Curve curve, double left, double top) {
        if (curve.symbol() >= 0) {
            add(
                    "<path d='M%.2f %.2f%s' stroke='#%s' stroke-width='.8' fill='#%s'/>",
                    left,
                    top,
                    MARKERS.get(curve.symbol() % Plot.SHAPES),
                    curve.colour(),
                    curve.isOpen() ? "FFFFFF" : curve.colour());
        }
    }

    private void text(double left, double middle, String anchor, String markup) {
        if (!markup.isEmpty()) {
            add("<text x='%.2f' y='%.2f' text-anchor='%s'>%s</text>", left, middle + 3, anchor, markup);
        }
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static double across(PlotAxis x, double value) {
        return LEFT + (RIGHT - LEFT) * x.fraction(value);
    }

    private static double down(PlotAxis y, double value) {
        return BOTTOM - (BOTTOM - TOP) * y.fraction(value);
    }

    private static String stroke(PlotAxis.Tick tick) {
        return "stroke-width='.4' stroke='" + (tick.label().isEmpty() ? "black'" : "#DDDDDD'");
    }

    private static String label(PlotAxis.Tick tick) {
        return tick.label().replace('-', '−').replaceFirst("\\^(.*)", "<tspan dy='-3.5' font-size='7'>$1</tspan>");
    }

    /** XML has no way to write control characters. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
