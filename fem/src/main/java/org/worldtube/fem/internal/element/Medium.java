package org.worldtube.fem.internal.element;

import java.util.Arrays;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;

/**
 * The coefficients of one region, and which of the terms that they make up are the same throughout it.
 *
 * @param retardation 1 in a steady problem, on which it has no effect
 * @param isotropic whether diffusion without dispersion is one field
 */
record Medium(
        Field depth,
        Field retardation,
        Field velocityX,
        Field velocityY,
        Field decay,
        Field xx,
        Field xy,
        Field yy,
        Field along,
        Field across,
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
        boolean constantWind = areConstant(problem.velocityX(), problem.velocityY());
        boolean windSetsDiffusion = disperses || problem.isSteady();
        boolean constantDiffusion = constantStorage
                && (constantWind || !windSetsDiffusion)
                && areConstant(
                        problem.decay(),
                        problem.diffusionXx(),
                        problem.diffusionXy(),
                        problem.diffusionYy(),
                        along,
                        across);
        return new Medium(
                problem.depth(),
                retardation,
                problem.velocityX(),
                problem.velocityY(),
                problem.decay(),
                problem.diffusionXx(),
                problem.diffusionXy(),
                problem.diffusionYy(),
                along,
                across,
                problem.diffusionXx().equals(problem.diffusionYy()) && isZero(problem.diffusionXy()),
                disperses,
                constantStorage,
                constantDiffusion && constantWind,
                constantDiffusion);
    }

    static boolean isZero(Field field) {
        return field.constant().orElse(1) == 0;
    }

    private static boolean areConstant(Field... fields) {
        return Arrays.stream(fields).allMatch(field -> field.constant().isPresent());
    }
}
