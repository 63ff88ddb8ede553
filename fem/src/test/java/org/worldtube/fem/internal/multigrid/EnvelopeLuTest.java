package org.worldtube.fem.internal.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.worldtube.fem.internal.sparse.SparseMatrix;

class EnvelopeLuTest {
    @Property(tries = 30, seed = "11")
    void theFactorsSolveTheMatrixAndItsTranspose(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
        Random random = new Random(seed);
        double[][] dense = withRaggedEnvelope(random, size);
        double[] solution = random.doubles(size, -1, 1).toArray();
        double[] product = new double[size];
        double[] transposedProduct = new double[size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                product[row] += dense[row][column] * solution[column];
                transposedProduct[row] += dense[column][row] * solution[column];
            }
        }
        EnvelopeLu factors = new EnvelopeLu(SparseMatrix.ofRows(size, size, () -> (index, row) -> {
            for (int column = size - 1; column >= 0; column--) {
                if (dense[index][column] != 0) {
                    row.add(column, dense[index][column]);
                }
            }
        }));
        double[] found = new double[size];

        factors.solve(product, found);
        assertArrayEquals(solution, found, 1e-12);

        factors.solveTransposed(transposedProduct, found);
        assertArrayEquals(solution, found, 1e-12);
    }

    /** Its pattern is symmetric, its values are not, and its diagonal dominates. */
    private static double[][] withRaggedEnvelope(Random random, int size) {
        double[][] dense = new double[size][size];
        for (int row = 0; row < size; row++) {
            dense[row][row] = size;
            for (int column = 0; column < row; column++) {
                if (random.nextInt(5) == 0) {
                    dense[row][column] = random.nextDouble(0.1, 1);
                    dense[column][row] = random.nextDouble(-1, -0.1);
                }
            }
        }
        return dense;
    }
}
