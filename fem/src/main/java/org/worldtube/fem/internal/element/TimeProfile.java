package org.worldtube.fem.internal.element;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the integral of a polynomial over a simplex is spread over time. One instance to a thread.
 *
 * <p>The integral of one of Bernstein's polynomials is spread like the B-spline whose knots are the corners' times, each
 * once more than its power. The share before a time follows from Varsi's recurrence (1973), so no cell has to be cut.
 */
public final class TimeProfile {
    private final int[][] powers;
    private final double[] inverseGram;
    private final double[] shares;
    private final double[] densities;
    private final int[][] knots;

    /** For each pair of an earlier and a later corner: one over the time between them, and the fraction of it that has passed. */
    private final double[] rates = new double[16];

    private final double[] fractions = new double[16];
    private final int[] earlier;
    private final int[] later;
    private final double[] recurrence;

    /** For polynomials of a degree on simplices with 3 or 4 corners. */
    public TimeProfile(int corners, int degree) {
        LagrangeElement element = LagrangeElement.of(corners, degree);
        powers = new int[element.size()][corners];
        for (int node = 0; node < powers.length; node++) {
            for (int corner = 0; corner < corners; corner++) {
                powers[node][corner] = element.steps(node, corner);
            }
        }
        Quadrature rule = Quadrature.of(corners, 2 * degree);
        inverseGram = Bernstein.inverseGram(basisAt(rule.points()), rule.weights());
        shares = new double[size()];
        densities = new double[size()];
        knots = Arrays.stream(powers)
                .map(own -> IntStream.range(0, corners)
                        .flatMap(corner -> IntStream.rangeClosed(0, own[corner]).map(_knot -> corner))
                        .toArray())
                .toArray(int[][]::new);
        earlier = new int[corners + degree];
        later = new int[earlier.length];
        recurrence = new double[earlier.length + 1];
    }

    public int size() {
        return powers.length;
    }

    /** Bernstein's polynomials at each of some points. */
    public double[][] basisAt(double[][] points) {
        double[][] values = new double[points.length][size()];
        for (int point = 0; point < points.length; point++) {
            for (int node = 0; node < size(); node++) {
                values[point][node] = Bernstein.value(powers[node], points[point]);
            }
        }
        return values;
    }

    /** From the integrals of a function times each polynomial, what each adds to the integral of its L2 projection. */
    public double[] parts(double[] moments) {
        double[] parts = new double[size()];
        Dense.addProduct(1.0 / size(), inverseGram, moments, parts);
        return parts;
    }

    /** Turns to a time that is after the earliest corner's, and not after the latest's. */
    public void moveTo(double[] cornerTimes, double time) {
        int corners = cornerTimes.length;
        for (int pair = 0; pair < corners * corners; pair++) {
            double start = cornerTimes[pair / corners];
            double end = cornerTimes[pair % corners];
            if (start < time && end >= time) {
                rates[pair] = 1 / (end - start);
                fractions[pair] = (time - start) / (end - start);
            }
        }
        for (int node = 0; node < powers.length; node++) {
            int before = 0;
            int after = 0;
            for (int corner : knots[node]) {
                if (cornerTimes[corner] < time) {
                    earlier[before++] = corners * corner;
                } else {
                    later[after++] = corner;
                    recurrence[after] = 0;
                }
            }
            recurrence[0] = 1;
            double withoutLastEarlier = 0;
            for (int i = 0; i < before; i++) {
                withoutLastEarlier = recurrence[after];
                double share = 1;
                for (int k = 0; k < after; k++) {
                    share = recurrence[k + 1] + (share - recurrence[k + 1]) * fractions[earlier[i] + later[k]];
                    recurrence[k + 1] = share;
                }
            }
            shares[node] = recurrence[after];
            densities[node] = (before + after - 1)
                    * (recurrence[after - 1] - withoutLastEarlier)
                    * rates[earlier[before - 1] + later[after - 1]];
        }
    }

    /** The integral over the part of the simplex before that time. */
    public double before(double[] parts) {
        return Dense.dot(shares, parts);
    }

    /** Its derivative by time, from the left. */
    public double rate(double[] parts) {
        return Dense.dot(densities, parts);
    }
}
