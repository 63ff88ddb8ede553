package org.worldtube.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.worldtube.mesh.internal.Internal;

/**
 * The error of a solution in several norms. All but {@code absolute} are relative to the same norm of the exact solution,
 * or absolute if that is 0.
 *
 * @param relative in L2 over space-time, or over the domain if the solution is steady
 * @param absolute the same, in the user's units
 * @param atEnd in L2 at the last time
 * @param gradient of the derivatives by x and y, in L2 over space-time
 * @param maximum the greatest difference that a search finds
 * @param squaresByCell each cell's part of the square of {@code absolute}. Not a copy: only read it
 */
public record ErrorNorms(
        Field exact,
        double relative,
        double absolute,
        double atEnd,
        double gradient,
        double maximum,
        double[] squaresByCell) {
    /**
     * The greatest of each norm over the species that have an exact solution; empty if none has. That solution and the cells'
     * parts are the first species', and NaN if it has none.
     */
    @Internal
    public static Optional<ErrorNorms> of(Problem problem, Solution solution) {
        List<ErrorNorms> all = problem.species().stream()
                .flatMap(own -> own.exact().flatMap(solution.of(own)::errorNorms).stream())
                .toList();
        ToDoubleFunction<ToDoubleFunction<ErrorNorms>> worst =
                norm -> all.stream().mapToDouble(norm).max().orElseThrow();
        return all.stream()
                .findFirst()
                .map(first -> new ErrorNorms(
                        problem.exact().orElse(Field.of(Double.NaN)),
                        worst.applyAsDouble(ErrorNorms::relative),
                        worst.applyAsDouble(ErrorNorms::absolute),
                        worst.applyAsDouble(ErrorNorms::atEnd),
                        worst.applyAsDouble(ErrorNorms::gradient),
                        worst.applyAsDouble(ErrorNorms::maximum),
                        problem.exact().isPresent()
                                ? first.squaresByCell
                                : Arrays.stream(first.squaresByCell)
                                        .map(_other -> Double.NaN)
                                        .toArray()));
    }
}
