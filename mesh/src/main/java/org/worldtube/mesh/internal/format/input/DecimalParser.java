package org.worldtube.mesh.internal.format.input;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * Reads decimal numbers straight from bytes, correctly rounded. The JDK's parser would take most of a file's time, and
 * with FastDoubleParser a new JVM reads a large mesh more slowly.
 */
public final class DecimalParser {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final long FULL = 100_000_000_000_000_000L;
    /** Far more than the relative error of the correction to a quotient. */
    private static final double MARGIN = 1e-9;

    private DecimalParser() {}

    /** The number that the bytes spell as C or Fortran would, or NaN if they spell none. */
    public static double parse(byte[] bytes, int from, int to) {
        int index = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int digitsBeforePoint = -1;
        for (; index < to; index++) {
            if (isDigit(bytes[index]) && mantissa < FULL) {
                mantissa = 10 * mantissa + bytes[index] - '0';
                digits++;
            } else if (bytes[index] == '.' && digitsBeforePoint < 0) {
                digitsBeforePoint = digits;
            } else {
                break;
            }
        }
        int decimals = digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint;
        if (to - index == 4 && isShortExponent(bytes, index)) {
            decimals += (bytes[index + 1] == '-' ? 1 : -1) * (10 * (bytes[index + 2] - '0') + bytes[index + 3] - '0');
            index = to;
        }
        if (index == to && digits > 0 && decimals >= 0 && decimals < POWERS.length) {
            // The remainder of the division is exact, and corrects for the digits that the double has lost.
            double rounded = (double) mantissa;
            double quotient = rounded / POWERS[decimals];
            long lost = mantissa - (long) rounded;
            double correction =
                    lost == 0 ? 0 : (Math.fma(-quotient, POWERS[decimals], rounded) + (double) lost) / POWERS[decimals];
            double value = quotient + correction * (1 + MARGIN);
            if (value == quotient + correction * (1 - MARGIN)) {
                return bytes[from] == '-' ? -value : value;
            }
        }
        return parseRare(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT));
    }

    private static double parseRare(String text) {
        // Java alone would take 1f and 1d for numbers.
        if (text.endsWith("f") || text.endsWith("y")) {
            return text.matches("[+-]?inf(inity)?")
                    ? (text.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
                    : Double.NaN;
        }
        try {
            return Double.parseDouble(text.replace('d', 'e'));
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    /** Whether the bytes are like e-05. */
    private static boolean isShortExponent(byte[] bytes, int at) {
        return (bytes[at] == 'e' || bytes[at] == 'E')
                && (bytes[at + 1] == '-' || bytes[at + 1] == '+')
                && isDigit(bytes[at + 2])
                && isDigit(bytes[at + 3]);
    }

    private static boolean isDigit(byte next) {
        return next >= '0' && next <= '9';
    }
}
