package org.worldtube.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.worldtube.data.internal.cf.Coordinates;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.TimeAxis;
import org.worldtube.data.internal.cf.UnitNames;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** A NetCDF file in a few lines, for someone who is about to write a case for it. */
final class Description {
    private static final int MAX_VARIABLES = 60;
    private static final int MAX_VELOCITIES = 20;

    private Description() {}

    static List<String> of(Dataset dataset) {
        List<String> lines = new ArrayList<>();
        lines.add(line("Format", dataset::format));
        lines.add(line("Grid", () -> Footprints.of(dataset).horizontal().describe()));
        lines.add(line("Extent", () -> extent(Footprints.of(dataset).horizontal())));
        List<Variable> variables = VariableLayout.dataVariables(dataset);
        variables.stream()
                .flatMap(variable -> variable.dimensions().stream())
                .distinct()
                .filter(dimension -> TimeAxis.isTime(dataset, dimension))
                .forEach(dimension -> lines.add(line("Times", () -> {
                    TimeAxis times = TimeAxis.read(dataset, dimension);
                    return times.seconds().length + " along " + Excerpts.quoted(dimension) + ": " + times.span();
                })));
        lines.addAll(listed("Velocity", Velocity.candidates(dataset), MAX_VELOCITIES, Velocity::key));
        lines.addAll(listed("Variable", variables, MAX_VARIABLES, Description::variable));
        return lines;
    }

    private static <T> List<String> listed(String title, List<T> items, int max, Function<T, String> text) {
        List<String> lines = new ArrayList<>();
        items.stream().limit(max).forEach(item -> lines.add(line(title, () -> text.apply(item))));
        if (items.size() > max) {
            lines.add(line(title, () -> "and " + (items.size() - max) + " more"));
        }
        return lines;
    }

    /** What cannot be read is worth a line too, and leaves the others true. */
    private static String line(String title, Supplier<String> text) {
        String content;
        try {
            content = text.get();
        } catch (BadInputException refusal) {
            content = "not usable: " + refusal.getMessage();
        }
        return String.format(Locale.ROOT, "%-12s%s", title + ":", content);
    }

    private static String extent(Horizontal horizontal) {
        Coordinates coordinates = horizontal.coordinates();
        boolean lonLat = coordinates.hasLonLat();
        return Phrases.extent(horizontal.extent(lonLat), lonLat)
                + (lonLat && coordinates.hasPlane() ? "; " + Phrases.extent(horizontal.extent(false), false) : "")
                + coordinates.assumption().map(note -> "; " + note).orElse("");
    }

    private static String variable(Variable variable) {
        String unit = UnitNames.of(variable);
        String longName = variable.attributes().text("long_name");
        return variable.name()
                + variable.dimensions().stream()
                        .map(dimension -> dimension + " " + variable.length(dimension))
                        .collect(Collectors.joining(", ", " (", ")"))
                + (unit.isEmpty() ? "" : " in " + Excerpts.quoted(unit))
                + (longName.isEmpty() ? "" : ": " + Excerpts.quoted(longName));
    }
}
