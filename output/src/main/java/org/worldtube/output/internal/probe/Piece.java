package org.worldtube.output.internal.probe;

import java.util.Arrays;

/**
 * φ at a fixed point while it is in one cell: a polynomial in the share s of that time which has passed.
 *
 * @param coefficients those of 1, s, s² and so on
 */
public record Piece(double start, double end, double[] coefficients) {
    /** They find a crossing to 10⁻¹² of a piece. */
    private static final int BISECTIONS = 40;

    /** The polynomial through values at equal steps from the start to the end, by Newton's divided differences. */
    static Piece through(double start, double end, double[] values) {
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
        return new Piece(start, end, values);
    }

    int degree() {
        return coefficients.length - 1;
    }

    double time(double share) {
        return share == 1 ? end : start + share * (end - start);
    }

    double atTime(double time) {
        return value((time - start) / (end - start));
    }

    double value(double share) {
        double value = 0;
        for (int power = degree(); power >= 0; power--) {
            value = value * share + coefficients[power];
        }
        return value;
    }

    /** The integral over time of φ, between two shares. */
    double integral(double from, double to) {
        return (end - start) * (antiderivative(to) - antiderivative(from));
    }

    /** The ascending shares, from 0 to 1, between which φ only rises or only falls. */
    double[] turns() {
        if (degree() < 2) {
            return new double[] {0, 1};
        }
        double[] derivative = new double[degree()];
        for (int power = 1; power <= degree(); power++) {
            derivative[power - 1] = power * coefficients[power];
        }
        Piece slope = new Piece(start, end, derivative);
        double[] bends = slope.turns();
        double[] turns = new double[bends.length + 1];
        int count = 1;
        for (int bend = 1; bend < bends.length; bend++) {
            if (slope.value(bends[bend - 1]) > 0 != slope.value(bends[bend]) > 0) {
                turns[count++] = slope.crossing(bends[bend - 1], bends[bend], 0);
            }
        }
        turns[count++] = 1;
        return Arrays.copyOf(turns, count);
    }

    /** Where φ meets a level, between two shares that have no turn between them and lie on either side of it. */
    double crossing(double from, double to, double level) {
        if (degree() == 1) {
            return Math.min(to, Math.max(from, (level - coefficients[0]) / coefficients[1]));
        }
        boolean startsAbove = value(from) > level;
        double before = from;
        double after = to;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (before + after) / 2;
            if (value(middle) > level == startsAbove) {
                before = middle;
            } else {
                after = middle;
            }
        }
        return (before + after) / 2;
    }

    private double antiderivative(double share) {
        double sum = 0;
        for (int power = degree(); power >= 0; power--) {
            sum = (sum + coefficients[power] / (power + 1)) * share;
        }
        return sum;
    }
}
