package org.worldtube.mesh.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Reads decimal numbers straight from bytes, correctly rounded. */
final class Decimals {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private static final long EXACT = 1L << 53;

    private Decimals() {}

    /** The number that the bytes spell as C or Fortran would, or NaN if they spell none. */
    static double parse(byte[] bytes, int from, int to) {
        int index = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int digitsBeforePoint = -1;
        for (; index < to; index++) {
            if (bytes[index] >= '0' && bytes[index] <= '9') {
                mantissa = Math.min(EXACT, 10 * mantissa + bytes[index] - '0');
                digits++;
            } else if (bytes[index] == '.' && digitsBeforePoint < 0) {
                digitsBeforePoint = digits;
            } else {
                break;
            }
        }
        int decimals = digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint;
        if (index == to && digits > 0 && mantissa < EXACT && decimals < POWERS.length) {
            // Both operands are exact, so the one division rounds correctly (Clinger, 1990).
            return (bytes[from] == '-' ? -1.0 : 1.0) * mantissa / POWERS[decimals];
        }
        String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
        if (digits == 0) {
            return text.matches("[+-]?inf(inity)?")
                    ? (bytes[from] == '-' ? -1 : 1) * Double.POSITIVE_INFINITY
                    : Double.NaN;
        }
        try {
            // Java alone would take 1f for a number.
            return text.endsWith("f") ? Double.NaN : Double.parseDouble(text.replace('d', 'e'));
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }
}
