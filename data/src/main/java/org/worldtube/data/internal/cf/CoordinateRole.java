package org.worldtube.data.internal.cf;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** Which horizontal coordinate a variable is: by its unit or its standard name, or else by its own name. */
enum CoordinateRole {
    LONGITUDE,
    LATITUDE,
    X,
    Y,
    NONE;

    private static final Pattern EAST = Pattern.compile("degrees?[_ ]?e(ast)?");
    private static final Pattern NORTH = Pattern.compile("degrees?[_ ]?n(orth)?");
    private static final Pattern LON = Pattern.compile("(.*_)?(lon|lons|long|longitude|xlong)(_.*|\\d*)");
    private static final Pattern LAT = Pattern.compile("(.*_)?(lat|lats|latitude|xlat)(_.*|\\d*)");
    private static final Pattern ACROSS = Pattern.compile("x\\d?|xc|x_(rho|u|v|psi)|easting|rlon");
    private static final Pattern UP = Pattern.compile("y\\d?|yc|y_(rho|u|v|psi)|northing|rlat");

    static CoordinateRole of(Variable variable) {
        String standardName = variable.attributes().text("standard_name");
        String units = variable.attributes().text("units").toLowerCase(Locale.ROOT);
        String name = plainName(variable.name());
        String axis = variable.attributes().text("axis");
        if (variable.rank() == 0 || variable.type() == NumberType.CHAR || standardName.contains("grid_index")) {
            return NONE;
        }
        // Those of a rotated pole come first, since they may claim to be degrees east and north.
        if (standardName.equals("projection_x_coordinate")
                || standardName.equals("grid_longitude")
                || name.equals("rlon")) {
            return X;
        }
        if (standardName.equals("projection_y_coordinate")
                || standardName.equals("grid_latitude")
                || name.equals("rlat")) {
            return Y;
        }
        boolean mayBeDegrees = units.isEmpty() || units.startsWith("deg");
        if (standardName.equals("longitude")
                || EAST.matcher(units).matches()
                || (mayBeDegrees && LON.matcher(name).matches())) {
            return LONGITUDE;
        }
        if (standardName.equals("latitude")
                || NORTH.matcher(units).matches()
                || (mayBeDegrees && LAT.matcher(name).matches())) {
            return LATITUDE;
        }
        if (axis.equalsIgnoreCase("X") || ACROSS.matcher(name).matches()) {
            return X;
        }
        return axis.equalsIgnoreCase("Y") || UP.matcher(name).matches() ? Y : NONE;
    }

    /** In lower case, and without the path of its group. */
    static String plainName(String name) {
        return name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    /** The one of the candidates that has this role: one that is {@code named}, or else one with the fewest dimensions. */
    @Nullable
    Variable among(List<Variable> candidates, List<Variable> named) {
        Comparator<Variable> preference = Comparator.comparing((Variable variable) ->
                        !named.contains(variable) && !variable.dimensions().equals(List.of(variable.name())))
                .thenComparingInt(Variable::rank);
        List<Variable> found = candidates.stream()
                .filter(variable -> of(variable) == this)
                .sorted(preference)
                .toList();
        if (found.size() > 1 && preference.compare(found.get(0), found.get(1)) == 0) {
            throw new BadInputException("its " + name().toLowerCase(Locale.ROOT) + " may be " + Excerpts.listed(found)
                    + "; the attribute 'coordinates' must name one");
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
