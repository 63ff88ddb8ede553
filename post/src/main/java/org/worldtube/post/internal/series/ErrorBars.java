package org.worldtube.post.internal.series;

import java.util.List;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * The likely absolute errors of peak and dose at one probe, for the poorer of two solutions on one mesh.
 *
 * <p>The difference between the two answers is not enough. The curves may cross at the peak, their gaps may cancel in the
 * dose, and the two solutions may agree along the probe's line while they differ beside it. So each bar also has a share
 * of the gap all along the line and throughout the cells that it passes.
 */
public final class ErrorBars {
    /** These three are a fit to cases with exact solutions: halfway between too narrow a bar and too wide a one. */
    private static final double PEAK_SHARE = 0.7;

    private static final double DOSE_SHARE = 0.2;
    private static final double CELL_SHARE = 0.5;

    /** A steady probe lies in one cell, so no others along its line make up for a gap that happens to be small. */
    private static final double STEADY_CELL_SHARE = 3;

    private static final int SAMPLES_PER_PIECE = 8;
    private static final Quadrature CELL_RULE = Quadrature.of(4, 5);

    private final double x;
    private final double y;
    private double area;
    private double squares;
    private double weights;

    public ErrorBars(double x, double y) {
        this.x = x;
        this.y = y;
    }

    /** Takes the next slab of both solutions, and the lines through the mesh that they share. */
    public void add(Solution slab, Solution other, TimeLines lines) {
        List<TimePolynomial> others = lines.pieces(other, x, y);
        List<TimePolynomial> own = lines.pieces(slab, x, y);
        for (int index = 0; index < own.size(); index++) {
            TimePolynomial piece = own.get(index);
            double inCell = (slab.isSteady() ? STEADY_CELL_SHARE : CELL_SHARE) * gapIn(piece.cell(), slab, other);
            double duration = (piece.end() - piece.start()) / SAMPLES_PER_PIECE;
            for (int sample = 0; sample < SAMPLES_PER_PIECE; sample++) {
                double share = (sample + 0.5) / SAMPLES_PER_PIECE;
                double value = piece.value(share);
                double gap = Math.hypot(others.get(index).value(share) - value, inCell);
                // The peak is made where φ is large.
                double weight = duration * value * value;
                area += duration * gap;
                squares += weight * gap * gap;
                weights += weight;
            }
        }
    }

    public double ofPeak(Exposure own, Exposure other) {
        return Math.hypot(own.max() - other.max(), weights > 0 ? PEAK_SHARE * Math.sqrt(squares / weights) : 0);
    }

    public double ofDose(Exposure own, Exposure other) {
        return Math.hypot(own.dose() - other.dose(), DOSE_SHARE * area);
    }

    /** The root mean square. */
    private static double gapIn(int cell, Solution slab, Solution other) {
        double sum = 0;
        for (int point = 0; point < CELL_RULE.size(); point++) {
            double gap = slab.inCell(cell, CELL_RULE.points()[point])
                    - other.inCell(cell, CELL_RULE.points()[point]);
            sum += CELL_RULE.weights()[point] * gap * gap;
        }
        return Math.sqrt(sum);
    }
}
