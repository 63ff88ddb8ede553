package org.worldtube.fem.internal.check;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.Solver;

/**
 * Checks a solution of any space against the broken space of the next degree on the same mesh. The paper's spaces
 * cannot check themselves: where they lose the solution, they lose it at every degree.
 */
public final class RicherSolve {
    private static final double SHARE_SEEN = 0.8;

    private RicherSolve() {}

    /** The relative L2 error of a solution that the method found. */
    public static double errorOf(Solution solution, Problem problem, Method method) {
        NodalSolution richer = (NodalSolution)
                richer(solution, method).solve(problem, solution.mesh(), solution, Accuracy.TIED_TO_ESTIMATE);
        double distance = richer.phi().distanceFrom(solution);
        return distance / SHARE_SEEN;
    }

    /** About how many bytes of heap the check needs, on a mesh with so many times the solution's cells. */
    public static double bytesFor(Solution solution, Method method, double growth) {
        return richer(solution, method).bytesFor(growth * solution.mesh().cellCount());
    }

    private static Method richer(Solution solution, Method method) {
        Solver solver =
                method instanceof Scheme scheme && scheme.solver().solvesChecks() ? scheme.solver() : Solver.AUTO;
        return new Scheme(BrokenSpace.richerThan(solution.degree()), solver);
    }
}
