package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.worldtube.mesh.BadInputException;

class PointCoefficientsTest {
    /** Dispersion has the eigenvalues αL |u| along the velocity and αT |u| across it, and R divides every rate. */
    @Test
    void theTensorHasItsEigenvaluesAlongAndAcrossAnyVelocity() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            double angle = random.nextDouble(2 * Math.PI);
            double speed = random.nextDouble(10);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            PointCoefficients here = Problem.builder()
                    .velocity(speed * cos, speed * sin)
                    .diffusion(0.4)
                    .dispersivity(Field.of(3), Field.of(0.5))
                    .decay(6)
                    .depth((x, y, t) -> x + y)
                    .retardation((x, y, t) -> t)
                    .build()
                    .at(2, 3, 4);
            assertEquals(20, here.storage());
            assertEquals(1.5, here.decay());
            assertEquals(speed * cos / 4, here.velocityX());
            assertEquals(speed * sin / 4, here.velocityY());
            assertEquals((0.4 + 3 * speed) / 4, here.diffusion().quadraticForm(cos, sin), 1e-12);
            assertEquals((0.4 + 0.5 * speed) / 4, here.diffusion().quadraticForm(-sin, cos), 1e-12);
            assertEquals((0.4 + 1.75 * speed) / 4, here.diffusion().mean(), 1e-12);
        }
    }

    @Test
    void stillWaterDoesNotDisperseAndASteadyProblemIsNotRetarded() {
        PointCoefficients here = Problem.builder()
                .coefficient("diffusion", List.of(Field.of(3), Field.of(1), Field.of(2)))
                .dispersivity(Field.of(3), Field.of(0.5))
                .retardation(Field.of(7))
                .steady()
                .build()
                .at(0, 0, 0);
        assertEquals(new DiffusionTensor(3, 1, 2), here.diffusion());
        assertEquals(1, here.storage());
    }

    @Test
    void aBadValueIsRefusedOnlyByWhatNeedsIt() {
        Problem dry = Problem.builder().velocity(1, 0).depth((x, y, t) -> x).build();
        assertEquals(1, dry.at(-1, 0, 0).velocityX());
        assertThrows(BadInputException.class, () -> dry.at(-1, 0, 0).storage());
        assertEquals(Double.NaN, dry.at(-1, 0, 0).orNaN().storage());
        assertThrows(BadInputException.class, () -> Problem.builder().coefficient("velocity", List.of(Field.of(1))));
    }
}
