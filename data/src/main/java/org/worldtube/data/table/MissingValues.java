package org.worldtube.data.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.worldtube.support.Decimals;

/** Removes from a column the sentinels, or marks, that stand for no value: those that the user lists, and customary ones. */
final class MissingValues {
    /** What a column holds, which decides how odd a number must be to pass for a mark. */
    enum Kind {
        SCALAR,
        SPEED,
        DIRECTION
    }

    /** Nines, and what loggers and 16-bit integers overflow to. */
    private static final Pattern CUSTOMARY = Pattern.compile("99+(\\.9+)?|990|[67]999|7777|8888|3276[78]|65535");

    /** Programs fill with 1e20, 1e30 or the largest float. */
    private static final double MIN_FILL = 1e20;

    private static final double SMALLEST_CUSTOMARY = 99;

    /** No wind is as fast as this in any usual unit. */
    private static final double BEYOND_ANY_SPEED = 990;

    /** A scalar of fewer digits is as likely a value as a mark. */
    private static final double PLAINLY_A_MARK = 6999;

    private final NumberColumn column;
    private final double[] values;
    private final Kind kind;
    private final boolean listed;
    private final double[] written;
    private final BitSet taken = new BitSet();
    private final BitSet suspect = new BitSet();

    MissingValues(NumberColumn column, Kind kind, @Nullable List<String> marks) {
        this.column = column;
        this.kind = kind;
        values = column.values();
        listed = marks != null;
        for (String mark : Objects.requireNonNullElse(marks, List.<String>of())) {
            Numeral numeral = Numeral.of(mark);
            // The 99 that marks a missing speed is a bearing like any other.
            if (numeral != null && !(kind == Kind.DIRECTION && isBearing(numeral.value()))) {
                Arrays.setAll(values, at -> values[at] == numeral.value() ? Double.NaN : values[at]);
            }
        }
        written = values.clone();
        if (marks == null || !marks.isEmpty()) {
            findCustomary();
        }
    }

    static boolean isBearing(double degrees) {
        return degrees >= -180 && degrees <= 360;
    }

    /** Says which marks were taken out of a stretch, ends included. */
    void noteTaken(int from, int to) {
        int first = taken.nextSetBit(from);
        if (first >= 0 && first <= to) {
            int count = taken.get(from, to + 1).cardinality();
            column.note("has " + Decimals.exact(written[first]) + " on line " + column.lineOf(first)
                    + (count > 1 ? " and marks like it on " + (count - 1) + " more" : "")
                    + ", taken as missing; missing = [] keeps every number");
        }
    }

    /** Refuses a number in a stretch that may or may not be a mark, unless the user has listed the marks. */
    void settleSuspects(int from, int to) {
        int odd = suspect.nextSetBit(from);
        if (odd >= 0 && odd <= to) {
            String number = Decimals.exact(written[odd]);
            if (!listed) {
                throw column.error(
                        odd,
                        "may be a mark for a missing value; give missing = [" + number
                                + "] if it is, and missing = [] if it is not");
            }
            column.note("has " + number + " on line " + column.lineOf(odd)
                    + ", taken as a value since missing does not list it");
        }
    }

    private void findCustomary() {
        BitSet customary = new BitSet();
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        for (int at = 0; at < values.length; at++) {
            if (isCustomary(Math.abs(values[at]))) {
                customary.set(at);
            } else if (!Double.isNaN(values[at])) {
                others.accept(values[at]);
            }
        }
        double largest = others.getCount() == 0 ? 0 : Math.max(others.getMax(), -others.getMin());
        double[] beside = kind == Kind.SPEED ? largerNeighbours(customary) : values;
        customary.stream().forEach(at -> {
            double value = written[at];
            if (kind == Kind.DIRECTION) {
                taken.set(at, !isBearing(value));
            } else if (kind == Kind.SPEED) {
                taken.set(at, Math.abs(value) >= BEYOND_ANY_SPEED || Math.abs(value) > 2 * beside[at]);
            } else if ((value < 0 && others.getMin() >= 0) || (largest > 0 && Math.abs(value) > 2 * largest)) {
                boolean plain = value < 0 || (value >= PLAINLY_A_MARK && value > SMALLEST_CUSTOMARY * largest);
                (plain && !listed ? taken : suspect).set(at);
            } else if (largest == 0 && value >= BEYOND_ANY_SPEED) {
                suspect.set(at);
            }
        });
        taken.stream().forEach(at -> values[at] = Double.NaN);
    }

    /** For each row, the larger in size of the nearest ordinary values before and after it. */
    private double[] largerNeighbours(BitSet customary) {
        double[] larger = new double[values.length];
        for (boolean forward : new boolean[] {true, false}) {
            double last = 0;
            for (int step = 0; step < values.length; step++) {
                int at = forward ? step : values.length - 1 - step;
                last = customary.get(at) || Double.isNaN(values[at]) ? last : Math.abs(values[at]);
                larger[at] = Math.max(larger[at], last);
            }
        }
        return larger;
    }

    private static boolean isCustomary(double size) {
        return size >= MIN_FILL
                || (size >= SMALLEST_CUSTOMARY
                        && CUSTOMARY
                                .matcher(size == Math.rint(size) ? Long.toString((long) size) : Double.toString(size))
                                .matches());
    }
}
