package org.worldtube.fem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/** A number at each point of space-time. Several threads call it at once. */
@FunctionalInterface
public interface Field {
    double at(double x, double y, double t);

    /** The value, or NaN where {@link #at} refuses the point. A search beyond the domain meets millions of those. */
    @Internal
    default double atOrNaN(double x, double y, double t) {
        try {
            return at(x, y, t);
        } catch (BadInputException undefined) {
            return Double.NaN;
        }
    }

    /** The value, if it is known to be the same everywhere. Constant coefficients assemble faster. */
    default OptionalDouble constant() {
        return OptionalDouble.empty();
    }

    /**
     * An interval that holds every value in the box, if one is known; it should shrink with the box. With it,
     * integration finds a peak of any width. Without it, the field is sampled on a fine lattice.
     */
    default Optional<Range> range(Bounds box) {
        return Optional.empty();
    }

    /**
     * Piecewise constant fields that change wherever this one jumps, such as {@code t < 60 ? 1 : 0}. Meshes and time slabs
     * are fitted to their discontinuities. With a {@link #range} of their own, a layer or a pulse of any width is found.
     */
    default List<Field> jumpIndicators() {
        return List.of();
    }

    /** Whether it hides no peak or sheet between the samples of a cell, so that no lattice need be searched. */
    default boolean isSmooth() {
        return false;
    }

    /** Of the state that a time slab hands on: that of one of its species. */
    @Internal
    default Field ofSpecies(int index) {
        return this;
    }

    /**
     * Declares that the starting mesh sees all features of a field. It is then sampled in the cells alone, and not at the
     * up to 17 million points of a lattice; but a peak that is much narrower than a cell may go unnoticed.
     */
    static Field smooth(Field field) {
        return new Field() {
            @Override
            public double at(double x, double y, double t) {
                return field.at(x, y, t);
            }

            @Override
            public OptionalDouble constant() {
                return field.constant();
            }

            @Override
            public boolean isSmooth() {
                return true;
            }
        };
    }

    /** The field with one value everywhere. */
    static Field of(double value) {
        return new ConstantField(value);
    }
}
