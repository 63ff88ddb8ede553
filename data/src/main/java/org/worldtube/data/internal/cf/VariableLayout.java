package org.worldtube.data.internal.cf;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * What each dimension of a variable is.
 *
 * @param horizontal null if the variable is the same everywhere
 * @param time null if it is the same at all times
 * @param others those that have more than one index, such as a vertical axis
 */
public record VariableLayout(
        @Nullable Horizontal horizontal, @Nullable String time, List<String> others) {
    public static VariableLayout of(Dataset dataset, Variable data) {
        if (data.attributes().text("location").equals("edge")) {
            throw new BadInputException(data + " lies on the edges of a staggered mesh, which is not read; take a"
                    + " variable on the nodes or the faces");
        }
        Horizontal horizontal = Ugrid.of(dataset, data)
                .<Horizontal>map(mesh -> mesh)
                .or(() -> StructuredGrid.of(dataset, data)
                        .or(() -> Stagger.gridOf(dataset, data))
                        .filter(grid -> grid.columns() > 1 || grid.rows() > 1))
                .orElse(null);
        List<String> rest = data.dimensions().stream()
                .filter(dimension ->
                        horizontal == null || !horizontal.dimensions().contains(dimension))
                .toList();
        // Of a forecast's two axes of time, that of the runs mostly has one index.
        String time = rest.stream()
                .filter(dimension -> TimeAxis.isTime(dataset, dimension))
                .max(Comparator.comparingInt(data::length))
                .orElse(null);
        return new VariableLayout(
                horizontal,
                time,
                rest.stream()
                        .filter(dimension -> !dimension.equals(time) && data.length(dimension) != 1)
                        .toList());
    }

    /** The dimension of the levels, or null. It refuses a variable whose other dimensions are not one such axis. */
    public @Nullable String vertical(Dataset dataset, Variable data) {
        List<String> quoted = others.stream().map(Excerpts::quoted).toList();
        if (horizontal == null && !others.isEmpty()) {
            throw new BadInputException(
                    data + " varies along " + Excerpts.listed(quoted) + ", but no longitudes and latitudes, no x and y"
                            + " and no mesh lie that way; stations, tracks"
                            + " and scattered points are not read");
        }
        if (others.size() > 1 || others.stream().anyMatch(dimension -> TimeAxis.isTime(dataset, dimension))) {
            throw new BadInputException(
                    data + " also varies along " + Excerpts.listed(quoted) + ", but only one vertical axis"
                            + " is read beside space and time; keep one member or one run in the file");
        }
        return others.isEmpty() ? null : others.get(0);
    }

    /** Refuses an index that is no level, or none where there are several. */
    public int level(Dataset dataset, Variable data, OptionalInt level) {
        String axis = vertical(dataset, data);
        if (axis == null && level.orElse(0) != 0) {
            throw new BadInputException(data + " has one level only, so level cannot be " + level.getAsInt());
        }
        if (axis != null && (level.isEmpty() || level.getAsInt() >= data.length(axis))) {
            throw new BadInputException(data + " has " + data.length(axis) + " levels along " + Excerpts.quoted(axis)
                    + levels(dataset, axis) + "; choose one with level = 0 to " + (data.length(axis) - 1)
                    + ", or give \"surface\", \"bottom\" or \"mean\"");
        }
        return level.orElse(0);
    }

    /** A variable's dimensions but time, with their lengths and the ends of its levels, in words. */
    public String shape(Dataset dataset, Variable data) {
        return data.dimensions().stream()
                .filter(axis -> !axis.equals(time))
                .map(axis -> axis + " " + data.length(axis)
                        + (horizontal != null && horizontal.dimensions().contains(axis) ? "" : levels(dataset, axis)))
                .collect(Collectors.joining("; ", "(", ")"));
    }

    /** As in ", from 0 to 5000 m"; empty if the file does not tell. */
    static String levels(Dataset dataset, String dimension) {
        return dataset.variable(dimension)
                .filter(axis -> axis.dimensions().equals(List.of(dimension)) && axis.size() > 0)
                .map(axis -> {
                    double[] ends = Packing.read(
                            axis, Map.of(dimension, Pick.of(new int[] {0, axis.length(dimension) - 1}, 1)));
                    String unit = UnitNames.of(axis);
                    return ", from " + Phrases.number(ends[0]) + " to " + Phrases.number(ends[1])
                            + (Double.isNaN(UnitNames.metres(unit)) && !unit.matches("h?Pa") ? "" : " " + unit);
                })
                .orElse("");
    }

    /** The variables that hold data: all but coordinates, their bounds, and what describes a mesh or a mapping. */
    public static List<Variable> dataVariables(Dataset dataset) {
        Set<String> helpers = new HashSet<>();
        for (Variable variable : dataset.variables()) {
            helpers.addAll(variable.dimensions());
            for (String attribute : List.of(
                    "coordinates", "bounds", "node_coordinates", "face_coordinates", "face_node_connectivity")) {
                dataset.named(attribute, variable).forEach(helper -> helpers.add(helper.name()));
            }
        }
        return dataset.variables().stream()
                .filter(variable -> variable.rank() > 0
                        && variable.type() != NumberType.CHAR
                        && CoordinateRole.of(variable) == CoordinateRole.NONE)
                .filter(variable -> !helpers.contains(variable.name())
                        && !variable.attributes().has("cf_role"))
                .filter(variable -> !variable.attributes().text("units").contains(" since "))
                .toList();
    }
}
