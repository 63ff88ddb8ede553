package org.worldtube.app.checkpoint;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.text.Advice;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.support.TextFiles;

/**
 * The study in a folder in which another begins. Its files are kept in a numbered folder below {@code replaced}, which is
 * an output folder like any other, until the new results are whole. The checkpoint of a different or an unfinished study
 * stays there for good.
 */
public final class EarlierStudy implements AutoCloseable {
    private static final String SLABS = Checkpoint.FILE_NAME + ".slabs/";
    private static final String SUMMARY = "summary.json";
    private static final String FIRST_SLABS = "the time slabs of an unfinished level 0";

    private final OutputFolder locked;
    private final Path folder;
    private final Copies copies;
    private final Consumer<String> warnings;
    private @Nullable Path copy;
    /** Whether the new run will not make again what the copy holds. */
    private boolean lasting;

    public EarlierStudy(OutputFolder locked, Consumer<String> warnings) {
        this.locked = locked;
        this.warnings = warnings;
        folder = locked.path();
        copies = new Copies(folder);
    }

    /** Keeps the folder's files from a new run of this case, and warns if that run does not make them again. */
    public void keepFrom(Case study) {
        Optional<String> loss = locked.holds(Checkpoint.FILE_NAME) ? loss(study) : Optional.empty();
        Optional<Path> whole = keptCheckpoint();
        whole.ifPresent(kept -> loss.ifPresent(what -> warn(what, kept)));
        List<String> files = unkept();
        Optional<String> lost = files.contains(Checkpoint.FILE_NAME)
                ? loss
                : files.stream().filter(EarlierStudy::isSlab).findFirst().map(_slab -> FIRST_SLABS);
        lasting = lost.isPresent();
        copy = keep(files, lost).orElse(null);
        if (copy != null && lost.isPresent()) {
            warn(lost.get(), copy);
        }
    }

    /** Stores the first level of a resumed run. Of the slabs that no checkpoint owns, it keeps those that this removes. */
    public void keepSlabsFrom(Runnable storing) {
        List<String> files = unkept();
        Optional<Path> kept = files.contains(Checkpoint.FILE_NAME)
                ? Optional.empty()
                : keep(files.stream().filter(EarlierStudy::isSlab).toList(), Optional.of(FIRST_SLABS));
        try {
            storing.run();
        } finally {
            kept.ifPresent(slabs -> discard(slabs, file -> copies.isUnchanged(slabs, file)));
        }
        kept.filter(Files::exists).ifPresent(slabs -> warn(FIRST_SLABS, slabs));
    }

    /**
     * Lets go of what the new results have replaced.
     *
     * @param done whether the new study has met its goal
     */
    public void replaced(boolean done) {
        if (copy != null) {
            discard(copy, file -> (done && !lasting) || !isForResuming(file));
            copy = null;
        }
    }

    /** A run that ended before it stored anything leaves no copy. */
    @Override
    public void close() {
        Path kept = copy;
        if (kept != null && isWhole(kept) && unkept().isEmpty()) {
            discard(kept, _file -> true);
        }
    }

    /** The latest of the kept folders that holds this problem. */
    static Optional<Path> keptOf(Case study, Path folder) {
        return new Copies(folder)
                .all().stream()
                        .filter(kept -> settings(kept).isPresent() && !isOtherProblem(study, kept))
                        .reduce((_earlier, later) -> later);
    }

    /**
     * The warning to give if the folder's checkpoint is of another problem, and is kept already: a run had set out to
     * replace it, and was killed before its first level.
     */
    public Optional<String> superseded(Case study) {
        Optional<Path> kept = isOtherProblem(study, folder) ? keptCheckpoint() : Optional.empty();
        return kept.map(path -> "the checkpoint in " + folder + " is of another problem, and is kept in " + path
                + ", so this study begins at level 0");
    }

