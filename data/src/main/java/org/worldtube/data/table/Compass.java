package org.worldtube.data.table;

import java.util.List;
import java.util.Locale;

/** The sixteen points of the compass, by their English letters. */
final class Compass {
    private static final List<String> POINTS =
            List.of("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW");

    private Compass() {}

    static boolean isPoint(String cell) {
        return !Double.isNaN(degrees(cell));
    }

    /** Clockwise from north; NaN if the cell is no point. */
    static double degrees(String cell) {
        int index = POINTS.indexOf(cell.toUpperCase(Locale.ROOT));
        return index < 0 ? Double.NaN : index * 360.0 / POINTS.size();
    }

    /** Whether a cell says that the wind has no direction. */
    static boolean isNoDirection(String cell) {
        return List.of("calm", "vrb", "var", "variable").contains(cell.toLowerCase(Locale.ROOT));
    }
}
