package org.worldtube.post.internal.series;

import java.util.Arrays;
import org.worldtube.fem.Range;
import org.worldtube.post.internal.root.BracketedNewton;

/**
 * φ at a fixed point while it is in one cell: a polynomial in the fraction s of that time which has passed.
 *
 * @param coefficients those of 1, s, s² and so on
 */
public record TimePolynomial(int cell, double start, double end, double[] coefficients) {
    private static final double PRECISION = 1e-10;
    private static final double[] MONOTONE = {0, 1};

    /** The polynomial through values at equal steps from the start to the end, by Newton's divided differences. */
    static TimePolynomial through(int cell, double start, double end, double[] values) {
        int degree = values.length - 1;
        for (int order = 1; order <= degree; order++) {
            for (int node = degree; node >= order; node--) {
                values[node] = (values[node] - values[node - 1]) * degree / order;
            }
        }
        for (int node = degree - 1; node > 0; node--) {
            for (int power = node; power < degree; power++) {
                values[power] -= values[power + 1] * node / degree;
            }
        }
        return new TimePolynomial(cell, start, end, values);
    }

    TimePolynomial plus(double shift) {
        double[] shifted = coefficients.clone();
        shifted[0] += shift;
        return new TimePolynomial(cell, start, end, shifted);
    }

    /** The derivative by t. */
    double slopeAt(double time) {
        return tangent((time - start) / (end - start), 0).slope() / (end - start);
    }

    int degree() {
        return coefficients.length - 1;
    }

    double time(double fraction) {
        return fraction == 1 ? end : start + fraction * (end - start);
    }

    double atTime(double time) {
        return value((time - start) / (end - start));
    }

    double value(double fraction) {
        double value = 0;
        for (int power = degree(); power >= 0; power--) {
            value = value * fraction + coefficients[power];
        }
        return value;
    }

    /** The integral over time of φ, between two fractions. */
    double integral(double from, double to) {
        return (end - start) * (antiderivative(to) - antiderivative(from));
    }

    /** An interval that holds all its values. */
    Range enclosure() {
        double low = coefficients[0];
        double high = low;
        for (int power = 1; power <= degree(); power++) {
            double size = Math.abs(coefficients[power]);
            low += (coefficients[power] - size) / 2;
            high += (coefficients[power] + size) / 2;
        }
        return new Range(low, high);
    }

    /** The ascending fractions, from 0 to 1, between which φ only rises or only falls. Only read them. */
    double[] monotoneBreaks() {
        if (isPlainlyMonotone()) {
            return MONOTONE;
        }
        double[] derivative = new double[degree()];
        for (int power = 1; power <= degree(); power++) {
            derivative[power - 1] = power * coefficients[power];
        }
        TimePolynomial slope = new TimePolynomial(cell, start, end, derivative);
        double[] inflections = slope.monotoneBreaks();
        double[] breaks = new double[inflections.length + 1];
        int count = 1;
        for (int index = 1; index < inflections.length; index++) {
            if (slope.value(inflections[index - 1]) > 0 != slope.value(inflections[index]) > 0) {
                breaks[count++] = slope.crossing(inflections[index - 1], inflections[index], 0);
            }
        }
        breaks[count++] = 1;
        return Arrays.copyOf(breaks, count);
    }

    /** Where φ meets a level, between two fractions that have no extremum between them and lie on either side of it. */
    double crossing(double from, double to, double level) {
        boolean falls = value(from) > level;
        return BracketedNewton.root(
                fraction -> tangent(fraction, level), falls ? from : to, falls ? to : from, (from + to) / 2, PRECISION);
    }

    private BracketedNewton.Tangent tangent(double fraction, double level) {
        double value = 0;
        double slope = 0;
        for (int power = degree(); power >= 0; power--) {
            slope = slope * fraction + value;
            value = value * fraction + coefficients[power];
        }
        return new BracketedNewton.Tangent(value - level, slope);
    }

    /** Whether the higher powers cannot undo the slope at the start, as in most cells. */
    private boolean isPlainlyMonotone() {
        double opposed = 0;
        for (int power = 2; power <= degree(); power++) {
            opposed += coefficients[power] * coefficients[1] > 0 ? 0 : power * Math.abs(coefficients[power]);
        }
        return opposed <= Math.abs(coefficients[1]);
    }

    private double antiderivative(double fraction) {
        double sum = 0;
        for (int power = degree(); power >= 0; power--) {
            sum = (sum + coefficients[power] / (power + 1)) * fraction;
        }
        return sum;
    }
}
