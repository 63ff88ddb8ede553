package org.worldtube.app.report;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.worldtube.fem.Range;

/** The colours of φ. They darken steadily, so that they read in grey too and dark mesh lines show on low values. */
final class Palette {
    private static final int[] STOPS = {0xfffdf2, 0xfde49c, 0xf7a354, 0xdf5457, 0x9a2a78, 0x4a1c74};
    private static final int SHADES = 254;

    private Palette() {}

    /** The colour of each index. Index 0 is for what lies outside. */
    static int[] colours() {
        int[] colours = new int[SHADES + 2];
        for (int shade = 0; shade <= SHADES; shade++) {
            double place = (double) shade * (STOPS.length - 1) / SHADES;
            int stop = Math.min(STOPS.length - 2, (int) place);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (STOPS[stop] >> shift) & 255;
                int to = (STOPS[stop + 1] >> shift) & 255;
                colours[shade + 1] |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
            }
        }
        return colours;
    }

    static int index(double phi, Range range) {
        double share = (phi - range.low()) / (range.high() - range.low());
        return 1 + (share > 0 ? (int) (SHADES * Math.min(1, share) + 0.5) : 0);
    }

    /** The stops of a CSS gradient. */
    static String css() {
        return Arrays.stream(STOPS)
                .mapToObj(stop -> "#" + HexFormat.of().toHexDigits(stop, 6))
                .collect(Collectors.joining(","));
    }
}
