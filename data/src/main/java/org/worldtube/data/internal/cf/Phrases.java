package org.worldtube.data.internal.cf;

import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;

/** Numbers and extents for messages. */
public final class Phrases {

    /** Enough for a metre in map coordinates, and no more than a float holds. */
    private static final int DIGITS = 7;

    private Phrases() {}

    public static String number(double value) {
        return Decimals.rounded(value, DIGITS);
    }

    /** Of longitudes and latitudes, or of x and y. */
    public static String extent(Bounds box, boolean lonLat) {
        return (lonLat ? "longitude " : "x from ") + number(box.minX()) + " to " + number(box.maxX())
                + (lonLat ? ", latitude " : ", y from ") + number(box.minY()) + " to " + number(box.maxY());
    }
}
