package org.worldtube.output.internal.vtk;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.worldtube.support.internal.Lazy;

/**
 * An array of a VTU file, made a block at a time so that it never lies in memory whole.
 *
 * @param items how many points, cells or characters it describes
 * @param valuesPerItem the components, except in the connectivity, where an item is many values of one component
 */
record DataArray(String name, Scalar type, int components, int items, int valuesPerItem, ItemSource source) {
    /** VTK's name for a kind of number, and its size. */
    enum Scalar {
        BYTE("UInt8", 1),
        INT("Int32", 4),
        LONG("Int64", 8),
        DOUBLE("Float64", 8);

        private final String label;
        private final int bytes;

        Scalar(String label, int bytes) {
            this.label = label;
            this.bytes = bytes;
        }
    }

    /** Puts the values of one item. The scratch array holds three numbers and is the thread's own. */
    @FunctionalInterface
    interface ItemSource {
        void put(int item, ByteBuffer block, double[] scratch);
    }

    DataArray(String name, Scalar type, int components, int items, ItemSource source) {
        this(name, type, components, items, components, source);
    }

    /** One number an item, all computed by the first thread that needs one. */
    static DataArray onDemand(String name, int items, Supplier<double[]> source) {
        Lazy<double[]> values = new Lazy<>(source);
        return new DataArray(
                name, Scalar.DOUBLE, 1, items, (item, block, _scratch) -> block.putDouble(values.get()[item]));
    }

    int bytesPerItem() {
        return valuesPerItem * type.bytes;
    }

    /** For an array like this one that has so many items. */
    String startTag(int allItems) {
        return "<DataArray Name=\"" + name + "\" type=\"" + type.label + "\""
                + (components > 1 ? " NumberOfComponents=\"" + components + "\"" : "")
                + " NumberOfTuples=\"" + (long) allItems * valuesPerItem / components
                + "\" format=\"binary\">";
    }
}
