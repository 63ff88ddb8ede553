package org.worldtube.app.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;

/** What an output folder says of its study. Without a checkpoint there are no settings. */
record StoredStudy(
        Path folder, String name, ConvergenceTable table, Map<String, String> settings, StoredProbes probes) {
    static StoredStudy read(Path folder, String name, Consumer<String> warnings) {
        Path table = folder.resolve(ConvergenceTable.FILE_NAME);
        if (!Files.exists(table)) {
            throw new BadInputException(
                    folder + " is not the output folder of a study: it holds no " + ConvergenceTable.FILE_NAME);
        }
        return new StoredStudy(
                folder,
                name,
                ConvergenceTable.read(table),
                settings(folder, warnings),
                StoredProbes.read(folder, warnings));
    }

    StoredStudy named(String other) {
        return new StoredStudy(folder, other, table, settings, probes);
    }

    StoredStudy followedBy(StoredStudy finer) {
        return new StoredStudy(folder, name, table.followedBy(finer.table), settings, probes);
    }

    boolean asksFor(String column) {
        return Stream.of(settings.getOrDefault("output.columns", "").split("\\W+", -1))
                .anyMatch(column::equalsIgnoreCase);
    }

    int dimension() {
        return "true".equals(settings.get("problem.steady")) ? 2 : 3;
    }

    /** NaN if it is not known. */
    double degree() {
        String degree = settings.getOrDefault("method.degree", "");
        return degree.matches("[0-9]") ? Integer.parseInt(degree) : Double.NaN;
    }

    private static Map<String, String> settings(Path folder, Consumer<String> warnings) {
        Path checkpoint = folder.resolve(Checkpoint.FILE_NAME);
        try {
            return Files.exists(checkpoint) ? Checkpoint.readSettings(checkpoint) : Map.of();
        } catch (BadInputException unreadable) {
            warnings.accept(checkpoint + " cannot be read, so the page lacks that study's settings");
            return Map.of();
        }
    }
}
