package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.stream.Collectors;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;

/** Lists and extents for messages. */
public final class Phrases {
    private static final int MOST_SHOWN = 8;
    /** Enough for a metre in map coordinates, and no more than a float holds. */
    private static final int DIGITS = 7;

    private Phrases() {}

    /** The first few, with commas between them. */
    public static String of(List<?> items) {
        return items.stream().limit(MOST_SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > MOST_SHOWN ? " and " + (items.size() - MOST_SHOWN) + " more" : "");
    }

    public static String number(double value) {
        return Decimals.rounded(value, DIGITS);
    }

    /** Of longitudes and latitudes, or of x and y. */
    public static String extent(Bounds box, boolean lonLat) {
        return (lonLat ? "longitude " : "x from ") + number(box.minX()) + " to " + number(box.maxX())
                + (lonLat ? ", latitude " : ", y from ") + number(box.minY()) + " to " + number(box.maxY());
    }
}
