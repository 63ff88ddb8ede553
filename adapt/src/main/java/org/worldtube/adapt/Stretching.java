package org.worldtube.adapt;

import org.worldtube.adapt.internal.metric.MixedLayers;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * The step from one level of an anisotropic study to the next. It asks for a lower error, not for more cells: while
 * better shapes and places bring enough, the mesh does not grow, and it may shrink.
 */
final class Stretching {
    /** One level aims to divide the error by at most this. Longer steps would build on a poorer solution. */
    private static final double MAX_REDUCTION = 3;
    /** The model of the error promises about this much more than a new mesh brings. */
    private static final double OPTIMISM = 1.2;
    /** The last level aims at this fraction of the tolerance, since a near miss costs a whole level and its check. */
    static final double AIM = 0.8;

    /**
     * By then the shapes have mostly settled, and the model takes the fit's noise for a gain. So the last step counts on
     * at most this multiple of the degree's rate.
     */
    private static final double LAST_RATE_FACTOR = 2;

    /** A goal's error falls faster than the field's, up to its square. To this power it falls about alike. */
    private static final double GOAL_POWER = 0.8;

    static final double MAX_GROWTH = 3;
    /** So many levels may undo a starting mesh that is finer than it need be. */
    private static final int SHRINKING_LEVELS = 2;
    /** Every later level grows at least so much, so that a limit on the unknowns ends any study. */
    static final double MIN_GROWTH = 1.15;
    /** Fewer cells would save no time, and could not be graded down to a feature that is still to be found. */
    static final double MIN_CELLS = 800;

    private final Mesh mesh;
    private final boolean inPlane;
    private final Sizing sizing;
    private final double growth;

    /** What one level asks of the next: to divide its error by so much, with at least so many times the cells. */
    record Step(double reduction, double leastGrowth) {
        static Step after(Level level, Plan plan) {
            Plan.Excess excess = plan.excessOf(level);
            double remaining = plan.hasTolerance()
                    ? Math.max(excess.field() / AIM, Math.pow(excess.goal() / AIM, GOAL_POWER))
                    : Double.POSITIVE_INFINITY;
            return new Step(Stretching.reduction(remaining), Stretching.leastGrowth(level, remaining));
        }

        /** That of a slab which is refined in place, and has so many times the error that it aims at. */
        static Step inPlace(double remaining) {
            return new Step(Math.min(MAX_REDUCTION, remaining), MIN_GROWTH);
        }
    }

    Stretching(Solution solution, Sizing sizing, Step step) {
        inPlane = solution.isSteady();
        mesh = solution.mesh();
        this.sizing = sizing;
        double wanted = sizing.growthFor(OPTIMISM * step.reduction());
        double least = Math.max(step.leastGrowth(), MIN_CELLS / mesh.cellCount());
        growth = Math.min(MAX_GROWTH, Math.max(least, wanted));
    }

    /** Whether the next level may be the last, while no check from the last step tells how far there is to go. */
    static boolean needsCheckToAim(Level level, double tolerance) {
        return level.expectedError() < MAX_REDUCTION * tolerance
                && level.check()
                        .map(latest -> latest.estimate() > MAX_REDUCTION * level.estimate())
                        .orElse(true);
    }

    /** About how many cells the next mesh has. */
    double cells() {
        return growth * mesh.cellCount();
    }

    Mesh nextMesh(Problem problem) {
        double[][] metrics = sizing.metricsFor(growth);
        return inPlane ? mesh.remeshedInPlane(metrics) : MixedLayers.remeshed(problem, mesh, metrics);
    }

    private static double leastGrowth(Level level, double remaining) {
        if (level.index() < SHRINKING_LEVELS) {
            return 0;
        }
        double rate = (level.solution().degree() + 1.0) / (level.solution().isSteady() ? 2 : 3);
        boolean last = remaining <= MAX_REDUCTION;
        return Math.max(MIN_GROWTH, last ? Math.pow(remaining, 1 / (LAST_RATE_FACTOR * rate)) : 0);
    }

    /** One of the fewest equal steps that lead to the aim. */
    private static double reduction(double remaining) {
        if (!(remaining > 1 && Double.isFinite(remaining))) {
            return MAX_REDUCTION;
        }
        return Math.pow(remaining, 1 / Math.ceil(Math.log(remaining) / Math.log(MAX_REDUCTION)));
    }
}
