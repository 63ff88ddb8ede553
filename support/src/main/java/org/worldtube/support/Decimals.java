package org.worldtube.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a person would type them. */
public final class Decimals {
    private Decimals() {}

    /** Digits that read back as the same number, the same on every JDK: 1, 0.3, 500000, 1e-5. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        int digits = 15;
        while (Double.parseDouble(rounded(value, digits)) != value) {
            digits++;
        }
        return rounded(value, digits);
    }

    /** At most so many significant digits. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        if (exponent >= -4 && exponent < 15) {
            return decimal.toPlainString();
        }
        return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
