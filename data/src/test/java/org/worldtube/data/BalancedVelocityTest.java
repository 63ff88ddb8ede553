package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Velocities whose balanced part is known. */
class BalancedVelocityTest {
    private static final Mesh SQUARE = Meshes.box(0, 1, 0, 1, 1, 2, 2, 2);
    private static final Condition SEALED = Condition.flux(Field.of(0));

    /** Over a sloping floor, a gyre plus the gradient of x² y + 3 x, which is all that goes. */
    @Test
    void aSealedBasinKeepsItsGyre() {
        Field depth = (x, y, _t) -> 1 + x + 2 * y;
        Field alongX = (x, y, t) -> (1 + t) * Math.sin(Math.PI * x) * Math.cos(Math.PI * y) / depth.at(x, y, t);
        Field alongY = (x, y, t) -> -(1 + t) * Math.cos(Math.PI * x) * Math.sin(Math.PI * y) / depth.at(x, y, t);
        List<Field> balanced = balanced(Problem.builder()
                .depth(depth)
                .velocity((x, y, t) -> alongX.at(x, y, t) + 2 * x * y + 3, (x, y, t) -> alongY.at(x, y, t) + x * x)
                .defaultBoundary(SEALED));
        assertEquals(0, error(balanced, alongX, alongY), 0.003);
        SplittableRandom random = new SplittableRandom(2);
        for (int sample = 0; sample < 100; sample++) {
            double s = random.nextDouble();
            assertEquals(0, balanced.get(0).at(sample % 2, s, s), 1e-9);
            assertEquals(0, balanced.get(1).at(s, sample % 2, s), 1e-9);
        }
    }

    /** A channel that is open on the right, from still water. */
    @Test
    @Tag("accuracy")
    void aTideBringsItsOwnCurrent() {
        Field depth = (_x, _y, t) -> 2 + Math.sin(2 * Math.PI * t);
        List<Field> balanced =
                balanced(Problem.builder().depth(depth).defaultBoundary(SEALED).boundary("right", Condition.open()));
        assertEquals(
                0,
                error(
                        balanced,
                        (x, y, t) -> -2 * Math.PI * Math.cos(2 * Math.PI * t) * x / depth.at(x, y, t),
                        Field.of(0)),
                0.015);
    }

    @Test
    @Tag("accuracy")
    void aSealedBasinCannotFill() {
        String message = assertThrows(
                        BadInputException.class,
                        () -> balanced(Problem.builder()
                                .depth((_x, _y, t) -> 1 + t / 20)
                                .defaultBoundary(SEALED)))
                .getMessage();
        assertTrue(message.contains("no velocity can supply"), message);
    }

    private static List<Field> balanced(Problem.Builder problem) {
        return BalancedVelocity.of(problem.build(), SQUARE, List.of()).components();
    }

    private static double error(List<Field> found, Field... exact) {
        SplittableRandom random = new SplittableRandom(1);
        double distance = 0;
        double norm = 0;
        for (int sample = 0; sample < 4000; sample++) {
            double[] at = random.doubles(3).toArray();
            double value = exact[sample % 2].at(at[0], at[1], at[2]);
            distance += Math.pow(found.get(sample % 2).at(at[0], at[1], at[2]) - value, 2);
            norm += value * value;
        }
        return Math.sqrt(distance / norm);
    }
}
