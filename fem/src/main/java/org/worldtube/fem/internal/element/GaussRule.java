package org.worldtube.fem.internal.element;

/** A Gauss rule on [0, 1] for the weight (1 − x)^power. Its weights sum to 1. */
public record GaussRule(double[] points, double[] weights) {
    private static final int BISECTIONS = 60;

    /** The rule that is exact to degree {@code 2 * count - 1}; {@code power} 0 gives Gauss-Legendre. */
    public static GaussRule of(int count, int power) {
        // The Jacobi matrix of the orthonormal polynomials on [-1, 1] (Golub and Welsch 1969).
        double[] diagonal = new double[count];
        double[] below = new double[count];
        diagonal[0] = -power / (power + 2.0);
        for (int k = 1; k < count; k++) {
            double sum = 2 * k + power;
            diagonal[k] = -power * power / (sum * (sum + 2));
            below[k] = 2 * k * (k + power) / (sum * Math.sqrt(sum * sum - 1));
        }
        GaussRule rule = new GaussRule(new double[count], new double[count]);
        for (int index = 0; index < count; index++) {
            double root = eigenvalue(diagonal, below, index);
            double before = 0;
            double value = 1;
            double squares = 1;
            for (int k = 1; k < count; k++) {
                double next = ((root - diagonal[k - 1]) * value - below[k - 1] * before) / below[k];
                before = value;
                value = next;
                squares += value * value;
            }
            rule.points[index] = (root + 1) / 2;
            rule.weights[index] = 1 / squares;
        }
        return rule;
    }

    /** Bisection on the count of negative pivots. */
    private static double eigenvalue(double[] diagonal, double[] below, int index) {
        double low = -1;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double pivot = 1;
            int negative = 0;
            for (int k = 0; k < diagonal.length; k++) {
                pivot = diagonal[k] - middle - below[k] * below[k] / (pivot == 0 ? Double.MIN_NORMAL : pivot);
                negative += pivot < 0 ? 1 : 0;
            }
            if (negative > index) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (low + high) / 2;
    }
}
