package org.worldtube.fem.internal.element;

import java.util.Arrays;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;

/**
 * The problem in one region, and which of its terms are the same throughout it.
 *
 * @param retardation 1 in a steady problem, on which it has no effect
 * @param isotropic whether diffusion without dispersion is one field
 */
record Medium(
        Problem problem,
        Field retardation,
        boolean isotropic,
        boolean disperses,
        boolean constantStorage,
        boolean constantTransport,
        boolean constantDiffusion) {

    static Medium of(Problem problem) {
        Field retardation = problem.isSteady() ? Field.of(1) : problem.retardation();
        Field along = problem.dispersivityAlong();
        Field across = problem.dispersivityAcross();
        boolean disperses = !isZero(along) || !isZero(across);
        boolean constantStorage = areConstant(problem.depth(), retardation);
        boolean constantVelocity = areConstant(problem.velocityX(), problem.velocityY());
        boolean velocitySetsDiffusion = disperses || problem.isSteady();
        boolean constantDiffusion = constantStorage
                && (constantVelocity || !velocitySetsDiffusion)
                && areConstant(
                        problem.decay(),
                        problem.diffusionXx(),
                        problem.diffusionXy(),
                        problem.diffusionYy(),
                        along,
                        across);
        boolean isotropic = problem.diffusionXx().equals(problem.diffusionYy()) && isZero(problem.diffusionXy());
        boolean constantTransport = constantDiffusion && constantVelocity;
        return new Medium(
                problem, retardation, isotropic, disperses, constantStorage, constantTransport, constantDiffusion);
    }

    static boolean isZero(Field field) {
        return field.constant().orElse(1) == 0;
    }

    private static boolean areConstant(Field... fields) {
        return Arrays.stream(fields).allMatch(field -> field.constant().isPresent());
    }
}
