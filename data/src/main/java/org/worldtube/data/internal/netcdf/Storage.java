package org.worldtube.data.internal.netcdf;

/** Where a variable's elements lie. */
interface Storage {
    /** Writes the elements at all combinations of the picks, one pick for each dimension. */
    void read(Pick[] picks, double[] into);

    /** How many neighbours along a dimension are unpacked together, and are best read at once. */
    default int blockLength(int dimension) {
        return 1;
    }
}
