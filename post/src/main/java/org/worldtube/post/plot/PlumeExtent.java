package org.worldtube.post.plot;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.post.internal.slice.PlaneField;

/**
 * What stands out from the background in one frame. It is measured by the square of that excess, as the error is, so
 * ripples over a wide domain do not hide a small cloud, and the peak at a source does not hide its plume.
 *
 * @param mass the integral of the excess
 * @param norm its L2 norm
 * @param edge the value of φ on the cloud's edge
 * @param xs with {@code ys}, a box around nearly all of it
 */
public record PlumeExtent(double mass, double norm, double edge, Extent xs, Extent ys) {
    /** The shares of the squared excess within the edge and the box: a Gaussian's, at a third and a tenth of its peak. */
    private static final double WITHIN_EDGE = 0.9;

    private static final double WITHIN_BOX = 0.99;
    /** A ripple is seldom a larger share of the wave that makes it. */
    private static final double RIPPLE = 0.1;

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
                    double share = excess / peak;
                    squares[(int) (BINS * share)] += weight * share * share;
                    total += weight * share * share;
                }
            }
        }
        // A plateau would have its edge among the ripples on top of it.
        double edge = peak * Math.min(0.5, levelAbove(WITHIN_EDGE * total, squares));
        // Where φ has swung to the other side of the background, all that is left on this side is ripples.
        double opposite = sign * (background - (sign > 0 ? values.low() : values.high()));
        edge = Math.max(edge, RIPPLE * opposite);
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

    /** The share of the peak above which so much of the squares lies. */
    private static double levelAbove(double wanted, double[] squares) {
        int bin = BINS;
        for (double sum = squares[bin]; bin > 1 && sum < wanted; sum += squares[bin]) {
            bin--;
        }
        return (double) bin / BINS;
    }
}
