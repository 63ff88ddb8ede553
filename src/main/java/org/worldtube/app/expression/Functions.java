package org.worldtube.app.expression;

/** The operations that {@link Math} lacks. A comparison gives 1 or 0, and passes NaN on so that it is reported. */
final class Functions {
    private Functions() {}

    static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
    }

    /** Where sqrt(max(0, x)) is flat, the chain rule has ∞ times 0. */
    static double chain(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    /** The remainder with the sign of {@code b}, so that a periodic signal goes on through zero. */
    static double mod(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    /** Multiplies in the same order as the generated code, so that both round alike. */
    static double wholePower(double base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        return exponent % 2 == 0 ? wholePower(base * base, exponent / 2) : base * wholePower(base, exponent - 1);
    }
}
