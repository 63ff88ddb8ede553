package org.worldtube.adapt;

import java.util.OptionalDouble;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/**
 * The step from one level of an anisotropic study to the next. It asks for a lower error, not for more cells: while
 * better shapes and places bring enough, the mesh does not grow, and it may shrink.
 */
final class Stretching {
    /** One level aims to divide the error by at most this. Longer steps would build on a poorer solution. */
    private static final double MOST_REDUCTION = 4;
    /** The model of the error promises about this much more than a new mesh brings. */
    private static final double OPTIMISM = 1.2;
    /** The last level aims at this share of the tolerance, since a near miss costs a whole level and its check. */
    private static final double AIM = 0.8;

    private static final double MOST_GROWTH = 3;
    /** So many levels may undo a starting mesh that is finer than it need be. */
    private static final int SHRINKING_LEVELS = 2;
    /** Every later level grows at least so much, so that a limit on the unknowns ends any study. */
    private static final double LEAST_GROWTH = 1.15;
    /** Fewer cells would save no time, and could not be graded down to a feature that is still to be found. */
    private static final double FEWEST_CELLS = 800;

    private final Mesh mesh;
    private final boolean inPlane;
    private final Sizing sizing;
    private final double growth;

    Stretching(Level level, Problem problem, OptionalDouble tolerance) {
        inPlane = problem.isSteady();
        mesh = level.mesh();
        sizing = new Sizing(level.solution(), problem);
        double wanted = sizing.growthFor(OPTIMISM * reduction(level, tolerance));
        double least = Math.max(level.index() < SHRINKING_LEVELS ? 0 : LEAST_GROWTH, FEWEST_CELLS / mesh.cellCount());
        growth = Math.min(MOST_GROWTH, Math.max(least, wanted));
    }

    /** Whether the next level may be the last, while no check from the last step tells how far there is to go. */
    static boolean needsCheckToAim(Level level, double tolerance) {
        return level.expectedError() < MOST_REDUCTION * tolerance
                && level.check()
                        .map(latest -> latest.estimate() > MOST_REDUCTION * level.estimate())
                        .orElse(true);
    }

    /** About how many cells the next mesh has. */
    double cells() {
        return growth * mesh.cellCount();
    }

    Mesh nextMesh() {
        double[][] metrics = sizing.metricsFor(growth);
        return inPlane ? mesh.remeshedInPlane(metrics) : mesh.remeshed(metrics);
    }

    /** One of the fewest equal steps that lead to the aim. */
    private static double reduction(Level level, OptionalDouble tolerance) {
        double remaining = level.expectedError() / (AIM * tolerance.orElse(0));
        if (!(remaining > 1 && Double.isFinite(remaining))) {
            return MOST_REDUCTION;
        }
        return Math.pow(remaining, 1 / Math.ceil(Math.log(remaining) / Math.log(MOST_REDUCTION)));
    }
}
