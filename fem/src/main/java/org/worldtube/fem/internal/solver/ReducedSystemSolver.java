package org.worldtube.fem.internal.solver;

import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.solver.PreconditionerCache.Kind;
import org.worldtube.fem.internal.solver.PreconditionerFamily.Ready;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.fem.internal.system.StagedGmres;
import org.worldtube.fem.internal.system.StoppingCriterion;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.Heap;

/**
 * Solves the reduced system, or a square one, by GMRES with the cheapest preconditioner that serves: incomplete factors, the same with
 * multigrid, or a full factorisation. It moves on once the iterations still to come would cost more than the next one.
 *
 * <p>Costs are in iterations with incomplete factors, and come from timings of systems of 10⁴ to 10⁵ unknowns.
 */
public final class ReducedSystemSolver {
    /** With nothing to move on to, it gives up once so many iterations are still to come. */
    private static final int MAX_STEPS_TO_COME = 1000;

    private static final int STEPS_PER_CYCLE = 40;

    /** Of one iteration with multigrid. */
    private static final int MULTIGRID_STEP_COST = 3;

    /** Of a whole solve with multigrid, on a mesh with layers in time and on one without. */
    private static final int MULTIGRID_COST = 250;

    private static final int UNLAYERED_MULTIGRID_COST = 750;

    /** Of assembling the fronts of a factorisation. */
    private static final int FRONTS_COST = 40;

    /** Its dense kernels do so many multiplications in the time that an iteration spends on one entry of a cell's matrix. */
    private static final int OPERATIONS_PER_ENTRY = 40;

    /** Incomplete factors that leave more of the error hidden than this would take many hundred iterations. */
    private static final double MIN_ERROR_SEEN = 0.4;

    /** The peak heap with incomplete factors for each unknown, by degree: measured, with room for the collector. */
    private static final double[] BYTES_PER_DOF = {1400, 1800, 2800, 4200};

    /** With multigrid it was 1.5 times that for the heat equation, and twice on a thin strip. */
    private static final double MULTIGRID_MEMORY = 2.2;

    private static final String NOT_FACTORED =
            "a system was solved by iteration, since its factorisation does not fit in memory";

    private final ReducedSystem broken;
    private final PreconditionerFamily family;
    private final MemoryBudget memory;
    private final PreconditionerCache cache;
    private final double[] solution;
    private final StoppingCriterion target;
    private final @Nullable SaddleOperator complement;
    private final boolean mayFactor;
    private final boolean unlayered;
    private StagedGmres iteration;

    private ReducedSystemSolver(
            ReducedSystem broken,
            double[] solution,
            StoppingCriterion target,
            MemoryBudget memory,
            PreconditionerCache cache,
            @Nullable SaddleOperator complement) {
        this.broken = broken;
        this.complement = complement;
        this.memory = memory;
        this.cache = cache;
        this.solution = solution;
        this.target = target;
        family = broken.tables().isSquare() ? new SquareFamily(broken) : new SaddleFamily(broken);
        iteration = newIteration();
        mayFactor = family.factorisationBytes() < memory.bytes() / 2;
        unlayered = Stiffness.lacksPlanesOfTime(broken.phi().grid().whole());
    }

    /** About how many bytes a solve needs, unless it is stiff. */
    public static double bytesFor(int degree, double dofs) {
        return dofs * BYTES_PER_DOF[degree - 1];
    }

    /** With a {@code complement}, GMRES runs on that, and the assembled matrices serve only to precondition it. */
    public static Iterations solve(
            ReducedSystem broken,
            double[] solution,
            StoppingCriterion target,
            MemoryBudget memory,
            PreconditionerCache cache,
            @Nullable SaddleOperator complement) {
        ReducedSystemSolver solver = new ReducedSystemSolver(broken, solution, target, memory, cache, complement);
        if (!solver.converges()) {
            throw solver.failure();
        }
        return solver.iteration.iterations();
    }

    private StagedGmres newIteration() {
        return new StagedGmres(new ReducedNorms(broken), target, solution, STEPS_PER_CYCLE);
    }

    private boolean run(Ready preconditioner, Gmres.Precision precision, IntSupplier patience) {
        SaddleOperator system = broken.adjointLoad()
                .<SaddleOperator>map(load -> ((SaddleSystem) preconditioner.system()).withLoad(load))
                .orElse(preconditioner.system());
        return iteration.run(
                complement == null ? system : complement,
                preconditioner.weights(),
                preconditioner.step(),
                precision,
                patience,
                preconditioner.errorSeen());
    }

