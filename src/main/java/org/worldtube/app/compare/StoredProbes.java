package org.worldtube.app.compare;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.worldtube.app.report.ChartCurve;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** The probes of a finished study: their curves from probes.csv, and their answers from summary.json. */
final class StoredProbes {
    /** Above what the most probes and rows that a case can ask for take. */
    private static final int MAX_BYTES = 200_000_000;

    /** The column of each probe's name. */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private final List<double[]> rows = new ArrayList<>();
    private JsonObject answers = new JsonObject();

    private StoredProbes() {}

    /** A file that cannot be read is left out, with a warning. */
    static StoredProbes read(Path folder, Consumer<String> warnings) {
        StoredProbes probes = new StoredProbes();
        attempt(folder.resolve("probes.csv"), probes::readCurves, warnings);
        attempt(folder.resolve("summary.json"), probes::readAnswers, warnings);
        return probes;
    }

    List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** Empty if there is no such probe, or the problem is steady. */
    Optional<Map<String, Object>> curve(String name) {
        return Optional.ofNullable(columns.get(name))
                .filter(_column -> rows.size() > 1)
                .map(column -> ChartCurve.of(column(0), column(column)));
    }

    /** The probe's number under a key of summary.json; NaN if it has none. */
    double answer(String name, String key) {
        return answers.get(name) instanceof JsonObject answer
                        && answer.get(key) instanceof JsonPrimitive value
                        && value.isNumber()
                ? value.getAsDouble()
                : Double.NaN;
    }

    private static void attempt(Path file, Consumer<String> reader, Consumer<String> warnings) {
        try {
            if (Files.exists(file)) {
                reader.accept(TextFiles.read(file, MAX_BYTES));
            }
        } catch (IOException
                | BadInputException
                | JsonParseException
                | UncheckedIOException
                | NumberFormatException unreadable) {
            warnings.accept(file + " cannot be read, so the page lacks what it says of that study's probes");
        }
    }

    /** A spreadsheet may have saved it with semicolons and decimal commas. */
    private void readCurves(String text) {
        char separator = TextFiles.separator(text, "t");
        List<String> titles = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(
                text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get())) {
            for (CSVRecord line : parser) {
                if (titles.isEmpty()) {
                    titles.addAll(line.toList());
                } else if (line.size() == titles.size()) {
                    rows.add(line.stream().mapToDouble(StoredProbes::number).toArray());
                } else {
                    throw new BadInputException("a row does not match the titles");
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        for (int column = 1; column < titles.size(); column++) {
            columns.put(titles.get(column).replaceFirst("(?s)^phi\\((.*)\\)$", "$1"), column);
        }
    }

    private void readAnswers(String text) {
        JsonElement summary = JsonParser.parseString(text);
        if (summary instanceof JsonObject members && members.get("probes") instanceof JsonObject probes) {
            answers = probes;
        }
    }

    private static double number(String cell) {
        return cell.isBlank() ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    }

    private double[] column(int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
