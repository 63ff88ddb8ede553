package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * The variables that place the nodes of a grid or a mesh: in degrees, in a plane, or both.
 *
 * @param degrees the longitudes and the latitudes; empty if the file has no such
 * @param plane the same for x and y
 */
public record Coordinates(
        List<Variable> degrees,
        List<Variable> plane,
        @Nullable Variable mapping) {
    /** Those of the candidates that are {@code named} come first. */
    static Coordinates among(List<Variable> candidates, List<Variable> named, @Nullable Variable mapping) {
        return new Coordinates(
                pair(
                        CoordinateRole.LONGITUDE.among(candidates, named),
                        CoordinateRole.LATITUDE.among(candidates, named)),
                pair(CoordinateRole.X.among(candidates, named), CoordinateRole.Y.among(candidates, named)),
                mapping);
    }

    private static List<Variable> pair(@Nullable Variable x, @Nullable Variable y) {
        return x == null || y == null ? List.of() : List.of(x, y);
    }

    /** With these as x and y, unless it has some. */
    Coordinates orPlane(Variable x, Variable y) {
        boolean placed = CoordinateRole.of(x) != CoordinateRole.NONE && !(degrees.isEmpty() && plane.isEmpty());
        return placed ? this : new Coordinates(degrees, List.of(x, y), mapping);
    }

    /** In one record, since a nest may move. */
    Coordinates at(@Nullable String time, int record) {
        UnaryOperator<List<Variable>> slice =
                pair -> pair.stream().map(axis -> axis.at(time, record)).toList();
        return new Coordinates(slice.apply(degrees), slice.apply(plane), mapping);
    }

    public boolean mayVaryAlong(@Nullable String time) {
        return time != null
                && Stream.concat(degrees.stream(), plane.stream())
                        .anyMatch(axis -> axis.dimensions().contains(time));
    }

    public boolean hasLonLat() {
        return !degrees.isEmpty() || (!plane.isEmpty() && mapping != null && GridMapping.isKnown(mapping));
    }

    public boolean hasPlane() {
        return !plane.isEmpty() && Double.isFinite(unit(plane.get(0)) + unit(plane.get(1)));
    }

    /** What has to be assumed to place the nodes on the Earth. */
    public Optional<String> assumption() {
        return degrees.isEmpty() && mapping != null && hasLonLat() ? GridMapping.assumption(mapping) : Optional.empty();
    }

    List<Variable> stored(boolean lonLat) {
        return lonLat ? degrees : plane;
    }

    /** The variables from which {@link #read} gets them. */
    List<Variable> sources(boolean lonLat) {
        if (lonLat && !hasLonLat()) {
            throw new BadInputException(
                    "the case is in longitude and latitude, but it has only " + Excerpts.listed(plane)
                            + (mapping == null ? ", and no grid_mapping" : GridMapping.whyUnknown(mapping)));
        }
        if (!lonLat && !hasPlane()) {
            throw new BadInputException(
                    hasLonLat()
                            ? "it is in longitude and latitude, but the case is in a plane; set"
                                    + " domain.coordinates = \"lonlat\", and give the domain in degrees"
                            : Excerpts.listed(plane) + " are in " + Excerpts.quoted(UnitNames.of(plane.get(0)))
                                    + ", which is no unit of length that is known");
        }
        return stored(lonLat && !degrees.isEmpty());
    }

    /**
     * The two coordinates in degrees or in metres, NaN where a node has none.
     *
     * @param reading gives a variable's unpacked values at the nodes
     */
    double[][] read(boolean lonLat, Function<Variable, double[]> reading) {
        List<Variable> sources = sources(lonLat);
        double[][] places = {reading.apply(sources.get(0)), reading.apply(sources.get(1))};
        boolean projected = !lonLat || degrees.isEmpty();
        for (int axis = 0; axis < 2; axis++) {
            double[] values = places[axis];
            double unit = projected && hasPlane() ? unit(sources.get(axis)) : inDegrees(sources.get(axis));
            Arrays.setAll(values, node -> values[node] * unit);
        }
        if (lonLat && projected && mapping != null) {
            GridMapping.toDegrees(mapping, hasPlane() ? unit(sources.get(0)) : Double.NaN, places[0], places[1]);
        }
        return places;
    }

    /** The variable that a data variable names as its {@code grid_mapping}, or else the file's only such. */
    static @Nullable Variable mappingOf(Dataset dataset, Variable data) {
        List<String> named = data.attributes().words("grid_mapping");
        if (!named.isEmpty()) {
            return dataset.variable(named.get(0).replace(":", ""), data).orElse(null);
        }
        List<Variable> all = dataset.variables().stream()
                .filter(variable -> variable.attributes().has("grid_mapping_name"))
                .toList();
        return all.size() == 1 ? all.get(0) : null;
    }

    /** In metres; NaN for the degrees of a rotated pole. */
    private double unit(Variable axis) {
        String units = axis.attributes().text("units");
        if (UnitNames.isNone(units)) {
            return mapping == null ? 1 : GridMapping.unit(mapping);
        }
        return UnitNames.metres(units);
    }

    private static double inDegrees(Variable angle) {
        String units = angle.attributes().text("units");
        if (units.matches("(?i)rad(ians?)?([_ ].*)?")) {
            return Math.toDegrees(1);
        }
        if (!UnitNames.isNone(units) && !units.matches("(?i).*(deg|°).*|e(ast)?|n(orth)?")) {
            throw new BadInputException(
                    angle + " is in " + Excerpts.quoted(units) + ", which is not a unit that is known for it");
        }
        return 1;
    }
}
