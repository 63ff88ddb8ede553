package org.worldtube.fem.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.worldtube.fem.internal.element.ProductKernel;

/** Tiles of four rows by two vectors, held in registers. It does not fuse products with sums, which would round otherwise than plain Java. */
public final class VectorKernel implements ProductKernel {
    /** Wider vectors would not fit the rows of a cell's matrix. */
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() < 4 ? DoubleVector.SPECIES_128 : DoubleVector.SPECIES_256;

    private static final int LANES = SPECIES.length();
    private static final int ROWS = 4;

    @Override
    public String name() {
        return "the Vector API, " + SPECIES.vectorBitSize() + " bits";
    }

    /** A tile may overlap itself, since it reads all before it writes. So the first one takes up what is no whole vector. */
    @Override
    public void addOuters(double[][] left, double[][] right, double[] matrix) {
        int columns = right[0].length;
        int first = 0;
        int second = (columns - 1) % LANES + 1;
        while (first < columns) {
            for (int top = 0; top < left[0].length; top += ROWS) {
                addTile(left, top, right, first, second, matrix);
            }
            first = second + LANES;
            second = Math.min(first + LANES, columns - LANES);
        }
    }

    private static void addTile(double[][] left, int a, double[][] right, int first, int second, double[] matrix) {
        int width = right[0].length;
        int last = left[0].length - 1;
        int b = Math.min(a + 1, last);
        int c = Math.min(a + 2, last);
        int d = Math.min(a + 3, last);
        DoubleVector firstA = DoubleVector.fromArray(SPECIES, matrix, a * width + first);
        DoubleVector secondA = DoubleVector.fromArray(SPECIES, matrix, a * width + second);
        DoubleVector firstB = DoubleVector.fromArray(SPECIES, matrix, b * width + first);
        DoubleVector secondB = DoubleVector.fromArray(SPECIES, matrix, b * width + second);
        DoubleVector firstC = DoubleVector.fromArray(SPECIES, matrix, c * width + first);
        DoubleVector secondC = DoubleVector.fromArray(SPECIES, matrix, c * width + second);
        DoubleVector firstD = DoubleVector.fromArray(SPECIES, matrix, d * width + first);
        DoubleVector secondD = DoubleVector.fromArray(SPECIES, matrix, d * width + second);
        for (int k = 0; k < left.length; k++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, right[k], first);
            DoubleVector y = DoubleVector.fromArray(SPECIES, right[k], second);
            double[] factors = left[k];
            DoubleVector ofA = DoubleVector.broadcast(SPECIES, factors[a]);
            firstA = firstA.add(x.mul(ofA));
            secondA = secondA.add(y.mul(ofA));
            DoubleVector ofB = DoubleVector.broadcast(SPECIES, factors[b]);
            firstB = firstB.add(x.mul(ofB));
            secondB = secondB.add(y.mul(ofB));
            DoubleVector ofC = DoubleVector.broadcast(SPECIES, factors[c]);
            firstC = firstC.add(x.mul(ofC));
            secondC = secondC.add(y.mul(ofC));
            DoubleVector ofD = DoubleVector.broadcast(SPECIES, factors[d]);
            firstD = firstD.add(x.mul(ofD));
            secondD = secondD.add(y.mul(ofD));
        }
        firstA.intoArray(matrix, a * width + first);
        secondA.intoArray(matrix, a * width + second);
        firstB.intoArray(matrix, b * width + first);
        secondB.intoArray(matrix, b * width + second);
        firstC.intoArray(matrix, c * width + first);
        secondC.intoArray(matrix, c * width + second);
        firstD.intoArray(matrix, d * width + first);
        secondD.intoArray(matrix, d * width + second);
    }
}
