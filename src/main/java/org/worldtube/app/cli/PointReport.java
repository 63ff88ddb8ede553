package org.worldtube.app.cli;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Dates;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.support.Decimals;

/** What a case's fields are at one point, for {@code check --at}. */
final class PointReport {
    /** As a share of the domain's length: a point on a curved wall may lie so far outside the mesh's box. */
    private static final double BESIDE = 0.01;
    /** As many as a float holds, which is what most files store. */
    private static final int DIGITS = 7;

    /** Each a number, a text or a list. */
    private final Map<String, Object> values = new LinkedHashMap<>();

    private final double x;
    private final double y;
    private final double t;

    /** {@code place} is X,Y,T in the case's own coordinates. */
    PointReport(Case checked, String place, Consumer<String> notes) {
        Georeference georeference = checked.georeference();
        Mesh mesh = checked.mesh();
        Bounds box = mesh.bounds();
        String[] parts = place.split(",", -1);
        if (parts.length != 3 && !(parts.length == 2 && checked.problem().isSteady())) {
            throw new BadInputException("must be X,Y,T with commas between them, not " + Spelling.quoted(place));
        }
        boolean inDegrees = georeference.projection().isPresent();
        double[] point = georeference.toPlane(number(parts[0]), number(parts[1]));
        x = point[0];
        y = point[1];
        t = checked.problem().isSteady()
                ? box.minT()
                : Dates.parse(parts[2]).map(georeference::time).orElseGet(() -> number(parts[2]));
        double beside = BESIDE * box.length();
        if (!(x >= box.minX() - beside
                        && x <= box.maxX() + beside
                        && y >= box.minY() - beside
                        && y <= box.maxY() + beside)
                || (inDegrees && Math.abs(number(parts[1])) > 90)) {
            throw new BadInputException(Spelling.quoted(place) + " is outside the domain"
                    + (inDegrees ? "; give the longitude first, and then the latitude" : ""));
        }
        if (t < box.minT() || t > box.maxT()) {
            throw new BadInputException("t = " + Decimals.exact(t) + " is outside the run, which is from "
                    + Decimals.exact(box.minT()) + " to " + Decimals.exact(box.maxT()));
        }
        int cell = PointLocator.of(mesh).locate(x, y, t, new double[4]);
        if (cell == PointLocator.OUTSIDE) {
            notes.accept("the point is just outside the mesh, or in a hole of it");
        }
        if (inDegrees) {
            values.put("lon", number(parts[0]));
            values.put("lat", number(parts[1]));
        }
        values.put("x", x);
        values.put("y", y);
        values.put("t", t);
        georeference.date(t).ifPresent(date -> values.put("date", date));
        addProblem(
                cell == PointLocator.OUTSIDE
                        ? checked.problem()
                        : checked.problem().in(mesh, mesh.region(cell)),
                georeference,
                box.minT());
        checked.measured()
                .forEach((key, fields) -> values.put(
                        key,
                        fields.size() == 1
                                ? at(fields.get(0))
                                : fields.stream().map(this::at).toList()));
    }

    String json() {
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(values);
    }

    List<String> lines() {
        int width = values.keySet().stream().mapToInt(String::length).max().orElse(1);
        return values.entrySet().stream()
                .map(value ->
                        String.format(Locale.ROOT, "%-" + width + "s = %s", value.getKey(), text(value.getValue())))
                .toList();
    }

    /** The wind is turned back to the east and the north, as it was given. */
    private void addProblem(Problem problem, Georeference georeference, double start) {
        double[] east = georeference.projection().map(map -> map.east(x, y)).orElse(new double[] {1, 0});
        double alongX = at(problem.velocityX());
        double alongY = at(problem.velocityY());
        values.put("velocity", List.of(east[0] * alongX + east[1] * alongY, east[0] * alongY - east[1] * alongX));
        double xx = at(problem.diffusionXx());
        double xy = at(problem.diffusionXy());
        double yy = at(problem.diffusionYy());
        values.put("diffusion", xy == 0 && xx == yy ? xx : List.of(List.of(xx, xy), List.of(xy, yy)));
        values.put("dispersivity", List.of(at(problem.dispersivityAlong()), at(problem.dispersivityAcross())));
        values.put("decay", at(problem.decay()));
        values.put("depth", at(problem.depth()));
        values.put("retardation", at(problem.retardation()));
        values.put("source", at(problem.source()));
        if (!problem.isSteady()) {
            values.put("initial", problem.initial().at(x, y, start));
        }
        problem.exact().ifPresent(exact -> values.put("exact", at(exact)));
        problem.releases().forEach((name, release) -> {
            if (release.rate().constant().orElse(1) != 0) {
                values.put("release." + name + ".rate", at(release.rate()));
            }
        });
    }

    private double at(Field field) {
        return field.at(x, y, t);
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(PointReport::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double number ? Decimals.rounded(number, DIGITS) : value.toString();
    }

    private static double number(String text) {
        if (!text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
            throw new BadInputException(Spelling.quoted(text) + " is not a number");
        }
        return Double.parseDouble(text);
    }
}
