package org.worldtube.app.checkpoint;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.fem.Accuracy;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;

/** A study brought back from its checkpoint: the table so far, and the last level. */
public record Resumption(ConvergenceTable table, Level last) {
    private static final int MAX_CHANGES_NAMED = 5;

    /**
     * Reads a checkpoint and leaves it as it is.
     *
     * @throws BadInputException if it is damaged, or belongs to another problem
     */
    public static Resumption of(Case study, Path file, Consumer<String> warnings) {
        Checkpoint checkpoint = read(file);
        requireNone(study.changesSince(checkpoint.settings(), checkpoint.definingSettings()), study, file);
        if (study.cannotCompareShoreWith(checkpoint.settings())) {
            warnings.accept(
                    "the release that wrote " + file + " kept no usable checksum of the shore; the study goes on"
                            + " within its stored mesh, so start anew if the wet cells of its file have changed");
        }
        Accuracy accuracy = study.accuracy().orElse(Accuracy.TIGHT);
        Level last = checkpoint.withCurvesOf(study.mesh()).restore(study.problem(), study.method(), accuracy, warnings);
        if (study.mesh().boundaryNames().contains("sea")
                && !last.mesh().boundaryNames().contains("sea")) {
            warnings.accept("the release that wrote " + file + " found no open sea; its mesh stays sealed there, so"
                    + " start anew to let the water through");
        }
        return new Resumption(checkpoint.table(), last);
    }

    private static Checkpoint read(Path file) {
        try {
            return Checkpoint.read(file);
        } catch (BadInputException unusable) {
            throw new BadInputException(unusable.getMessage() + "; a run without --resume replaces it", unusable);
        }
    }

    private static void requireNone(List<String> changes, Case study, Path file) {
        if (!changes.isEmpty()) {
            throw new BadInputException(file + " belongs to another problem: "
                    + String.join("; ", changes.subList(0, Math.min(changes.size(), MAX_CHANGES_NAMED)))
                    + ". Undo the change, or start anew without --resume"
                    + EarlierStudy.keptOf(study, file.resolveSibling(""))
                            .map(kept -> ", or go on with this problem's own checkpoint, by --out " + kept)
                            .orElse(""));
        }
    }
}
