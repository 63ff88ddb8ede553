package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.post.internal.root.BracketedNewton;

/**
 * A bound-preserving limiter that conserves mass.
 *
 * <p>The projection of φ onto the convex set of functions within the bounds that have its mass is clip(φ − μ), for one
 * number μ. It is therefore no farther than φ from any of those functions. Here the Bernstein coefficients are clipped,
 * since they bound a polynomial between its nodes too. Cells are quartered where that differs much from clipping values.
 */
final class Limiter {
    /** The fraction of the squared violation by which the two ways to clip may differ. */
    private static final double TOLERATED_FRACTION = 0.03;

    /** A difference below this fraction of the frame's range does not show. */
    private static final double NEGLIGIBLE = 2e-5;

    /** Each quartering brings the coefficients four times nearer to the values. */
    private static final int MAX_DEPTH = 3;

    /** The fraction of the mass that plain clipping would add, which may remain. */
    private static final double PRECISION = 1e-10;

    private final WeightedSlice slice;
    private final Range bounds;

    Limiter(WeightedSlice slice, Range bounds) {
        this.slice = slice;
        this.bounds = bounds;
    }

    /** If the bounds cannot hold the mass, φ is the nearer bound everywhere. */
    List<Subcell> limit(List<Subcell> cells) {
        // The kink lies where φ − μ meets a bound, so a first μ tells which cells to quarter.
        double firstShift = shift(cells);
        List<Subcell> subcells = quarteredAtBounds(cells, firstShift);
        double shift = subcells.size() == cells.size() ? firstShift : shift(subcells);
        List<Subcell> limited = new ArrayList<>();
        for (Subcell subcell : subcells) {
            double[] coefficients = clip(subcell.basis().coefficients(subcell.values()), shift);
            // The second clipping takes back rounding alone.
            limited.add(subcell.with(clip(subcell.basis().values(coefficients), 0)));
        }
        return limited;
    }

    private double shift(List<Subcell> subcells) {
        BernsteinBasis basis = subcells.get(0).basis();
        double[][] coefficients = new double[subcells.size()][];
        double[][] capacities = new double[subcells.size()][basis.size()];
        for (int index = 0; index < coefficients.length; index++) {
            coefficients[index] = basis.coefficients(subcells.get(index).values());
            for (BernsteinBasis.RulePoint sample : basis.rule()) {
                Dense.add(slice.capacity(subcells.get(index), sample), sample.bernstein(), capacities[index]);
            }
        }
        return shift(coefficients, capacities);
    }

    private List<Subcell> quarteredAtBounds(List<Subcell> cells, double shift) {
        double violation = 0;
        int atBounds = 0;
        for (Subcell cell : cells) {
            violation += cell.jacobian() * meanSquare(cell.values(), clip(cell.values(), shift));
            atBounds += difference(cell, shift) > 0 ? 1 : 0;
        }
        Range range = Subcell.rangeOf(cells);
        double negligible = Math.pow(NEGLIGIBLE * (range.high() - range.low()), 2);
        List<Subcell> subcells = new ArrayList<>();
        for (Subcell cell : cells) {
            quarter(
                    cell,
                    shift,
                    Math.max(negligible, TOLERATED_FRACTION * violation / atBounds / cell.jacobian()),
                    subcells);
        }
        return subcells;
    }

    private void quarter(Subcell subcell, double shift, double tolerated, List<Subcell> subcells) {
        if (subcell.depth() < MAX_DEPTH && difference(subcell, shift) > tolerated) {
            subcell.quarters().forEach(quarter -> quarter(quarter, shift, tolerated, subcells));
        } else {
            subcells.add(subcell);
        }
    }

    /** The mean square by which clipping the coefficients differs from clipping the values. */
    private double difference(Subcell subcell, double shift) {
        double[] coefficients = subcell.basis().coefficients(subcell.values());
        boolean inside = true;
        for (double coefficient : coefficients) {
            inside &= clip(coefficient - shift) == coefficient - shift;
        }
        if (inside) {
            return 0;
        }
        double[] clip = clip(coefficients, shift);
        double sum = 0;
        for (BernsteinBasis.RulePoint at : subcell.basis().rule()) {
            double gap = Dense.dot(at.bernstein(), clip) - clip(Dense.dot(at.bernstein(), coefficients) - shift);
            sum += gap * gap;
        }
        return sum / subcell.basis().rule().size();
    }

    /** The μ that conserves the mass. It lies between 0 and the shift that puts every coefficient at one bound. */
    private double shift(double[][] coefficients, double[][] capacities) {
        BracketedNewton.Tangent first = gain(coefficients, capacities, 0, 0);
        if (first.value() == 0) {
            return 0;
        }
        boolean gains = first.value() > 0;
        DoubleSummaryStatistics all =
                Arrays.stream(coefficients).flatMapToDouble(Arrays::stream).summaryStatistics();
        double far = gains ? all.getMax() - bounds.low() : all.getMin() - bounds.high();
        double negligible = PRECISION * Math.abs(first.value());
        return BracketedNewton.root(
                shift -> shift == 0 ? first : gain(coefficients, capacities, shift, negligible),
                gains ? 0 : far,
                gains ? far : 0,
                0,
                0);
    }

    /** The mass that shifting and clipping add, or 0 if it is negligible, and its derivative by the shift. */
    private BracketedNewton.Tangent gain(
            double[][] coefficients, double[][] capacities, double shift, double negligible) {
        double mass = 0;
        double fall = 0;
        for (int subcell = 0; subcell < coefficients.length; subcell++) {
            for (int node = 0; node < coefficients[subcell].length; node++) {
                double shifted = coefficients[subcell][node] - shift;
                mass += capacities[subcell][node] * (clip(shifted) - coefficients[subcell][node]);
                fall += clip(shifted) == shifted ? capacities[subcell][node] : 0;
            }
        }
        return new BracketedNewton.Tangent(Math.abs(mass) <= negligible ? 0 : mass, -fall);
    }

    private double[] clip(double[] values, double shift) {
        double[] clip = new double[values.length];
        for (int node = 0; node < clip.length; node++) {
            clip[node] = clip(values[node] - shift);
        }
        return clip;
    }

    private double clip(double value) {
        return value < bounds.low() ? bounds.low() : value > bounds.high() ? bounds.high() : value;
    }

    private static double meanSquare(double[] first, double[] second) {
        double sum = 0;
        for (int node = 0; node < first.length; node++) {
            sum += (first[node] - second[node]) * (first[node] - second[node]);
        }
        return sum / first.length;
    }
}
