package org.worldtube.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import org.worldtube.fem.internal.direct.RowSums;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ProductKernel;
import org.worldtube.fem.internal.element.ProductKernels;

/** The dense products on one core, in GFlop/s: in plain Java, by the Vector API, and by the installed BLAS. */
public final class DenseProducts {
    private static final double MULTIPLICATIONS = 1e9;
    private static final int ROUNDS = 5;

    private DenseProducts() {}

    public static void main(String[] arguments) {
        System.out.println("product,plain,vector,blas");
        compare("a cell of a level", 14, 20, 20);
        compare("a cell of a check", 24, 20, 20);
        compare("a frontal update", 32, 32, 1000);
    }

    private static void compare(String name, int depth, int height, int width) {
        ProductKernel kernel = ProductKernels.find().orElseThrow();
        BLAS blas = NativeBLAS.getInstance();
        double[][] left = new double[depth][height];
        double[][] right = new double[depth][width];
        double[] matrix = new double[height * width];
        double[][] rows = new double[height][width];
        double[] flatLeft = new double[depth * height];
        double[] flatRight = new double[depth * width];
        Runnable byRows = () -> {
            for (int row = 0; row < height; row++) {
                RowSums.add(left[row], right, 0, depth, rows[row], 0, width);
            }
        };
        double work = (double) depth * matrix.length;
        double plain = rate(work, width > height ? byRows : () -> Dense.addPlainOuters(left, right, matrix));
        double vector = rate(work, () -> kernel.addOuters(left, right, matrix));
        double library = rate(
                work,
                () -> blas.dgemm(
                        "N", "T", width, height, depth, 1, flatRight, width, flatLeft, height, 1, matrix, width));
        System.out.println(name + "," + plain + "," + vector + "," + library);
    }

    /** The best of some rounds, of which the first are compiled as they run. */
    private static double rate(double work, Runnable product) {
        double best = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            for (double done = 0; done < MULTIPLICATIONS; done += work) {
                product.run();
            }
            best = Math.max(best, 2 * MULTIPLICATIONS / (System.nanoTime() - start));
        }
        return best;
    }
}
