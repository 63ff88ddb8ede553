package org.worldtube.data;

import java.util.BitSet;
import java.util.List;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;

/**
 * A scalar or a vector from a NetCDF file, within the window that it was read for. It is linear between nodes and
 * between times, has bounds on any box, and needs the file no more. Threads may share one.
 */
public final class MeasuredField {
    record Facts(
            boolean variesInSpace, boolean variesInTime, Selection.Fill fill, String checksum, List<String> notes) {}

    private final Interpolation values;
    private final List<Field> components;
    private final Coverage coverage;
    private final BitSet missing;
    private final Facts facts;

    MeasuredField(Interpolation values, Coverage coverage, BitSet missing, Facts facts) {
        this.values = values;
        components = values.components();
        this.coverage = coverage;
        this.missing = missing;
        this.facts = facts;
    }

    /** One, or two for a vector: to the east and the north if there is a projection, and else along x and y. */
    public List<Field> components() {
        return components;
    }

    public boolean variesInSpace() {
        return facts.variesInSpace();
    }

    public boolean variesInTime() {
        return facts.variesInTime();
    }

    /**
     * Checks that points of a domain, each an x and a y, lie within half a cell of the data.
     *
     * @throws BadInputException with what the file covers, and the first point that it does not
     */
    public void requireCovers(List<double[]> points) {
        coverage.require(points);
    }

    /** Whether a point lies among the nodes. Beyond them the field has the nearest value. */
    public boolean isAmongNodes(double x, double y) {
        return coverage.isAmongNodes(x, y);
    }

    /** Whether the value at a point is, at some time, more made of {@link #fill} than of the file's values. */
    public boolean isFilledAt(double x, double y) {
        return values.weightOf(missing, x, y) > 0.5;
    }

    /** What stands in for missing values. */
    public Selection.Fill fill() {
        return facts.fill();
    }

    /** Of the places, times and values that were read. It does not change with the rest of the file. */
    public String checksum() {
        return facts.checksum();
    }

    /** What a user should know about how the file was understood. */
    public List<String> notes() {
        return facts.notes();
    }
}
