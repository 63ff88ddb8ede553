package org.worldtube.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.worldtube.mesh.BadInputException;

/**
 * What to take from a NetCDF file, where the file leaves a choice.
 *
 * @param variables one name for a scalar, and one or two for a vector; none to have them found
 * @param level the index along a vertical axis, from 0
 * @param record the index of one time, from 0, whose values are to hold throughout
 * @param missing stored numbers that mean "no value", beside those that the file names
 * @param fill what stands in for missing values; by default 0 in a current, and the nearest values in all else
 * @param axes which way a vector's components point; by default the file must tell
 * @param layer the part of the column to take, in place of a level
 */
public record Selection(
        List<String> variables,
        OptionalInt level,
        OptionalInt record,
        List<Double> missing,
        Optional<Fill> fill,
        Optional<Axes> axes,
        Optional<Layer> layer) {
    /** A part of the column of water. In air the first two are the lowest level. */
    public enum Layer {
        SURFACE,
        /** The deepest level that has a value. */
        BOTTOM,
        /** Over all levels, weighted by their thickness. */
        MEAN
    }

    /** What stands in for a missing value. */
    public enum Fill {
        ZERO,
        NEAREST
    }

    /** Which way a vector's components point in the file. */
    public enum Axes {
        EAST_NORTH,
        /** Along the grid's x and y. */
        GRID
    }

    /** Refuses an index below 0, and a level with a layer. */
    public Selection {
        if (level.orElse(0) < 0 || record.orElse(0) < 0) {
            throw new BadInputException("a level and a record are counted from 0, and cannot be negative");
        }
        if (level.isPresent() && layer.isPresent()) {
            throw new BadInputException("a level and a layer exclude each other");
        }
    }

    /** With no layer. */
    public Selection(
            List<String> variables,
            OptionalInt level,
            OptionalInt record,
            List<Double> missing,
            Optional<Fill> fill,
            Optional<Axes> axes) {
        this(variables, level, record, missing, fill, axes, Optional.empty());
    }

    /** These variables, or with none those that are found, and no other choice. */
    public static Selection of(String... variables) {
        return new Selection(
                List.of(variables),
                OptionalInt.empty(),
                OptionalInt.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty());
    }
}
