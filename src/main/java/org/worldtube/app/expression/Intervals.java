package org.worldtube.app.expression;

import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/**
 * Interval arithmetic over a program. Each step's interval holds all its values in the box other than NaN. Rounding
 * is monotone, and so are the functions of {@link Math}, so the ends need no widening.
 */
final class Intervals {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** The functions that do not promise monotone rounding are widened by this fraction. */
    private static final double SLACK = 1e-14;

    private final double[] lows;
    private final double[] highs;
    private int step;

    private Intervals(int steps) {
        lows = new double[steps];
        highs = new double[steps];
    }

    static Range enclose(Program program, Bounds box) {
        Intervals intervals = new Intervals(program.steps().length);
        for (Node node : program.steps()) {
            switch (node.operation()) {
                case CONSTANT -> intervals.set(node.value(), node.value());
                case X -> intervals.set(box.minX(), box.maxX());
                case Y -> intervals.set(box.minY(), box.maxY());
                case T -> intervals.set(box.minT(), box.maxT());
                case INPUT -> {
                    Range range = program.input(node).range(box).orElse(new Range(-INFINITY, INFINITY));
                    intervals.set(range.low(), range.high());
                }
                case IF -> intervals.choose(node.operand(0), node.operand(1), node.operand(2));
                default -> intervals.operate(node);
            }
            intervals.step++;
        }
        return new Range(intervals.lows[intervals.step - 1], intervals.highs[intervals.step - 1]);
    }

    private void operate(Node node) {
        int first = node.operand(0);
        if (node.operands().length == 1) {
            unary(node.operation(), lows[first], highs[first]);
        } else {
            binary(node.operation(), lows[first], highs[first], lows[node.operand(1)], highs[node.operand(1)]);
        }
    }

    private void unary(Operation function, double low, double high) {
        switch (function) {
            case ABS -> set(nearest(low, high), farthest(low, high));
            case COSH -> widened(Math.cosh(nearest(low, high)), Math.cosh(farthest(low, high)));
            case SQRT, LOG, LOG10 -> monotone(function, Math.max(low, 0), Math.max(high, 0));
            case ASIN, ACOS -> monotone(function, Math.max(low, -1), Math.min(high, 1));
            case SIN -> wave(function, low, high, Math.PI / 2);
            case COS -> wave(function, low, high, 0);
            case TAN -> {
                if (meets(low, high, Math.PI / 2, Math.PI)) {
                    set(-INFINITY, INFINITY);
                } else {
                    monotone(function, low, high);
                }
            }
            case CBRT, SINH, TANH, ERF, ERFC, ERFCX -> {
                monotone(function, low, high);
                widened(lows[step], highs[step]);
            }
            default -> monotone(function, low, high);
        }
    }

    /** The operands lie from {@code a} to {@code b} and from {@code c} to {@code d}. */
    private void binary(Operation operation, double a, double b, double c, double d) {
        switch (operation) {
            case ADD -> set(a + c, b + d);
            case SUBTRACT -> set(a - d, b - c);
            case MULTIPLY, CHAIN -> hull(times(a, c), times(a, d), times(b, c), times(b, d));
            case DIVIDE -> divide(a, b, c, d);
            case WHOLE_POWER -> wholePower(operation, a, b, c);
            case POW -> power(a, b, c, d);
            case MIN, MAX -> set(operation.apply(a, c), operation.apply(b, d));
            case LESS, AT_MOST -> set(operation.apply(b, c), operation.apply(a, d));
            case EQUAL -> set(a == d && b == c ? 1 : 0, a <= d && c <= b ? 1 : 0);
            case HYPOT -> set(Math.hypot(nearest(a, b), nearest(c, d)), Math.hypot(farthest(a, b), farthest(c, d)));
            case MOD -> mod(a, b, c, d);
            case ATAN2 -> {
                if (c > 0 || a > 0 || b < 0) {
                    corners(operation, a, b, c, d);
                } else {
                    set(-Math.PI, Math.PI);
                }
            }
            default -> throw new IllegalStateException(operation + " has no interval rule");
        }
    }