    private Optional<String> loss(Case study) {
        Optional<Map<String, String>> stored = settings(folder);
        if (stored.isEmpty()) {
            return Optional.of("a study that this release cannot read");
        }
        List<String> differences = study.differencesFrom(stored.get());
        if (differences.isEmpty()) {
            return isDone(study, stored.get()) ? Optional.empty() : Optional.of("an unfinished run of this study");
        }
        return Optional.of("another study (" + differences.get(0)
                + (differences.size() > 1 ? ", and " + (differences.size() - 1) + " more" : "") + ")");
    }

    /** A summary stays while its study goes on, so it may be that of an earlier level. */
    private boolean isDone(Case study, Map<String, String> stored) {
        try {
            List<Row> rows = ConvergenceTable.read(folder.resolve(ConvergenceTable.FILE_NAME))
                    .rows();
            if (!stored.containsKey("adapt.check")) {
                return !rows.isEmpty() && endsUnchecked(study.stopping(), rows.get(rows.size() - 1));
            }
            return JsonParser.parseString(Files.readString(folder.resolve(SUMMARY))) instanceof JsonObject summary
                    && new JsonPrimitive("done").equals(summary.get("status"))
                    && new JsonPrimitive(rows.size() - 1).equals(summary.get("level"));
        } catch (IOException | JsonParseException | BadInputException unreadable) {
            return false;
        }
    }

    /** The release before the check wrote no summary, so its table must tell. */
    private static boolean endsUnchecked(Stopping stopping, Row last) {
        return stopping.tolerance() > 0
                ? last.estimate() < stopping.tolerance()
                : stopping.isLastByLevels(last) || stopping.isLastByDofs(last);
    }

    /** Empty if there are no files, or if they cannot be kept and none is lost by that. */
    private Optional<Path> keep(List<String> files, Optional<String> loss) {
        try {
            return files.isEmpty() ? Optional.empty() : Optional.of(copies.add(files));
        } catch (IOException failure) {
            if (loss.isEmpty()) {
                return Optional.empty();
            }
            throw new BadInputException(
                    folder + " holds " + loss.get() + ", whose checkpoint cannot be kept in " + copies.root() + ": "
                            + TextFiles.reason(failure) + "; remove that checkpoint, or " + Advice.OTHER_FOLDER,
                    failure);
        }
    }

    private void warn(String loss, Path kept) {
        warnings.accept(folder + " holds " + loss + ". This run replaces its results, and keeps its checkpoint: to get"
                + " them back, run its case with --out " + kept + " --resume");
    }

    private void discard(Path kept, Predicate<String> which) {
        try {
            copies.remove(kept, which);
        } catch (IOException harmless) {
            // A needless copy stays.
        }
    }

    /** The latest copy of the checkpoint that the folder still holds. */
    private Optional<Path> keptCheckpoint() {
        return copies.all().stream()
                .filter(kept -> copies.isUnchanged(kept, Checkpoint.FILE_NAME) && isWhole(kept))
                .reduce((_earlier, later) -> later);
    }

    /** Those of our files that no whole copy has. */
    private List<String> unkept() {
        List<Path> whole = copies.all().stream().filter(this::isWhole).toList();
        return Copies.files(folder).stream()
                .filter(file -> locked.holds(file) && whole.stream().noneMatch(kept -> copies.isUnchanged(kept, file)))
                .toList();
    }

    /** Whether the folder still has all that a copy would be resumed from. */
    private boolean isWhole(Path kept) {
        return Copies.files(kept).stream()
                .filter(EarlierStudy::isForResuming)
                .allMatch(file -> copies.isUnchanged(kept, file));
    }

    private static boolean isForResuming(String file) {
        return isSlab(file) || file.equals(Checkpoint.FILE_NAME) || file.equals(ConvergenceTable.FILE_NAME);
    }

    private static boolean isSlab(String file) {
        return file.startsWith(SLABS);
    }

    private static boolean isOtherProblem(Case study, Path folder) {
        return settings(folder).stream()
                .flatMap(stored -> study.differencesFrom(stored).stream())
                .anyMatch(difference -> !difference.startsWith("adapt.") && !difference.startsWith("solver."));
    }

    private static Optional<Map<String, String>> settings(Path folder) {
        try {
            return Optional.of(Checkpoint.readSettings(folder.resolve(Checkpoint.FILE_NAME)));
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }
}
