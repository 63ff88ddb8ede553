package org.worldtube.fem.internal.element;

import java.util.Arrays;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Well;

/**
 * The problem in one region, and which of its terms are the same throughout it.
 *
 * @param retardation 1 in a steady problem, on which it has no effect
 * @param isotropic whether diffusion without dispersion is one field
 * @param hasFurtherTerms whether it has wells, or terms that a {@link Linearisation} supplies
 */
record Medium(
        Problem problem,
        Field retardation,
        boolean isotropic,
        boolean disperses,
        boolean constantStorage,
        boolean constantTransport,
        boolean constantDiffusion,
        boolean hasFurtherTerms) {

    static Medium of(Problem problem) {
        Field retardation = problem.isSteady() ? Field.of(1) : problem.retardation();
        Field along = problem.dispersivityAlong();
        Field across = problem.dispersivityAcross();
        boolean disperses = !isZero(along) || !isZero(across);
        boolean constantStorage = areConstant(problem.depth(), retardation);
        boolean constantVelocity = areConstant(problem.velocityX(), problem.velocityY()) && !Well.addFlowTo(problem);
        boolean velocitySetsDiffusion = disperses || problem.isSteady();
        boolean hasFurtherTerms = problem.reacts()
                || !problem.stateFields().isEmpty()
                || !problem.wells().isEmpty()
                || problem.mean().isPresent();
        boolean constantDiffusion = constantStorage
                && !hasFurtherTerms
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
                problem,
                retardation,
                isotropic,
                disperses,
                constantStorage,
                constantTransport,
                constantDiffusion,
                hasFurtherTerms);
    }

    static boolean isZero(Field field) {
        return field.constant().orElse(1) == 0;
    }

    private static boolean areConstant(Field... fields) {
        return Arrays.stream(fields).allMatch(field -> field.constant().isPresent());
    }
}
