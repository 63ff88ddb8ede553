package org.worldtube.data.internal.netcdf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/**
 * An array of a NetCDF file. Its numbers are given as stored: not unpacked, and with their marks for missing values.
 *
 * @param dimensions their names; the last runs fastest
 */
public record Variable(
        String name, List<String> dimensions, int[] shape, NumberType type, Attributes attributes, Storage storage) {
    /** The most elements in one read. */
    public static final int MAX_ELEMENTS = 1 << 26;

    static final int MAX_DIMENSIONS = 32;

    public Variable {
        name = Excerpts.printable(name);
        dimensions = dimensions.stream().map(Excerpts::printable).toList();
    }

    /** Without the path of its group. */
    public String ownName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    public int rank() {
        return shape.length;
    }

    public int length(String dimension) {
        return shape[dimensions.indexOf(dimension)];
    }

    /** The number of elements, which may be more than a long holds. */
    public double size() {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * length);
    }

    /** How many neighbours along a dimension are best read at once. */
    public int blockLength(String dimension) {
        return storage.blockLength(dimensions.indexOf(dimension));
    }

    /** The slice at one index of a dimension, which then has the length 1. Itself if it lacks the dimension. */
    public Variable at(@Nullable String dimension, int index) {
        int axis = dimension == null ? -1 : dimensions.indexOf(dimension);
        if (axis < 0) {
            return this;
        }
        int[] thin = shape.clone();
        thin[axis] = index < shape[axis] ? 1 : 0;
        return new Variable(name, dimensions, thin, type, attributes, (picks, into) -> {
            picks[axis] = new Pick(new int[] {index}, picks[axis].offsets());
            storage.read(picks, into);
        });
    }

    /** All elements, if there are at most so many. */
    public double[] readAll(int max) {
        requireAtMost(size(), max);
        Map<String, Pick> picks = new HashMap<>();
        long[] strides = size() == 0 ? new long[shape.length] : StridedBlock.strides(shape, 1);
        for (int axis = 0; axis < shape.length; axis++) {
            int length = size() == 0 ? 0 : shape[axis];
            picks.put(dimensions.get(axis), Pick.of(IntStream.range(0, length).toArray(), (int) strides[axis]));
        }
        return read(picks);
    }

    /** The elements at all combinations of the picks. A dimension that has no pick is read at index 0. */
    public double[] read(Map<String, Pick> byDimension) {
        if (Set.copyOf(dimensions).size() < dimensions.size()) {
            throw new BadInputException(this + " has one dimension twice, which is not read");
        }
        Pick[] picks = new Pick[shape.length];
        double count = 1;
        for (int axis = 0; axis < picks.length; axis++) {
            picks[axis] = byDimension.getOrDefault(dimensions.get(axis), Pick.one(0));
            int[] indices = picks[axis].indices();
            count *= indices.length;
            if (indices.length > 0 && indices[indices.length - 1] >= shape[axis]) {
                throw new BadInputException(this + " ends after " + shape[axis] + " values along "
                        + Excerpts.quoted(dimensions.get(axis)) + "; the file may be unfinished");
            }
        }
        requireAtMost(count, MAX_ELEMENTS);
        double[] values = new double[(int) count];
        try {
            if (values.length > 0) {
                storage.read(picks, values);
            }
        } catch (BadInputException refusal) {
            throw new BadInputException("in " + this + ": " + refusal.getMessage(), refusal);
        }
        return values;
    }

    private void requireAtMost(double count, int max) {
        if (count > max) {
            throw new BadInputException(
                    this + " has " + Decimals.exact(count) + " values to read; the limit is " + max);
        }
    }

    /** Its name in quotes, for messages. */
    @Override
    public String toString() {
        return Excerpts.quoted(name);
    }
}