    private void choose(int condition, int then, int otherwise) {
        int one = lows[condition] == 0 && highs[condition] == 0 ? otherwise : then;
        int other = lows[condition] > 0 || highs[condition] < 0 ? then : otherwise;
        hull(lows[one], highs[one], lows[other], highs[other]);
    }

    private void divide(double a, double b, double c, double d) {
        if (c > 0 || d < 0) {
            corners(Operation.DIVIDE, a, b, c, d);
        } else if (c == 0 && d > 0 && (a >= 0 || b <= 0)) {
            // As in the heat kernel's exp(-r²/t) from t = 0, which stays bounded.
            set(a >= 0 ? a / d : -INFINITY, b <= 0 ? b / d : INFINITY);
        } else {
            set(-INFINITY, INFINITY);
        }
    }

    private void wholePower(Operation power, double low, double high, double exponent) {
        boolean even = exponent % 2 == 0;
        between(
                power.apply(even ? nearest(low, high) : low, exponent),
                power.apply(even ? farthest(low, high) : high, exponent));
    }

    private void power(double a, double b, double c, double d) {
        boolean fixed = c == d && Double.isFinite(c);
        if (a > 0 || (a == 0 && c > 0) || (fixed && c != Math.rint(c) && a > -INFINITY)) {
            corners(Operation.POW, Math.max(a, 0), Math.max(b, 0), c, d);
        } else if (fixed && (c % 2 == 0 || (c % 2 == 1) || (c == Math.rint(c) && b < 0))) {
            wholePower(Operation.POW, a, b, c);
        } else {
            set(-INFINITY, INFINITY);
        }
    }

    private void mod(double a, double b, double c, double d) {
        if (c == d && b - a < Math.abs(c) / 2 && Functions.mod(a, c) <= Functions.mod(b, c)) {
            set(Functions.mod(a, c), Functions.mod(b, c));
        } else {
            set(Math.min(c, 0), Math.max(d, 0));
        }
    }

    private void wave(Operation function, double low, double high, double crest) {
        monotone(function, low, high);
        set(
                meets(low, high, crest + Math.PI, 2 * Math.PI) ? -1 : lows[step],
                meets(low, high, crest, 2 * Math.PI) ? 1 : highs[step]);
    }

    private void monotone(Operation function, double low, double high) {
        between(function.apply(low, 0), function.apply(high, 0));
    }

    /** For an operation that is monotone in each operand while the other is held. */
    private void corners(Operation operation, double a, double b, double c, double d) {
        hull(operation.apply(a, c), operation.apply(a, d), operation.apply(b, c), operation.apply(b, d));
    }

    private void hull(double p, double q, double r, double s) {
        set(Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private void between(double one, double other) {
        set(Math.min(one, other), Math.max(one, other));
    }

    private void widened(double low, double high) {
        set(low * (1 - Math.copySign(SLACK, low)), high * (1 + Math.copySign(SLACK, high)));
    }

    /** An end that came out as NaN says nothing. */
    private void set(double low, double high) {
        lows[step] = Double.isNaN(low) ? -INFINITY : low;
        highs[step] = Double.isNaN(high) ? INFINITY : high;
    }

    /** Whether {@code point} plus some multiple of the period may lie in the interval. */
    private static boolean meets(double low, double high, double point, double period) {
        double margin = SLACK * (1 + farthest(low, high));
        return !(Math.ceil((low - margin - point) / period) > (high + margin - point) / period);
    }

    /** An infinite end stands for large numbers, so zero times it is zero. */
    private static double times(double one, double other) {
        return one == 0 || other == 0 ? 0 : one * other;
    }

    private static double nearest(double low, double high) {
        return low > 0 ? low : high < 0 ? -high : 0;
    }

    private static double farthest(double low, double high) {
        return Math.max(Math.abs(low), Math.abs(high));
    }
}
