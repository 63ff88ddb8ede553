package org.worldtube.fem.internal.vector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ProductKernel;
import org.worldtube.fem.internal.element.ProductKernels;

class VectorKernelTest {
    private static final ProductKernel KERNEL = ProductKernels.find().orElseThrow();

    @Property(tries = 100, seed = "1")
    void itAddsTheProductsWithTheBitsOfPlainJava(
            @ForAll @IntRange(min = 1, max = 30) int depth,
            @ForAll @IntRange(min = 1, max = 21) int height,
            @ForAll @IntRange(min = ProductKernel.MIN_COLUMNS, max = 36) int width,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = Stream.generate(() -> random.doubles(height).toArray())
                .limit(depth)
                .toArray(double[][]::new);
        double[][] columns = Stream.generate(() -> random.doubles(width).toArray())
                .limit(depth)
                .toArray(double[][]::new);
        double[] before = random.doubles(height * width).toArray();
        double[] plain = before.clone();
        double[] fast = before.clone();

        Dense.addPlainOuters(rows, columns, plain);
        KERNEL.addOuters(rows, columns, fast);

        assertArrayEquals(plain, fast);
        for (int entry = 0; entry < fast.length; entry++) {
            double sum = 0;
            for (int k = 0; k < depth; k++) {
                sum += rows[k][entry / width] * columns[k][entry % width];
            }
            assertEquals(before[entry] + sum, fast[entry], 1e-13);
        }
    }
}
