package org.worldtube.mesh.internal.coast;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.mesh.io.Waters;

class WaterBoundaryTest {
    private static final int SIDE = 12;

    /** Random masks have many waters, islands and lakes, and rings that touch. */
    @Test
    void theShoreAndItsChecksumFollowFromTheMaskAlone() {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            boolean[] wet = new boolean[SIDE * SIDE];
            for (int node = 0; node < wet.length; node++) {
                wet[node] = random.nextDouble() < 0.7;
            }
            Waters first = waters(wet);
            Waters again = waters(wet);
            assertArrayEquals(first.vertices().toArray(), again.vertices().toArray());
            assertEquals(first.checksum(), again.checksum());
            wet[random.nextInt(wet.length)] ^= true;
            assertNotEquals(first.checksum(), waters(wet).checksum());
        }
    }

    private static Waters waters(boolean[] wet) {
        double[] x =
                IntStream.range(0, wet.length).mapToDouble(node -> node % SIDE).toArray();
        double[] y = IntStream.range(0, wet.length)
                .mapToDouble(node -> Math.floorDiv(node, SIDE))
                .toArray();
        return Waters.ofGrid("mask", x, y, SIDE, wet, new Waters.View(false, null));
    }
}
