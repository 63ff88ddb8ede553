package org.worldtube.app.cli;

import com.google.gson.FormattingStyle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.value.IsoDates;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.GeographicFields;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.output.Json;
import org.worldtube.support.Decimals;

/** What a case's fields are at one point, for {@code check --at}. */
final class PointReport {
    /** As a fraction of the domain's length: a point on a curved wall may lie so far outside the mesh's box. */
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
                : IsoDates.parse(parts[2]).map(georeference::time).orElseGet(() -> number(parts[2]));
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
        Json json = new Json();
        values.forEach(json::put);
        return json.text(FormattingStyle.PRETTY);
    }

    List<String> lines() {
        int width = values.keySet().stream().mapToInt(String::length).max().orElse(1);
        return values.entrySet().stream()
                .map(value ->
                        String.format(Locale.ROOT, "%-" + width + "s = %s", value.getKey(), text(value.getValue())))
                .toList();
    }

    private void addProblem(Problem problem, Georeference georeference, double start) {
        for (String key : Stream.concat(Stream.of("velocity"), Coefficient.keys().stream())
                .distinct()
                .toList()) {
            boolean initial = key.equals(Coefficient.INITIAL.key());
            if (!initial || !problem.isSteady()) {
                values.put(
                        key,
                        asGiven(
                                key,
                                Coefficient.withKey(key).stream()
                                        .map(component -> problem.at(x, y, initial ? start : t)
                                                .value(problem.field(component)))
                                        .toList(),
                                georeference));
            }
        }
        problem.exact().ifPresent(exact -> values.put("exact", at(exact)));
        problem.releases().forEach((name, release) -> {
            if (release.rate().constant().orElse(1) != 0) {
                values.put("release." + name + ".rate", at(release.rate()));
            }
        });
    }

    /** A coefficient in the form of its key: the velocity to the east and the north, and isotropic diffusion as a number. */
    private Object asGiven(String key, List<Double> parts, Georeference georeference) {
        double first = parts.get(0);
        double last = parts.get(parts.size() - 1);
        if (key.equals("velocity")) {
            double[] turned = GeographicFields.eastAndNorth(georeference, x, y, first, last);
            return List.of(turned[0], turned[1]);
        }
        if (key.equals("diffusion")) {
            return parts.get(1) == 0 && first == last ? first : List.of(parts.subList(0, 2), parts.subList(1, 3));
        }
        return parts.size() == 1 ? first : parts;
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
