package org.worldtube.app.sweep;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Summary.Status;

/** What an earlier sweep has left in the folder of one run. */
final class StoredRun {
    private StoredRun() {}

    /** Whether it has levels of exactly these settings, which include the checksums of data. Only the columns may differ. */
    static boolean isOf(Map<String, String> settings, Path folder) {
        try {
            return withoutColumns(settings)
                            .equals(withoutColumns(Checkpoint.readSettings(folder.resolve(Checkpoint.FILE_NAME))))
                    && !ConvergenceTable.read(folder.resolve(ConvergenceTable.FILE_NAME))
                            .rows()
                            .isEmpty();
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** Empty if it was interrupted, failed, or may get further with more memory. */
    static Optional<Status> end(Case study, Path folder) {
        List<Row> rows = ConvergenceTable.read(folder.resolve(ConvergenceTable.FILE_NAME))
                .rows();
        Row last = rows.get(rows.size() - 1);
        try {
            if (JsonParser.parseString(Files.readString(folder.resolve("summary.json"))) instanceof JsonObject summary
                    && new JsonPrimitive(last.level()).equals(summary.get("level"))
                    && (!study.output().report() || Files.exists(folder.resolve("report.html")))) {
                if (new JsonPrimitive("done").equals(summary.get("status"))) {
                    return Optional.of(Status.DONE);
                }
                if (study.stopping().isLastByLevels(last) || study.stopping().isLastByDofs(last)) {
                    return Optional.of(Status.LIMIT_REACHED);
                }
            }
            return Optional.empty();
        } catch (IOException | JsonParseException unreadable) {
            return Optional.empty();
        }
    }

    private static Map<String, String> withoutColumns(Map<String, String> settings) {
        Map<String, String> rest = new HashMap<>(settings);
        rest.remove("output.columns");
        return rest;
    }
}
