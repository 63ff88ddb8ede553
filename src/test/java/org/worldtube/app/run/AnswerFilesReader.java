package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the answers in a run's folder, as other programs do. */
record AnswerFilesReader(Path folder) {
    private static final String PYTHON = "/usr/bin/python3";

    /** The member of summary.json at the end of a path of names. */
    JsonElement summary(String... path) throws IOException {
        JsonElement found = JsonParser.parseString(Files.readString(folder.resolve("summary.json")));
        for (String name : path) {
            found = found.getAsJsonObject().get(name);
        }
        return found;
    }

    double number(String... path) throws IOException {
        return summary(path).getAsDouble();
    }

    /** The rows of a CSV file below its titles. */
    List<double[]> rows(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .skip(1)
                .map(line -> numbers(line, ","))
                .toList();
    }

    /** For each point max, max_time, dose, arrival and time_above; then the least of each, and the greatest. */
    List<double[]> withXarray(double... points) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                PYTHON,
                Runs.resources().resolve("read_maps.py").toString(),
                folder.resolve("maps.nc").toString()));
        Arrays.stream(points).forEach(coordinate -> command.add(Double.toString(coordinate)));
        return output(command).lines().map(line -> numbers(line, " ")).toList();
    }

    /** For each of those maps its pixels, row by row. */
    List<double[]> pixels() throws IOException, InterruptedException {
        List<double[]> lines = withXarray();
        return lines.subList(0, lines.size() - 2);
    }

    /** The maximum at a point, which is in the file's own coordinates with -geoloc, or in degrees with -wgs84. */
    double withGdal(String system, double first, double second) throws IOException, InterruptedException {
        String map = "NETCDF:\"" + folder.resolve("maps.nc") + "\":max";
        return Double.parseDouble(
                output(List.of("gdallocationinfo", "-valonly", system, map, "" + first, "" + second)));
    }

    /** All features of exceedance.geojson, which must be valid and turn the way that RFC 7946 asks. */
    Geometry exceedance() throws IOException {
        GeometryFactory factory = new GeometryFactory();
        List<Polygon> polygons = new ArrayList<>();
        JsonObject file = JsonParser.parseString(Files.readString(folder.resolve("exceedance.geojson")))
                .getAsJsonObject();
        for (JsonElement feature : file.getAsJsonArray("features")) {
            JsonObject geometry = feature.getAsJsonObject().getAsJsonObject("geometry");
            JsonArray coordinates = geometry.getAsJsonArray("coordinates");
            boolean isCut = geometry.get("type").getAsString().equals("MultiPolygon");
            for (JsonElement part : isCut ? coordinates.asList() : List.of(coordinates)) {
                List<LinearRing> rings = new ArrayList<>();
                for (JsonElement ring : part.getAsJsonArray()) {
                    Coordinate[] points = ring.getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsJsonArray)
                            .map(AnswerFilesReader::point)
                            .toArray(Coordinate[]::new);
                    assertEquals(rings.isEmpty(), Orientation.isCCW(points));
                    rings.add(factory.createLinearRing(points));
                }
                polygons.add(factory.createPolygon(
                        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new)));
            }
        }
        Geometry all = factory.createMultiPolygon(polygons.toArray(Polygon[]::new));
        assertTrue(all.isValid());
        return all;
    }

    static void requireTools() throws InterruptedException {
        Runs.require(PYTHON, "-c", "import importlib.util as u; assert all(map(u.find_spec, ['xarray', 'scipy']))");
        Runs.require("gdalinfo", "--version");
    }

    private static Coordinate point(JsonArray pair) {
        return new Coordinate(pair.get(0).getAsDouble(), pair.get(1).getAsDouble());
    }

    private static String output(List<String> command) throws IOException, InterruptedException {
        Runs.Result result = Runs.await(new ProcessBuilder(command).start());
        assertEquals(0, result.status(), result.errors());
        return result.out();
    }

    private static double[] numbers(String line, String separator) {
        return Arrays.stream(line.split(separator, -1))
                .mapToDouble(word -> word.isEmpty() || word.equals("nan") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }
}
