package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.post.internal.root.BracketedNewton;

/**
 * Brings a frame within bounds and keeps its mass.
 *
 * <p>Of all functions within the bounds that have the mass of φ, the nearest is φ − μ cut off at the bounds, for one
 * number μ. Those functions form a convex set, so it is no farther than φ from any of them. Here the cut is made in the
 * Bernstein coefficients, which bound a polynomial between its nodes too, and cells are quartered where that would
 * differ much from cutting the values.
 */
final class Limiter {
    /** The share of the squared violation by which the two ways to cut may differ. */
    private static final double TOLERATED_SHARE = 0.03;

    /** A difference below this share of the frame's range does not show. */
    private static final double NEGLIGIBLE = 2e-5;

    /** Each quartering brings the coefficients four times nearer to the values. */
    private static final int GREATEST_DEPTH = 3;

    /** The share of the mass that a plain cut would add, which may remain. */
    private static final double PRECISION = 1e-10;

    private final WeightedSlice frame;
    private final Range bounds;

    Limiter(WeightedSlice frame, Range bounds) {
        this.frame = frame;
        this.bounds = bounds;
    }

    /** If the bounds cannot hold the mass, φ is the nearer bound everywhere. */
    List<Subcell> limit(List<Subcell> cells) {
        // The kink lies where φ − μ meets a bound, so a first μ tells which cells to quarter.
        double firstShift = shift(cells);
        List<Subcell> tiles = quarteredAtBounds(cells, firstShift);
        double shift = tiles.size() == cells.size() ? firstShift : shift(tiles);
        List<Subcell> limited = new ArrayList<>();
        for (Subcell tile : tiles) {
            double[] coefficients = cut(tile.basis().coefficients(tile.values()), shift);
            // The second cut takes back rounding alone.
            limited.add(tile.with(cut(tile.basis().values(coefficients), 0)));
        }
        return limited;
    }

    private double shift(List<Subcell> tiles) {
        BernsteinBasis basis = tiles.get(0).basis();
        double[][] coefficients = new double[tiles.size()][];
        double[][] capacities = new double[tiles.size()][basis.size()];
        for (int index = 0; index < coefficients.length; index++) {
            coefficients[index] = basis.coefficients(tiles.get(index).values());
            for (BernsteinBasis.Sample sample : basis.rule()) {
                Dense.add(frame.capacity(tiles.get(index), sample), sample.bernstein(), capacities[index]);
            }
        }
        return shift(coefficients, capacities);
    }

    private List<Subcell> quarteredAtBounds(List<Subcell> cells, double shift) {
        double violation = 0;
        int atBounds = 0;
        for (Subcell cell : cells) {
            violation += cell.jacobian() * meanSquare(cell.values(), cut(cell.values(), shift));
            atBounds += difference(cell, shift) > 0 ? 1 : 0;
        }
        Range range = Subcell.rangeOf(cells);
        double negligible = Math.pow(NEGLIGIBLE * (range.high() - range.low()), 2);
        List<Subcell> tiles = new ArrayList<>();
        for (Subcell cell : cells) {
            quarter(cell, shift, Math.max(negligible, TOLERATED_SHARE * violation / atBounds / cell.jacobian()), tiles);
        }
        return tiles;
    }

    private void quarter(Subcell tile, double shift, double tolerated, List<Subcell> tiles) {
        if (tile.depth() < GREATEST_DEPTH && difference(tile, shift) > tolerated) {
            tile.quarters().forEach(quarter -> quarter(quarter, shift, tolerated, tiles));
        } else {
            tiles.add(tile);
        }
    }

    /** The mean square by which cutting the coefficients differs from cutting the values. */
    private double difference(Subcell tile, double shift) {
        double[] coefficients = tile.basis().coefficients(tile.values());
        boolean inside = true;
        for (double coefficient : coefficients) {
            inside &= cut(coefficient - shift) == coefficient - shift;
        }
        if (inside) {
            return 0;
        }
        double[] cut = cut(coefficients, shift);
        double sum = 0;
        for (BernsteinBasis.Sample at : tile.basis().rule()) {
            double gap = Dense.dot(at.bernstein(), cut) - cut(Dense.dot(at.bernstein(), coefficients) - shift);
            sum += gap * gap;
        }
        return sum / tile.basis().rule().size();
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
        for (int tile = 0; tile < coefficients.length; tile++) {
            for (int node = 0; node < coefficients[tile].length; node++) {
                double shifted = coefficients[tile][node] - shift;
                mass += capacities[tile][node] * (cut(shifted) - coefficients[tile][node]);
                fall += cut(shifted) == shifted ? capacities[tile][node] : 0;
            }
        }
        return new BracketedNewton.Tangent(Math.abs(mass) <= negligible ? 0 : mass, -fall);
    }

    private double[] cut(double[] values, double shift) {
        double[] cut = new double[values.length];
        for (int node = 0; node < cut.length; node++) {
            cut[node] = cut(values[node] - shift);
        }
        return cut;
    }

    private double cut(double value) {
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
