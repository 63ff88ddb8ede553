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

    private final NumberType type;
    private final double scale;
    private final double offset;
    private final double[] marks;
    private final double fill;
    /** What a negative number lacks, if the classic format had to store an unsigned one as signed. */
    private final double wrap;

    /** The valid range, of stored numbers. */
    private double least = Double.NEGATIVE_INFINITY;

    private double greatest = Double.POSITIVE_INFINITY;

    /** {@code otherMarks} are stored numbers that mean "missing" although the file does not say so. */
    public Packing(Variable variable, List<Double> otherMarks) {
        Attributes attributes = variable.attributes();
        type = variable.type();
        scale = attributes.number("scale_factor", 1);
        offset = attributes.number("add_offset", 0);
        if (scale == 0 || !Double.isFinite(scale + offset)) {
            throw new BadInputException(variable + " has the scale_factor " + scale + " and the add_offset " + offset);
        }
        boolean unsigned = !type.isFloating() && attributes.text("_Unsigned").equalsIgnoreCase("true");
        wrap = unsigned ? Math.pow(2, Byte.SIZE * type.size()) : 0;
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
    }

    /** Reads values. A dimension that has no pick is read at index 0. */
    static double[] read(Variable variable, Map<String, Pick> picks) {
        return new Packing(variable, List.of()).unpack(variable.read(picks));
    }

    static double[] readAll(Variable variable, int most) {
        return new Packing(variable, List.of()).unpack(variable.readAll(most));
    }

    /** Replaces the numbers. */
    public double[] unpack(double[] numbers) {
        for (int index = 0; index < numbers.length; index++) {
            double number = numbers[index] < 0 ? numbers[index] + wrap : numbers[index];
            boolean valid = number >= least && number <= greatest && Double.isFinite(number);
            for (double mark : marks) {
                valid &= number != mark;
            }
            numbers[index] = valid ? number * scale + offset : Double.NaN;
        }
        return numbers;
    }

    /** What the fill value unpacks to, if a true value may be stored as it too: it is 0, or valid. Else NaN. */
    public double ambiguousFill() {
        double value = fill * scale + offset;
        boolean valid = fill > least && fill < greatest && Double.isFinite(greatest - least);
        return valid || value == 0 ? value : Double.NaN;
    }

    /** Whether a stored number is the fill value. */
    public boolean isFill(double number) {
        return stored(number) == fill;
    }

    /** The conventions want the range packed, but floats on packed integers can only mean unpacked values. */
    private void readValidRange(Attributes attributes) {
        double[] range = attributes.numbers("valid_range");
        boolean both = range.length == 2;
        double low = both ? range[0] : attributes.number("valid_min", least);
        double high = both ? range[1] : attributes.number("valid_max", greatest);
        if (!type.isFloating()
                && Stream.of("valid_range", "valid_min", "valid_max").anyMatch(attributes::isFloating)) {
            // Packing rounds, so an end of the range may be stored half a step outside it.
            least = Math.min((low - offset) / scale, (high - offset) / scale) - 0.5;
            greatest = Math.max((low - offset) / scale, (high - offset) / scale) + 0.5;
        } else {
            least = stored(low);
            greatest = stored(high);
        }
    }

    /** An attribute may have another type than its variable. */
    private double stored(double number) {
        return type == NumberType.FLOAT ? (float) number : number < 0 ? number + wrap : number;
    }
}
