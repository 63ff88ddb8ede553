package org.worldtube.adapt;

import java.util.OptionalDouble;

/**
 * One line of the convergence table.
 *
 * @param cells tetrahedra, or bricks for splines
 * @param functional J
 * @param estimate √(2J) / ‖φ‖
 * @param error the relative L2 error over space-time, if the exact solution is known
 * @param rate the order in h since the previous level, of the error if it is known and else of the estimate
 * @param mass the integral of φ at the last time
 * @param elapsedSeconds since the study began
 */
public record Row(
        int level,
        int cells,
        int dofs,
        double functional,
        double estimate,
        OptionalDouble error,
        OptionalDouble rate,
        int iterations,
        double min,
        double max,
        double mass,
        double solveSeconds,
        double elapsedSeconds) {}
