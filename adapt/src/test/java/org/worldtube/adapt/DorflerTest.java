package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DorflerTest {
    @Property(tries = 300, seed = "9")
    void theSetHoldsTheShareAndNoSmallerSetDoes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 300) int cells,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double theta) {
        double[] indicators = new Random(seed)
                .doubles(cells)
                .map(value -> Math.exp(-20 * value))
                .toArray();
        double goal = theta * Arrays.stream(indicators).sum();

        int[] marked = Dorfler.bulk(theta).mark(indicators);

        assertEquals(marked.length, Arrays.stream(marked).distinct().count());
        assertTrue(Arrays.stream(marked).mapToDouble(cell -> indicators[cell]).sum() >= goal);
        assertTrue(Arrays.stream(indicators)
                        .sorted()
                        .skip(cells - marked.length + 1)
                        .sum()
                < goal);
    }

    @Test
    void tiesGoToTheLowerCellWhateverTheRounding() {
        double[] indicators = {0.1, 1.3, 1.3 + 1e-13, 1.3 - 1e-13, 1.3 + 2e-13};

        assertArrayEquals(new int[] {1, 2}, Dorfler.bulk(0.4).mark(indicators));
    }

    @Test
    void cellsWithoutAnErrorAreNeverMarked() {
        assertArrayEquals(new int[0], Dorfler.bulk(0.5).mark(new double[4]));
        assertArrayEquals(new int[] {2, 0}, Dorfler.bulk(1).mark(new double[] {1e-30, 0, 1}));
    }

    @Test
    void thetaIsAShare() {
        assertThrows(IllegalArgumentException.class, () -> Dorfler.bulk(0));
        assertThrows(IllegalArgumentException.class, () -> Dorfler.bulk(1.01));
    }
}
