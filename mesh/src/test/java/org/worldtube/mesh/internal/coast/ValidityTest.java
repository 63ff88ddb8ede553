package org.worldtube.mesh.internal.coast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;

class ValidityTest {
    private static final int TRIALS = 1000;

    /** On whole coordinates, rings often touch, nest and collapse. */
    @Test
    void itAgreesWithTheFullCheckAndRepairOfJts() {
        SplittableRandom random = new SplittableRandom(1);
        int valid = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Polygon> parts = new ArrayList<>();
            List<LinearRing> holes = new ArrayList<>(Stream.generate(() -> triangle(random))
                    .limit(random.nextInt(4))
                    .toList());
            if (random.nextBoolean()) {
                holes.add(square(2, 9));
            }
            parts.add(LocalPlane.SHAPES.createPolygon(square(0, 16), holes.toArray(LinearRing[]::new)));
            if (random.nextBoolean()) {
                parts.add(LocalPlane.SHAPES.createPolygon(triangle(random)));
            }
            boolean expected = Water.shape(parts).isValid();
            assertEquals(expected, Validity.holds(parts, "water"), parts::toString);
            assertEquals(
                    GeometryFixer.fix(Water.shape(parts)).getArea(),
                    Water.shape(Validity.madeValid(parts, "water")).getArea(),
                    1e-9,
                    parts::toString);
            valid += expected ? 1 : 0;
        }
        assertTrue(valid > TRIALS / 10 && valid < TRIALS / 2, valid + " were valid");
    }

    private static LinearRing triangle(SplittableRandom random) {
        int x = random.nextInt(17);
        int y = random.nextInt(17);
        return ring(x, y, x + random.nextInt(4), y + random.nextInt(2), x + random.nextInt(2), y + random.nextInt(4));
    }

    private static LinearRing square(int low, int high) {
        return ring(low, low, high, low, high, high, low, high);
    }

    private static LinearRing ring(int... numbers) {
        Coordinate[] corners = new Coordinate[numbers.length / 2 + 1];
        for (int corner = 0; corner < corners.length; corner++) {
            int at = 2 * corner % numbers.length;
            corners[corner] = new Coordinate(numbers[at], numbers[at + 1]);
        }
        return LocalPlane.SHAPES.createLinearRing(corners);
    }
}
