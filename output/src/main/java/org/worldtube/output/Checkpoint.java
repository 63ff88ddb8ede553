package org.worldtube.output;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.adapt.internal.slab.StoredSlabs;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.output.internal.checkpoint.CheckpointReader;
import org.worldtube.output.internal.checkpoint.StoredState;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.TableLine;
import org.worldtube.support.internal.ByteFolder;

/** A study after one of its levels, as {@link StudyFiles} stored it. Those of every earlier release can be read. */
public final class Checkpoint {
    /** Where an output folder keeps it. */
    public static final String FILE_NAME = "checkpoint";

    private static final double AGREEMENT = 1e-8;

    /** A slab's φ is scaled by up to 1 % after its solve, which moves terms that depend on it. */
    private static final double NONLINEAR_AGREEMENT = 0.1;

    private final StoredState state;
    private final Path slabFolder;

    private Checkpoint(StoredState state, Path slabFolder) {
        this.slabFolder = slabFolder;
        this.state = state;
    }

    /** Throws {@link BadInputException} for a file that is unreadable, damaged or from a later release. */
    public static Checkpoint read(Path file) {
        return new Checkpoint(CheckpointReader.read(file), file.resolveSibling(file.getFileName() + ".slabs"));
    }

    /** With the curves of the study's starting mesh, if it is from a release that kept only their polygon. */
    public Checkpoint withCurvesOf(Mesh start) {
        Mesh own = state.mesh();
        return start.bending()
                .filter(_curves -> own.bending().isEmpty())
                .map(curves -> own.with(new Bending(curves.map(), own.arrays().coordinates())))
                .map(mesh -> new Checkpoint(state.withMesh(mesh), slabFolder))
                .orElse(this);
    }

    /** Like {@code read(file).settings()}, but it needs no memory to speak of. */
    public static Map<String, String> readSettings(Path file) {
        return CheckpointReader.readSettings(file);
    }

    /** See {@link StudyFiles.Builder#settings}. */
    public Map<String, String> settings() {
        return Collections.unmodifiableMap(state.settings());
    }

    /** See {@link StudyFiles.Builder#settings}. */
    public Map<String, String> definingSettings() {
        return Collections.unmodifiableMap(state.definingSettings());
    }

    public ConvergenceTable table() {
        return new ConvergenceTable(state.lines());
    }

    /**
     * The last level, to give to {@code Study.after}. The problem and the method must be those of the stored study. If the
     * stored coefficients do not give the stored J and estimate with them, this warns and solves on the stored mesh.
     *
     * @param accuracy that of such a solve
     * @throws BadInputException if the level has time slabs, and one is missing from the folder beside the file
     */
    public Level restore(Problem problem, Method method, Accuracy accuracy, Consumer<String> warnings) {
        Row row = state.lastLine().row();
        Runnable warning = () -> warnings.accept(
                "the checkpoint's solution is that of another release, problem or method; solving level " + row.level()
                        + " again on its mesh");
        Solution solution = state.slabs().isEmpty()
                ? whole(problem, method, accuracy, warning)
                : inSlabs(problem, method, accuracy, warning);
        return new Level(
                solution,
                row,
                state.check(),
                Optional.empty(),
                ErrorNorms.of(problem, solution),
                Optional.empty(),
                Optional.empty());
    }

    private Solution whole(Problem problem, Method method, Accuracy accuracy, Runnable warning) {
        TableLine line = state.lastLine();
        Row row = line.row();
        Convergence convergence = new Convergence(
                row.iterations(), line.innerIterations(), state.residual(), row.solveSeconds(), List.of(), (int)
                        line.value(ConvergenceColumn.NEWTON.title()));
        return solutionOf(problem, method, state.mesh(), state.coefficients(), convergence)
                .filter(solution -> gives(solution, row.functional(), row.estimate()))
                .orElseGet(() -> {
                    warning.run();
                    return method.solve(problem, state.mesh(), null, accuracy);
                });
    }

    private Solution inSlabs(Problem problem, Method method, Accuracy accuracy, Runnable warning) {
        StoredSlabs stored = new StoredSlabs(new ByteFolder(slabFolder), state.slabs(), state.mesh());
        double within = problem.isLinear() ? AGREEMENT : NONLINEAR_AGREEMENT;
        if (stored.passes(
                problem,
                (own, slab) -> solutionOf(
                                own, method, slab.mesh(), StoredState.coefficientsOf(slab), slab.convergence())
                        .filter(solution -> agree(solution.functional(), slab.functional(), within)
                                && agree(
                                        StoredSlabs.residualEstimate(solution),
                                        StoredSlabs.residualEstimate(slab),
                                        within))
                        .isPresent())) {
            return stored.solution();
        }
        warning.run();
        return stored.solvedAgain(problem, method, accuracy);
    }

    private static Optional<Solution> solutionOf(
            Problem problem, Method method, Mesh mesh, double[] coefficients, Convergence convergence) {
        if (!(method instanceof Scheme scheme)) {
            return Optional.empty();
        }
        scheme.discretization().check(problem, mesh);
        DiscreteSystem system = scheme.discretization().discretize(problem, mesh);
        return system.firstGuess(null).length == coefficients.length
                ? Optional.of(system.solution(coefficients, convergence))
                : Optional.empty();
    }

    /** The order of the coefficients is the release's own, and in any other order they give another J. */
    private static boolean gives(Solution solution, double functional, double estimate) {
        return agree(solution.functional(), functional, AGREEMENT)
                && agree(new SpeciesErrors(solution).worst(Solution::estimate), estimate, AGREEMENT);
    }

    private static boolean agree(double computed, double stored, double within) {
        return Double.compare(computed, stored) == 0 || Math.abs(computed - stored) <= within * Math.abs(stored);
    }
}
