package org.worldtube.fem.internal.element;

/** Bernstein's polynomials on a simplex. They are not negative, sum to 1, and all have the same integral. */
public final class Bernstein {
    private Bernstein() {}

    /** The one with these powers of the barycentric coordinates. */
    public static double value(int[] powers, double[] barycentric) {
        double value = 1;
        int degree = 0;
        for (int corner = 0; corner < powers.length; corner++) {
            for (int power = 1; power <= powers[corner]; power++) {
                value *= barycentric[corner] * ++degree / power;
            }
        }
        return value;
    }

    /** The matrix, row by row, that turns the weighted sums of a function times each polynomial into its best fit. */
    public static double[] inverseGram(double[][] valuesAtPoints, double[] weights) {
        int size = valuesAtPoints[0].length;
        double[] gram = new double[size * size];
        for (int point = 0; point < weights.length; point++) {
            Dense.addOuter(weights[point], valuesAtPoints[point], valuesAtPoints[point], gram);
        }
        double[] inverse = new double[gram.length];
        for (int row = 0; row < size; row++) {
            double[] unit = new double[size];
            unit[row] = 1;
            Dense.solveDefinite(gram.clone(), unit);
            System.arraycopy(unit, 0, inverse, row * size, size);
        }
        return inverse;
    }
}
