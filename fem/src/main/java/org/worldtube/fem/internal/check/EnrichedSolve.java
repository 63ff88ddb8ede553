package org.worldtube.fem.internal.check;

import java.util.Optional;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.Mesh;

/**
 * Checks a solution of any space against one of the next degree on the same mesh. For the broken space in time that is the square
 * {@link StreamlineSystem}. Otherwise, where species read each other both ways, and where that does not converge, it is the broken space: the paper's spaces cannot check themselves,
 * since where they lose the solution, they lose it at every degree.
 */
public final class EnrichedSolve {
    /** The enriched error over the solution's, as a multiple of the same ratio of estimates; a fit to cases with jumps. */
    public static final double ERROR_RATIO_PER_ESTIMATE_RATIO = 1.45;
    /** At a jump, the next degree leaves up to this fraction of the error. */
    private static final double MAX_ERROR_RATIO = 0.9;
    /** Error that builds up along the wind makes the distance at least so many times the estimate. */
    private static final double CARRIED_DISTANCE = 2;
    /** For a space whose J cannot be compared with the enriched one's. */
    private static final double USUAL_ERROR_RATIO = 0.5;
    /** The two errors are not quite at right angles to each other. */
    private static final double MARGIN = 1.05;

    private EnrichedSolve() {}

    /**
     * The solution of the next degree on the mesh of one that the method found. It is solved with finer faces on any
     * curves, so that its distance holds three quarters of the error that flat faces make.
     *
     * @param isSquare whether to try the square system, which needs {@link #canBeSquare}
     */
    public static Solution of(
            Solution solution, Problem problem, Method method, Accuracy accuracy, double memory, boolean isSquare) {
        Optional<SquareSolve> square = isSquare ? square(solution, problem, accuracy, memory) : Optional.empty();
        if (square.isPresent()) {
            return square.get().solution();
        }
        requireRoom(richer(solution, method), solution.mesh(), memory);
        Mesh mesh = solution.mesh().refinedAtCurves(solution.isSteady());
        Solution richer = BrokenSpace.within(new MemoryBudget(memory, true), richer(solution, method))
                .solve(problem, mesh, solution, accuracy);
        return Restriction.of((NodalSolution) richer, solution.mesh());
    }

    /** The same for one slab, by the method {@link #forSlabs}. */
    public static SolvedSlab ofSlab(
            Scheme richer, Problem problem, Solution poorer, Accuracy accuracy, double memory, boolean isSquare) {
        Optional<SquareSolve> square = isSquare ? square(poorer, problem, accuracy, memory) : Optional.empty();
        if (square.isPresent()) {
            return square.get().slab();
        }
        Mesh mesh = poorer.mesh();
        requireRoom(richer, mesh, memory);
        SolvedSlab slab = SolvedSlab.of(richer, problem, mesh.refinedAtCurves(false), poorer, accuracy);
        return new SolvedSlab(Restriction.of(slab.solution(), mesh), slab.end());
    }

    /**
     * The relative L2 error e of a solution that the method found, over its relative distance d from the enriched one. If
     * the enriched solution's error is q e and at right angles to that distance, then e = d / √(1 − q²).
     */
    public static double errorPerDistance(Solution solution, Solution richer, double distance, Method method) {
        double ratio = isBroken(method) && solution.estimate() > 0
                ? errorRatio(solution.estimate(), richer.estimate(), distance)
                : USUAL_ERROR_RATIO;
        return MARGIN / Math.sqrt(1 - ratio * ratio);
    }

    /** The method of the enriched slabs. Each hands its state on, so it is solved as fully as a level is. */
    public static Scheme forSlabs(int degree, Scheme scheme, double memory) {
        Solver solver = scheme.solver().solvesChecks() ? scheme.solver() : Solver.AUTO;
        return BrokenSpace.within(new MemoryBudget(memory, true), new Scheme(BrokenSpace.richerThan(degree), solver));
    }

    /** A steady problem is cheap to factor in any case, and curved walls need another mesh. */
    public static boolean canBeSquare(Solution solution, Problem problem, Method method) {
        return isBroken(method)
                && !((Scheme) method).solver().solvesChecks()
                && !solution.isSteady()
                && solution.slabs().get(0).mesh().bending().isEmpty()
                && SpeciesGraph.blocks(problem.species()).size()
                        == problem.species().size();
    }

    private static Optional<SquareSolve> square(Solution poorer, Problem problem, Accuracy accuracy, double memory) {
        try {
            return Optional.of(new SquareSolve(problem, (NodalSolution) poorer, accuracy, memory));
        } catch (SolverException failure) {
            if (!failure.isNonConvergence()) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    private static void requireRoom(Scheme richer, Mesh mesh, double memory) {
        if (richer.bytesFor(mesh.cellCount()) > memory) {
            throw SolverException.overBudget("the solve of the next degree does not fit in memory");
        }
    }

    /** An unresolved layer on a wall keeps J from falling as a carried jump does, but leaves the distance small. */
    private static double errorRatio(double estimate, double richerEstimate, double distance) {
        double atAJump = Math.min(MAX_ERROR_RATIO, ERROR_RATIO_PER_ESTIMATE_RATIO * richerEstimate / estimate);
        return atAJump * Math.min(1, distance / (CARRIED_DISTANCE * estimate));
    }

    /** About how many bytes of heap the check needs, on a mesh of so many cells. The square system needs no more than the level. */
    public static double bytesFor(Solution solution, Method method, double cells, boolean isSquare) {
        return isSquare
                ? ((Scheme) method).discretization().bytesFor(cells)
                : richer(solution, method).bytesFor(cells);
    }

    private static boolean isBroken(Method method) {
        return method instanceof Scheme scheme && scheme.discretization() instanceof BrokenSpace;
    }

    private static Scheme richer(Solution solution, Method method) {
        Solver solver = method instanceof Scheme scheme && scheme.solver().solvesChecks()
                ? scheme.solver()
                : (system, coefficients, accuracy) -> ((BrokenSystem) system).solveForDistance(coefficients, accuracy);
        return new Scheme(BrokenSpace.richerThan(solution.degree()), solver);
    }
}
