package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** The variables that place the nodes of a grid or a mesh: in degrees, in a plane, or both. */
public final class Coordinates {
    private record Pair(Variable x, Variable y) {}

    private final @Nullable Pair degrees;
    private final @Nullable Pair plane;
    private final @Nullable Variable mapping;

    private Coordinates(@Nullable Pair degrees, @Nullable Pair plane, @Nullable Variable mapping) {
        this.degrees = degrees;
        this.plane = plane;
        this.mapping = mapping;
    }

    /** Empty if the candidates have no pair. Those that are {@code named} come first. */
    static Optional<Coordinates> among(List<Variable> candidates, List<Variable> named, @Nullable Variable mapping) {
        Pair degrees = pair(
                CoordinateRole.LONGITUDE.among(candidates, named), CoordinateRole.LATITUDE.among(candidates, named));
        Pair plane = pair(CoordinateRole.X.among(candidates, named), CoordinateRole.Y.among(candidates, named));
        return degrees == null && plane == null
                ? Optional.empty()
                : Optional.of(new Coordinates(degrees, plane, mapping));
    }

    private static @Nullable Pair pair(@Nullable Variable x, @Nullable Variable y) {
        return x == null || y == null ? null : new Pair(x, y);
    }

    /** With these as x and y, unless it has some. */
    static Coordinates orPlane(Optional<Coordinates> found, Variable x, Variable y, @Nullable Variable mapping) {
        if (CoordinateRole.of(x) != CoordinateRole.NONE && found.isPresent()) {
            return found.get();
        }
        return new Coordinates(found.map(known -> known.degrees).orElse(null), new Pair(x, y), mapping);
    }

    Coordinates withoutDegrees() {
        return new Coordinates(null, plane, mapping);
    }

    public boolean hasLonLat() {
        return degrees != null || (plane != null && mapping != null && GridMapping.isKnown(mapping));
    }

    public boolean hasPlane() {
        return plane != null && Double.isFinite(unit(plane.x()) + unit(plane.y()));
    }

    /** What has to be assumed to place the nodes on the Earth. */
    public Optional<String> assumption() {
        return degrees == null && mapping != null && hasLonLat() ? GridMapping.assumption(mapping) : Optional.empty();
    }

    /** The variables of the longitudes and latitudes, or of x and y; empty if the file has no such. */
    List<Variable> stored(boolean lonLat) {
        Pair pair = lonLat ? degrees : plane;
        return pair == null ? List.of() : List.of(pair.x(), pair.y());
    }

    /** The variables from which {@link #read} gets them. */
    List<Variable> sources(boolean lonLat) {
        if (lonLat ? !hasLonLat() : !hasPlane()) {
            throw new BadInputException(
                    lonLat
                            ? "the case is in longitude and latitude, but it has only " + Excerpts.listed(stored(false))
                                    + (mapping == null ? ", and no grid_mapping" : GridMapping.whyUnknown(mapping))
                            : hasLonLat()
                                    ? "it is in longitude and latitude, but the case is in a plane; set"
                                            + " domain.coordinates = \"lonlat\", and give the domain in degrees"
                                    : Excerpts.listed(stored(false)) + " are in "
                                            + Excerpts.quoted(
                                                    UnitNames.of(stored(false).get(0)))
                                            + ", which is no unit of length that is known");
        }
        return stored(lonLat && degrees != null);
    }

    /**
     * The two coordinates in degrees or in metres, NaN where a node has none.
     *
     * @param reading gives a variable's unpacked values at the nodes
     */
    double[][] read(boolean lonLat, Function<Variable, double[]> reading) {
        List<Variable> sources = sources(lonLat);
        double[][] places = {reading.apply(sources.get(0)), reading.apply(sources.get(1))};
        boolean projected = !lonLat || degrees == null;
        for (int axis = 0; axis < 2; axis++) {
            double[] values = places[axis];
            double unit = projected && hasPlane() ? unit(sources.get(axis)) : degrees(sources.get(axis));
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

    private static double degrees(Variable angle) {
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
