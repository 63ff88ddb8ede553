package org.worldtube.post.plot;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.post.internal.slice.PlaneField;

/**
 * The plume in one frame: the excess of φ over the background. Its extent is measured in L2, so that neither widespread
 * oscillations nor the peak at a source dominate it.
 *
 * @param mass the integral of the excess
 * @param norm its L2 norm
 * @param edge the value of φ on the plume's edge
 * @param xs with {@code ys}, a box around nearly all of it
 */
public record PlumeExtent(double mass, double norm, double edge, Extent xs, Extent ys) {
    /** The fractions of the squared excess within the edge and the box: a Gaussian's, at a third and a tenth of its peak. */
    private static final double WITHIN_EDGE = 0.9;

    private static final double WITHIN_BOX = 0.99;
    /** A spurious oscillation seldom exceeds this fraction of the front that causes it. */
    private static final double OSCILLATION = 0.1;

    private static final int BINS = 1000;

    /** For a frame of a run in which φ has this range. The background is the value in it that is nearest to 0. */
    public static PlumeExtent in(CellView cells, Range run) {
        PlaneField frame = PlaneField.of(cells);
        double background = Math.max(run.low(), Math.min(run.high(), 0));
        double sign = run.high() - background >= background - run.low() ? 1 : -1;
        Extent values = Extent.of(frame.values());
        double peak = Math.max(Double.MIN_NORMAL, sign * ((sign > 0 ? values.high() : values.low()) - background));
        double[] squares = new double[BINS + 1];
        double mass = 0;
        double total = 0;
        int each = frame.nodesPerCell();
        for (int cell = 0; cell < frame.cellCount(); cell++) {
            double weight = frame.area(cell) / each;
            for (int at = cell * each; at < (cell + 1) * each; at++) {
                double excess = sign * (frame.values()[frame.nodes()[at]] - background);
                mass += weight * excess;
                if (excess > 0) {
                    double fraction = excess / peak;
                    squares[(int) (BINS * fraction)] += weight * fraction * fraction;
                    total += weight * fraction * fraction;
                }
            }
        }
        // A plateau would have its edge among its oscillations.
        double edge = peak * Math.min(0.5, levelAbove(WITHIN_EDGE * total, squares));
        // Where φ has swung to the other side of the background, all that is left on this side is oscillation.
        double opposite = sign * (background - (sign > 0 ? values.low() : values.high()));
        edge = Math.max(edge, OSCILLATION * opposite);
        double rim = Math.min(Math.min(edge, peak) / 2, peak * levelAbove(WITHIN_BOX * total, squares));
        Extent xs = new Extent();
        Extent ys = new Extent();
        for (int node = 0; node < frame.values().length; node++) {
            if (total == 0 || sign * (frame.values()[node] - background) >= rim) {
                xs.include(frame.x()[node]);
                ys.include(frame.y()[node]);
            }
        }
        return new PlumeExtent(Math.abs(mass), peak * Math.sqrt(total), background + sign * edge, xs, ys);
    }

    /** The fraction of the peak above which so much of the squares lies. */
    private static double levelAbove(double wanted, double[] squares) {
        int bin = BINS;
        for (double sum = squares[bin]; bin > 1 && sum < wanted; sum += squares[bin]) {
            bin--;
        }
        return (double) bin / BINS;
    }
}