    private boolean converges() {
        // In the plane, where a steady problem lives, a factorisation is always the cheapest.
        if (broken.phi().grid().isPlanar()) {
            return mayFactor ? withFactorisation() : insteadOfFactorisation();
        }
        // A stiff system needs multigrid, but without layers in time incomplete factors may still do better than that.
        boolean mayServe =
                !TwoLevelPreconditioner.isStiff(broken) || (unlayered && factorisationCost() > MULTIGRID_COST);
        if (mayServe && withIncompleteFactors()) {
            return true;
        }
        if (multigridCost() < factorisationCost()) {
            return withMultigrid(Math.min(MAX_STEPS_TO_COME, factorisationCost() / MULTIGRID_STEP_COST))
                    || (mayFactor ? withFactorisation() : insteadOfFactorisation());
        }
        if (!mayFactor) {
            return insteadOfFactorisation();
        }
        double[] firstGuess = solution.clone();
        try {
            if (withFactorisation()) {
                return true;
            }
        } catch (SolverException zeroPivot) {
            if (!zeroPivot.isNonConvergence()) {
                throw zeroPivot;
            }
        }
        // Rounding can stop a factorisation where multigrid gets further, but not from where that ends.
        System.arraycopy(firstGuess, 0, solution, 0, solution.length);
        iteration = newIteration();
        return withMultigrid(MAX_STEPS_TO_COME);
    }

    /** An unknown of a square system takes what one of the level that it checks does. */
    private double bytesFor() {
        return bytesFor(broken.tables().testDegree() - 1, solution.length);
    }

    private int multigridCost() {
        return unlayered ? UNLAYERED_MULTIGRID_COST : MULTIGRID_COST;
    }

    private int factorisationCost() {
        double entries = broken.phi().mesh().cellCount()
                * Math.pow(broken.lambda().element().size(), 2);
        return cache.factorisationCost(
                () -> (int) (FRONTS_COST + family.factorisationOperations() / (OPERATIONS_PER_ENTRY * entries)));
    }

    private boolean withIncompleteFactors() {
        Ready step = cache.get(Kind.INCOMPLETE_LU, family::incompleteFactors, bytesFor());
        if (unlayered ? !(step.errorSeen() > MIN_ERROR_SEEN) : step.errorSeen() != 1) {
            return false;
        }
        Predicate<IntSupplier> converges = patience -> run(step, Gmres.Precision.SINGLE, patience);
        if (converges.test(() -> Math.min(multigridCost(), factorisationCost()))) {
            return true;
        }
        if (mayFactor || factorisationCost() >= multigridCost()) {
            return false;
        }
        Heap.note(NOT_FACTORED);
        return converges.test(this::multigridCost);
    }

    private boolean withMultigrid(int patience) {
        double needed = MULTIGRID_MEMORY * bytesFor();
        if (memory.strict() && needed > memory.bytes()) {
            throw SolverException.overBudget(String.format(
                    Locale.ROOT,
                    "a stiff system of %d unknowns would need about %.0f MB of memory for multigrid, and has %.0f MB",
                    solution.length,
                    needed / 1e6,
                    memory.bytes() / 1e6));
        }
        Ready step = cache.get(Kind.MULTIGRID, family::multigrid, needed);
        return run(step, Gmres.Precision.DOUBLE, () -> patience);
    }

    private boolean withFactorisation() {
        Ready step = cache.get(Kind.FACTORISATION, family::factorisation, family.factorisationBytes());
        return run(step, Gmres.Precision.DOUBLE, () -> 0);
    }

    private boolean insteadOfFactorisation() {
        Heap.note(NOT_FACTORED);
        return withMultigrid(MAX_STEPS_TO_COME);
    }

    private SolverException failure() {
        return SolverException.notConverged(String.format(
                Locale.ROOT,
                "%s. The usual causes are"
                        + " a wind that crosses hundreds of cells in one layer of time, a wind into a sealed wall,"
                        + " diffusion that mixes a sealed domain millions of times over, and diffusion that jumps by many"
                        + " orders inside cells. Start from more layers in time, or from a mesh that follows the jump%s",
                iteration.shortfall(),
                mayFactor
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; with a heap of %.0f GB the system would be factored instead",
                                Math.ceil(2e-9 * family.factorisationBytes()))));
    }
}
