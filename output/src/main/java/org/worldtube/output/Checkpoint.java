package org.worldtube.output;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.checkpoint.CheckpointReader;
import org.worldtube.output.internal.checkpoint.StoredState;
import org.worldtube.output.internal.table.Line;

/** A study after one of its levels, as {@link StudyFiles} stored it. Those of every earlier release can be read. */
public final class Checkpoint {
    /** Where an output folder keeps it. */
    public static final String FILE_NAME = "checkpoint";

    private static final double AGREEMENT = 1e-8;

    private final StoredState state;

    private Checkpoint(StoredState state) {
        this.state = state;
    }

    /** Throws {@link BadInputException} for a file that is unreadable, damaged or from a later release. */
    public static Checkpoint read(Path file) {
        return new Checkpoint(CheckpointReader.read(file));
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
     */
    public Level restore(Problem problem, Method method, Accuracy accuracy, Consumer<String> warnings) {
        Row row = state.lastLine().row();
        Solution solution = storedSolution(problem, method).orElseGet(() -> {
            warnings.accept("the checkpoint's solution is that of another release, problem or method; solving level "
                    + row.level() + " again on its mesh");
            return method.solve(problem, state.mesh(), null, accuracy);
        });
        return new Level(solution, row, state.check());
    }

    /** The order of the coefficients is the release's own, and in any other order they give another J. */
    private Optional<Solution> storedSolution(Problem problem, Method method) {
        if (!(method instanceof Scheme scheme)) {
            return Optional.empty();
        }
        scheme.discretization().check(problem, state.mesh());
        DiscreteSystem system = scheme.discretization().discretize(problem, state.mesh());
        if (system.firstGuess(null).length != state.coefficients().length) {
            return Optional.empty();
        }
        Line line = state.lastLine();
        Row row = line.row();
        Convergence convergence =
                new Convergence(row.iterations(), line.innerIterations(), state.residual(), row.solveSeconds());
        return Optional.of(system.solution(state.coefficients(), convergence))
                .filter(solution ->
                        agree(solution.functional(), row.functional()) && agree(solution.estimate(), row.estimate()));
    }

    private static boolean agree(double computed, double stored) {
        return Double.compare(computed, stored) == 0 || Math.abs(computed - stored) <= AGREEMENT * Math.abs(stored);
    }
}
