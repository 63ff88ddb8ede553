package org.worldtube.fem.internal.sparse;

/** The small least-squares problem of GMRES, kept triangular by Givens rotations as its columns arrive. */
final class HessenbergFit {
    private final double[][] columns;
    private final double[] cosines;
    private final double[] sines;
    private final double[] rhs;
    private int size;

    HessenbergFit(double firstResidual, int mostColumns) {
        columns = new double[mostColumns][];
        cosines = new double[mostColumns];
        sines = new double[mostColumns];
        rhs = new double[mostColumns + 1];
        rhs[0] = firstResidual;
    }

    int size() {
        return size;
    }

    double residual() {
        return Math.abs(rhs[size]);
    }

    /** Takes a column with two entries more than there are columns so far. */
    void append(double[] column) {
        for (int row = 0; row < size; row++) {
            rotate(row, column);
        }
        double length = Math.hypot(column[size], column[size + 1]);
        cosines[size] = column[size] / length;
        sines[size] = column[size + 1] / length;
        rotate(size, column);
        rotate(size, rhs);
        columns[size++] = column;
    }

    double[] solution() {
        double[] solution = new double[size];
        for (int row = size - 1; row >= 0; row--) {
            double sum = rhs[row];
            for (int column = row + 1; column < size; column++) {
                sum -= columns[column][row] * solution[column];
            }
            solution[row] = sum / columns[row][row];
        }
        return solution;
    }

    /** The residual as a combination of the basis, which has one vector more than there are columns. */
    double[] residualFactors() {
        double[] factors = new double[size + 1];
        factors[size] = rhs[size];
        for (int row = size - 1; row >= 0; row--) {
            factors[row] = -sines[row] * factors[row + 1];
            factors[row + 1] *= cosines[row];
        }
        return factors;
    }

    private void rotate(int row, double[] vector) {
        double upper = vector[row];
        vector[row] = cosines[row] * upper + sines[row] * vector[row + 1];
        vector[row + 1] = cosines[row] * vector[row + 1] - sines[row] * upper;
    }
}
