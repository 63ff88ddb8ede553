package org.worldtube.mesh.internal.format.gmsh;

import org.worldtube.mesh.internal.format.input.Tokenizer;

/** An $InterpolationScheme of Gmsh: the polynomials whose coefficients an element's values are. It is always text. */
final class GmshScheme {
    private static final int TRIANGLE = 3;
    private static final int TETRAHEDRON = 5;
    /** The coefficients of a nodal basis of high order are rounded, so its values at nodes miss 0 and 1 by up to this. */
    private static final double ROUNDING = 1e-9;

    private GmshScheme() {}

    /** The value of each polynomial at each corner of a simplex. Without any for it, the first values are the corners'. */
    static double[][] atCorners(Tokenizer input, int offset, int dimension) {
        input.moveTo(offset);
        for (int left = input.count("element types", 2); left > 0; left--) {
            int type = input.integer("an element type");
            double[][][] matrices = new double[input.count("matrices", 2)][][];
            for (int matrix = 0; matrix < matrices.length; matrix++) {
                matrices[matrix] = readMatrix(input);
            }
            if (type == (dimension == 2 ? TRIANGLE : TETRAHEDRON) && matrices.length >= 2) {
                return evaluate(matrices[0], matrices[1], dimension);
            }
        }
        return nodal(dimension);
    }

    static double[][] nodal(int dimension) {
        double[][] identity = new double[dimension + 1][dimension + 1];
        for (int corner = 0; corner <= dimension; corner++) {
            identity[corner][corner] = 1;
        }
        return identity;
    }

    /** Corner 0 is the origin, and corner k lies at 1 on axis k - 1. */
    private static double[][] evaluate(double[][] coefficients, double[][] exponents, int dimension) {
        double[][] values = new double[coefficients.length][dimension + 1];
        for (int function = 0; function < values.length; function++) {
            for (int corner = 0; corner <= dimension; corner++) {
                double sum = 0;
                for (int term = 0; term < Math.min(exponents.length, coefficients[function].length); term++) {
                    double product = coefficients[function][term];
                    for (int axis = 0; axis < Math.min(dimension, exponents[term].length); axis++) {
                        product *= Math.pow(axis == corner - 1 ? 1 : 0, exponents[term][axis]);
                    }
                    sum += product;
                }
                values[function][corner] = Math.abs(sum - Math.rint(sum)) < ROUNDING ? Math.rint(sum) : sum;
            }
        }
        return values;
    }

    private static double[][] readMatrix(Tokenizer input) {
        double[][] matrix = new double[input.count("rows", 1)][];
        int columns = input.count("columns", 1);
        for (int row = 0; row < matrix.length; row++) {
            matrix[row] = new double[columns];
            for (int column = 0; column < columns; column++) {
                matrix[row][column] = input.real("an entry of a matrix");
            }
        }
        return matrix;
    }
}
