package org.worldtube.app.checkpoint;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.text.Advice;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.support.TextFiles;

/**
 * The study in a folder in which another begins. If it is a different or an unfinished one, its checkpoint is kept in
 * a numbered folder below {@code replaced}, which is an output folder like any other.
 */
public final class EarlierStudy implements AutoCloseable {
    private static final String REPLACED = "replaced";
    private static final String SLABS = Checkpoint.FILE_NAME + ".slabs";
    private static final String SUMMARY = "summary.json";

    private final Path folder;
    private @Nullable Path copy;

    public EarlierStudy(Path folder) {
        this.folder = folder;
    }

    /** Keeps the checkpoint if a new run of this case would lose something by it, and returns the warning to give. */
    public Optional<String> keepFrom(Case study, OutputFolder locked) {
        Optional<String> loss = locked.holds(Checkpoint.FILE_NAME) ? loss(study) : Optional.empty();
        if (loss.isEmpty()) {
            return loss;
        }
        try {
            Path kept = keep();
            return Optional.of(folder + " holds " + loss.get() + ". This run replaces its results, and keeps its"
                    + " checkpoint: to get them back, run its case with --out " + kept + " --resume");
        } catch (IOException failure) {
            throw new BadInputException(
                    folder + " holds " + loss.get() + ", whose checkpoint cannot be kept in " + folder.resolve(REPLACED)
                            + ": " + TextFiles.reason(failure) + "; remove that checkpoint, or " + Advice.OTHER_FOLDER,
                    failure);
        }
    }

    /** The latest of the kept folders that holds this problem. */
    static Optional<Path> keptOf(Case study, Path folder) {
        return keptIn(folder).stream()
                .filter(kept -> settings(kept).isPresent() && !isOtherProblem(study, kept))
                .reduce((_earlier, later) -> later);
    }

    /**
     * The warning to give if the folder's checkpoint is of another problem, and is kept already: a run had set out to
     * replace it, and was killed before its first level.
     */
    public Optional<String> superseded(Case study) {
        try {
            Optional<Path> kept = isOtherProblem(study, folder) ? wholeCopy() : Optional.empty();
            return kept.map(path -> "the checkpoint in " + folder + " is of another problem, and is kept in " + path
                    + ", so this study begins at level 0");
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** A run that ended before it replaced anything leaves no copy. */
    @Override
    public void close() {
        try {
            if (copy != null && isUnchanged(copy)) {
                remove(copy);
                folder.resolve(REPLACED).toFile().delete();
            }
        } catch (IOException harmless) {
            // A needless copy stays.
        }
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

    /** The summary is written last, and removed when a study goes on. */
    private boolean isDone(Case study, Map<String, String> stored) {
        if (!stored.containsKey("adapt.check")) {
            return endsUnchecked(study.stopping());
        }
        try {
            JsonElement summary = JsonParser.parseString(Files.readString(folder.resolve(SUMMARY)));
            return summary.isJsonObject()
                    && new JsonPrimitive("done")
                            .equals(summary.getAsJsonObject().get("status"));
        } catch (IOException | JsonParseException absent) {
            return false;
        }
    }

    /** The release before the check wrote no summary, so its table must tell. */
    private boolean endsUnchecked(Stopping stopping) {
        try {
            return ConvergenceTable.read(folder.resolve(ConvergenceTable.FILE_NAME)).last(1).rows().stream()
                    .anyMatch(last -> stopping.tolerance() > 0
                            ? last.estimate() < stopping.tolerance()
                            : stopping.isLastByLevels(last) || stopping.isLastByDofs(last));
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** The folder gets its name when it is whole. The files stay where they are too, until the run replaces them. */
    private Path keep() throws IOException {
        Optional<Path> whole = wholeCopy();
        if (whole.isPresent()) {
            return whole.get();
        }
        Path partial = folder.resolve(REPLACED).resolve(".worldtube-partial");
        remove(partial);
        Files.createDirectories(partial);
        for (Path file : checkpointFiles(folder)) {
            link(folder.resolve(file), partial.resolve(file));
        }
        if (Files.isRegularFile(folder.resolve(ConvergenceTable.FILE_NAME))) {
            Files.copy(folder.resolve(ConvergenceTable.FILE_NAME), partial.resolve(ConvergenceTable.FILE_NAME));
        }
        int number = latestCopy().map(EarlierStudy::number).orElse(0) + 1;
        copy = Files.move(partial, partial.resolveSibling(String.valueOf(number)));
        return copy;
    }

    private Optional<Path> latestCopy() {
        return keptIn(folder).stream().reduce((_earlier, later) -> later);
    }

    /** The latest copy, if it is of the checkpoint that the folder still holds. */
    private Optional<Path> wholeCopy() throws IOException {
        Optional<Path> latest = latestCopy();
        return latest.isPresent() && isUnchanged(latest.get()) ? latest : Optional.empty();
    }

    /** A second name costs no time and no room. It is as good as a copy, since no stored file is changed in place. */
    private static void link(Path file, Path name) throws IOException {
        Files.createDirectories(name.getParent());
        try {
            Files.createLink(name, file);
        } catch (UnsupportedOperationException | FileSystemException noLinks) {
            Files.copy(file, name);
        }
    }

    private boolean isUnchanged(Path kept) throws IOException {
        List<Path> files = checkpointFiles(kept);
        for (Path file : files) {
            if (!Files.exists(folder.resolve(file)) || Files.mismatch(kept.resolve(file), folder.resolve(file)) >= 0) {
                return false;
            }
        }
        return files.contains(Path.of(Checkpoint.FILE_NAME));
    }

    /** Relative to the folder. */
    private static List<Path> checkpointFiles(Path folder) throws IOException {
        List<Path> files = new ArrayList<>(tree(folder.resolve(Checkpoint.FILE_NAME)));
        files.addAll(tree(folder.resolve(SLABS)));
        return files.stream()
                .filter(Files::isRegularFile)
                .map(folder::relativize)
                .toList();
    }

    private static void remove(Path root) throws IOException {
        for (Path path : tree(root)) {
            Files.delete(path);
        }
    }

    /** A path and all below it, each folder after its content. */
    private static List<Path> tree(Path root) throws IOException {
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    /** From the earliest to the latest. */
    private static List<Path> keptIn(Path folder) {
        String[] names = folder.resolve(REPLACED).toFile().list((_parent, name) -> name.matches("\\d{1,9}"));
        return Stream.of(names == null ? new String[0] : names)
                .map(folder.resolve(REPLACED)::resolve)
                .sorted(Comparator.comparingInt(EarlierStudy::number))
                .toList();
    }

    private static int number(Path kept) {
        return Integer.parseInt(String.valueOf(kept.getFileName()));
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
