package org.worldtube.data.internal.cf;

import java.util.Map;
import org.worldtube.data.internal.netcdf.Pick;

/** The part of a grid or a mesh that is read. */
public sealed interface Window permits GridWindow, MeshWindow {
    /** The most values of one variable at one time. */
    int MAX_VALUES = 1 << 25;

    /** What to read of a variable, for its {@link #size} values. */
    Map<String, Pick> picks();

    int size();

    /** The longitudes or the x of its nodes; for a grid with two axes, of its columns. */
    double[] x();

    /** The same for latitudes or y, and rows. */
    double[] y();

    /** The two coordinates of each value. */
    double[][] points();

    /** For each value, the angle in radians from east to the file's x axis, anticlockwise; empty if it is 0 or not known. */
    double[] turning();
}
