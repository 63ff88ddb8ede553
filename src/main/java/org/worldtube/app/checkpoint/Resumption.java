package org.worldtube.app.checkpoint;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.table.Line;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.system.DiscreteSystem;
import org.worldtube.mesh.BadInputException;

/** A study brought back from its checkpoint: the table so far, and the last level. */
public record Resumption(List<Line> lines, Level last) {
    private static final double AGREEMENT = 1e-8;
    private static final int MOST_CHANGES_NAMED = 5;

    /**
     * Reads a checkpoint and leaves it as it is.
     *
     * @throws BadInputException if it is damaged, or belongs to another problem
     */
    public static Resumption of(Case study, Path file, Consumer<String> warnings) {
        Checkpoint checkpoint = CheckpointReader.read(file);
        requireNone(study.changesSince(checkpoint.settings(), checkpoint.definingSettings()), file);
        return new Resumption(
                checkpoint.lines(),
                new Level(
                        restore(study, checkpoint, warnings),
                        checkpoint.lastLine().row()));
    }

    /**
     * The order of the coefficients is the release's own. In any other order they would not give the stored J and
     * estimate, and then the mesh alone is enough.
     */
    private static Solution restore(Case study, Checkpoint checkpoint, Consumer<String> warnings) {
        Row row = checkpoint.lastLine().row();
        DiscreteSystem system = study.scheme().discretization().discretize(study.problem(), checkpoint.mesh());
        if (system.firstGuess(null).length == checkpoint.coefficients().length) {
            Convergence convergence = new Convergence(
                    row.iterations(),
                    checkpoint.lastLine().innerIterations(),
                    checkpoint.residual(),
                    row.solveSeconds());
            Solution solution = system.solution(checkpoint.coefficients(), convergence);
            if (agree(solution.functional(), row.functional()) && agree(solution.estimate(), row.estimate())) {
                return solution;
            }
        }
        warnings.accept("the checkpoint's solution is in the form of another release; solving level " + row.level()
                + " again on its mesh");
        return study.scheme()
                .solve(
                        study.problem(),
                        checkpoint.mesh(),
                        null,
                        study.accuracy().orElse(Accuracy.TIGHT));
    }

    private static boolean agree(double computed, double stored) {
        return Double.compare(computed, stored) == 0 || Math.abs(computed - stored) <= AGREEMENT * Math.abs(stored);
    }

    private static void requireNone(List<String> changes, Path file) {
        if (!changes.isEmpty()) {
            throw new BadInputException(file + " belongs to another problem: "
                    + String.join("; ", changes.subList(0, Math.min(changes.size(), MOST_CHANGES_NAMED)))
                    + ". Undo the change, or start anew without --resume");
        }
    }
}
