package org.worldtube.output.internal.figure;

import java.util.List;

/** Curves over two axes, of which y is logarithmic. The legend stands below them, so that it never hides one. */
public record Plot(String xLabel, boolean xLogarithmic, String yLabel, List<Curve> curves) {
    /** After Okabe and Ito, for readers of any colour vision. Their count is prime to that of the markers. */
    private static final List<String> COLOURS =
            List.of("0072B2", "D55E00", "009E73", "CC79A7", "000000", "E69F00", "56B4E9");

    private static final List<String> DASHES = List.of("", "5 2", "1 1.5", "6 2 1 2", "10 2", "2.5 3.5", "6 2 1 2 1 2");
    private static final int MAX_MARKERS = 24;
    private static final int MAX_NAME = 100;

    /** A circle, a square, a triangle, a diamond and a triangle on its tip: filled, and then open. */
    static final int SHAPES = 5;

    /** The symbol of a thin grey line without markers. */
    public static final int GUIDE = -1;
    /** The symbol of a black line without points, which explains a pattern in the legend. */
    public static final int KEY = -2;
    /** So many symbols differ by their markers alone. */
    public static final int MARKERS = 2 * SHAPES;

    /**
     * Points {x, y}, joined in order.
     *
     * @param name empty to stay out of the legend
     * @param symbol chooses the colour and the marker
     * @param dash chooses the pattern of the line
     */
    public record Curve(String name, List<double[]> points, int symbol, int dash) {
        /** Leaves out the points that a logarithmic y cannot show. */
        public Curve {
            points = points.stream()
                    .filter(point -> point[1] > 0 && Double.isFinite(point[1]))
                    .toList();
            if (name.codePointCount(0, name.length()) > MAX_NAME) {
                name = name.substring(0, name.offsetByCodePoints(0, MAX_NAME / 2)) + "..."
                        + name.substring(name.offsetByCodePoints(name.length(), -MAX_NAME / 2));
            }
        }

        String colour() {
            return symbol == GUIDE ? "777777" : symbol == KEY ? "000000" : COLOURS.get(symbol % COLOURS.size());
        }

        boolean isOpen() {
            return symbol / SHAPES % 2 == 1;
        }

        /** The lengths of dashes and gaps, in points. Once the markers run out, they tell the curves apart in grey. */
        String dashes() {
            return DASHES.get((dash + 2 * (symbol / MARKERS)) % DASHES.size());
        }

        /** Every so many points have a marker. */
        int markerStep() {
            return 1 + (points.size() - 1) / MAX_MARKERS;
        }
    }

    /** Leaves out the curves without a point. */
    public Plot {
        curves = curves.stream()
                .filter(curve -> !curve.points().isEmpty() || curve.symbol() == KEY)
                .toList();
    }

    /** 0 for x, and 1 for y. */
    PlotAxis axis(int which) {
        return PlotAxis.around(
                curves.stream().flatMap(curve -> curve.points().stream()).mapToDouble(point -> point[which]),
                which == 1 || xLogarithmic);
    }

    List<Curve> legend() {
        return curves.stream().filter(curve -> !curve.name().isEmpty()).toList();
    }

    /** The points that an entry of the legend takes, with its line, in a font of 9 points. */
    double entryWidth() {
        return 38
                + 5.2
                        * legend().stream()
                                .mapToInt(curve -> curve.name().length())
                                .max()
                                .orElse(0);
    }

    int legendColumns() {
        return Math.max(1, Math.min(legend().size(), (int) (SvgPlot.WIDTH / entryWidth())));
    }
}
