package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

/** Turns a variable's stored numbers into its values, with NaN for those that are missing. */
public final class Packing {
    private static final List<String> MARKS = List.of("_FillValue", "missing_value", "dry_Value");

    /** The marks in wide use, beside 1e20 and the like, which no true value is near. */
    private static final double[] NINES = {99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99_999, 999_999, 9_999_999
    };
    /** Whatever the unit: the other marks that are in wide use are 1e20 and above. */
    public static final double HUGE = 1e19;

    private final NumberType type;
    private final double scale;
    private final double offset;
    private final double[] marks;
    private final double fill;
    /** What a negative number lacks, if the classic format had to store an unsigned one as signed. */
    private final double wrap;

    /** The valid range, of stored numbers. */
    private double min = Double.NEGATIVE_INFINITY;

    private double max = Double.POSITIVE_INFINITY;

    /** The sign of the fill value, if it is stated and no valid range is; else 0. */
    private final double fillSide;

    private double beyondFill = Double.NaN;

    /** {@code otherMarks} are stored numbers that mean "missing" although the file does not say so. */
    public Packing(Variable variable, List<Double> otherMarks) {
        Attributes attributes = variable.attributes();
        type = variable.type();
        scale = attributes.number("scale_factor", 1);
        offset = attributes.number("add_offset", 0);
        if (scale == 0 || !Double.isFinite(scale + offset)) {
            throw new BadInputException(variable + " has the scale_factor " + scale + " and the add_offset " + offset);
        }
        wrap = isUnsigned(attributes) ? Math.pow(2, Byte.SIZE * type.size()) : 0;
        fill = stored(attributes.number("_FillValue", type.defaultFill()));
        marks = Stream.of(
                        DoubleStream.of(fill),
                        MARKS.stream().map(attributes::numbers).flatMapToDouble(Arrays::stream),
                        otherMarks.stream().mapToDouble(Double::doubleValue))
                .flatMapToDouble(some -> some)
                .map(this::stored)
                .distinct()
                .toArray();
        readValidRange(attributes);
        boolean ranged = Double.isFinite(min) || Double.isFinite(max);
        fillSide = attributes.has("_FillValue") && !ranged && !Double.isNaN(fill) ? Math.signum(fill) : 0;
    }

    /** Reads values. A dimension that has no pick is read at index 0. */
    public static double[] read(Variable variable, Map<String, Pick> picks) {
        return new Packing(variable, List.of()).unpack(variable.read(picks));
    }

    static double[] readAll(Variable variable, int max) {
        return new Packing(variable, List.of()).unpack(variable.readAll(max));
    }

    /** Replaces the numbers. */
    public double[] unpack(double[] numbers) {
        for (int index = 0; index < numbers.length; index++) {
            double number = numbers[index] < 0 ? numbers[index] + wrap : numbers[index];
            boolean valid = number >= min && number <= max && Double.isFinite(number);
            for (double mark : marks) {
                valid &= number != mark;
            }
            if (valid && fillSide * number > fillSide * fill) {
                valid = !looksLikeMark(Math.abs(number));
                beyondFill = valid && Double.isNaN(beyondFill) ? number : beyondFill;
            }
            numbers[index] = valid ? number * scale + offset : Double.NaN;
        }
        return numbers;
    }

    /**
     * The first stored number beyond the fill value that {@link #unpack} took for a value, or NaN. By CF 2.5.1 all such
     * are missing, but many a file has true depths below a fill value of -999, so only those that look like marks are.
     */
    public double beyondFill() {
        return beyondFill;
    }

    /** What the fill value unpacks to, if a true value may be stored as it too: it is 0, or valid. Else NaN. */
    public double ambiguousFill() {
        double value = fill * scale + offset;
        boolean valid = fill > min && fill < max && Double.isFinite(max - min);
        return valid || value == 0 ? value : Double.NaN;
    }

    /** By how much packing may have moved a value. */
    public double rounding() {
        return type.isFloating() ? 0 : Math.abs(scale) / 2;
    }

    /** Whether a stored number is the fill value. */
    public boolean isFill(double number) {
        return stored(number) == fill;
    }

    private boolean looksLikeMark(double size) {
        for (double nines : NINES) {
            if ((float) size == (float) nines) {
                return true;
            }
        }
        return size > HUGE;
    }

    /** By {@code _Unsigned}, or by a valid range that only unsigned numbers fill (CF 2.2). */
    private boolean isUnsigned(Attributes attributes) {
        if (type.isFloating() || attributes.has("_Unsigned")) {
            return !type.isFloating() && attributes.text("_Unsigned").equalsIgnoreCase("true");
        }
        double[] range = validRange(attributes, type == NumberType.BYTE ? 0 : Double.NaN, Double.NaN);
        double half = Math.pow(2, Byte.SIZE * type.size() - 1);
        boolean ofStored = !hasFloatingRange(attributes) || (scale == 1 && offset == 0);
        return ofStored && range[0] >= 0 && range[1] >= half && range[1] < 2 * half;
    }

    private static double[] validRange(Attributes attributes, double low, double high) {
        double[] range = attributes.numbers("valid_range");
        return range.length == 2
                ? range
                : new double[] {attributes.number("valid_min", low), attributes.number("valid_max", high)};
    }

    private static boolean hasFloatingRange(Attributes attributes) {
        return Stream.of("valid_range", "valid_min", "valid_max").anyMatch(attributes::isFloating);
    }

    /** The conventions want the range packed, but floats on packed integers can only mean unpacked values. */
    private void readValidRange(Attributes attributes) {
        double[] range = validRange(attributes, min, max);
        double low = range[0];
        double high = range[1];
        if (!type.isFloating() && hasFloatingRange(attributes)) {
            // Packing rounds, so an end of the range may be stored half a step outside it.
            min = Math.min((low - offset) / scale, (high - offset) / scale) - 0.5;
            max = Math.max((low - offset) / scale, (high - offset) / scale) + 0.5;
        } else {
            min = stored(low);
            max = stored(high);
        }
    }

    /** An attribute may have another type than its variable. */
    private double stored(double number) {
        return type == NumberType.FLOAT ? (float) number : number < 0 ? number + wrap : number;
    }
}
