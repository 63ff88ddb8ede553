package org.worldtube.fem.toolkit;

import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.BadInputException;

/**
 * The value and the first derivatives of a function at one point. The axes 0, 1 and 2 are x, y, and z or t.
 *
 * <p>Of several components, choose a {@link #part} or a {@link #component} before you ask for one number. On a facet
 * between cells, first choose {@link #inside}, {@link #outside}, {@link #jump} or {@link #mean}. On a wall the outside
 * is zero, and the other three are the function itself. A jet that a form is handed holds only during that call.
 */
public final class Jet {
    private static final int JET = ShapeTable.JET;
    private static final int[] NO_PARTS = {};

    /** For each side, four entries a component. */
    private final double[] entries;

    /** Which of one side's entries have been asked for. */
    private final boolean[] read;

    private final Point at;
    private final int side;
    private final int offset;
    private final int count;
    /** The first component of each part and then the count; empty within a part. */
    private final int[] parts;
    /** From one side to the next; 0 if it has none to choose. */
    private final int stride;

    private final boolean twoValued;

    Jet(Space space, Point at, boolean[] read) {
        this.at = at;
        this.read = read;
        side = 0;
        offset = 0;
        count = space.components();
        parts = space.partStarts();
        stride = at.kind() == Measure.Kind.CELLS ? 0 : JET * count;
        twoValued = at.kind() == Measure.Kind.FACETS;
        entries = new double[JET * count + 3 * stride];
    }

    private Jet(Jet whole, int side, int offset, int count, int[] parts, int stride) {
        entries = whole.entries;
        read = whole.read;
        at = whole.at;
        this.side = side;
        this.offset = offset;
        this.count = count;
        this.parts = parts;
        this.stride = stride;
        twoValued = whole.twoValued && stride > 0;
    }

    public double value() {
        return scalar(0);
    }

    public double dx() {
        return scalar(1);
    }

    public double dy() {
        return scalar(2);
    }

    /** The derivative along the third axis; 0 on triangles. */
    public double dz() {
        return scalar(3);
    }

    /** The same as {@link #dz}. */
    public double dt() {
        return scalar(3);
    }

    /** The derivative along an axis. */
    public double d(int axis) {
        return scalar(1 + Space.checked("axis", axis, 3));
    }

    /** The derivative along {@link Point#normal}, which is the same normal on both sides of a facet. */
    public double dn() {
        return dx() * at.normal(0) + dy() * at.normal(1) + dz() * at.normal(2);
    }

    /** The sum of each component's derivative along its own axis. For two components in space-time, that is the spatial divergence. */
    public double div() {
        requireVector();
        double sum = 0;
        for (int axis = 0; axis < count; axis++) {
            sum += entry(axis, 1 + axis);
        }
        return sum;
    }

    /** The product of this vector with {@link Point#normal}. */
    public double dotNormal() {
        requireVector();
        double sum = 0;
        for (int axis = 0; axis < count; axis++) {
            sum += entry(axis, 0) * at.normal(axis);
        }
        return sum;
    }

    /** The products of the values, summed over the components. */
    public double dot(Jet other) {
        return products(other, 0, 1);
    }

    /** The same with a number for each component, such as those of a force. */
    public double dot(double... vector) {
        requireCount(vector.length);
        double sum = 0;
        for (int component = 0; component < count; component++) {
            sum += entry(component, 0) * vector[component];
        }
        return sum;
    }

    /** The products of the derivatives along all three axes, summed over the components: ∇u·∇v. */
    public double gradDot(Jet other) {
        return products(other, 1, JET);
    }

    /** The product ε(u) : ε(v) of two vectors' symmetric gradients, along as many axes as they have components. */
    public double strainDot(Jet other) {
        requireVector();
        requireCount(other.count);
        double sum = 0;
        for (int row = 0; row < count; row++) {
            for (int axis = 0; axis < count; axis++) {
                sum += (entry(row, 1 + axis) + entry(axis, 1 + row)) * other.entry(row, 1 + axis) / 2;
            }
        }
        return sum;
    }

    /** One component, counted through all parts. */
    public Jet component(int index) {
        return new Jet(this, side, offset + JET * Space.checked("component", index, count), 1, NO_PARTS, stride);
    }

    /** The components of one of the space's elements. */
    public Jet part(int index) {
        Space.checked("part", index, Math.max(1, parts.length - 1));
        return parts.length == 0
                ? this
                : new Jet(this, side, offset + JET * parts[index], parts[index + 1] - parts[index], NO_PARTS, stride);
    }

    /** In the cell that the normal leaves. */
    public Jet inside() {
        return side(0);
    }

    /** In the cell that the normal enters. */
    public Jet outside() {
        return side(1);
    }

    /** Inside less outside. */
    public Jet jump() {
        return side(2);
    }

    /** Half the sum of inside and outside. */
    public Jet mean() {
        return side(3);
    }

    /** Those of the inside, and then of the outside. After writing them, {@link #combineSides}. */
    double[] entries() {
        return entries;
    }

    void combineSides() {
        double share = twoValued ? 0.5 : 1;
        for (int entry = 0; entry < stride; entry++) {
            entries[2 * stride + entry] = entries[entry] - entries[stride + entry];
            entries[3 * stride + entry] = share * (entries[entry] + entries[stride + entry]);
        }
    }

    private Jet side(int index) {
        if (stride == 0) {
            throw new BadInputException("a side, a jump or a mean can be taken only once, and only on facets or walls");
        }
        return new Jet(this, index * stride, offset, count, parts, 0);
    }

    private double products(Jet other, int from, int to) {
        requireCount(other.count);
        double sum = 0;
        for (int component = 0; component < count; component++) {
            for (int index = from; index < to; index++) {
                sum += entry(component, index) * other.entry(component, index);
            }
        }
        return sum;
    }

    private void requireCount(int other) {
        if (other != count) {
            throw new BadInputException("a product needs equally many components, not " + count + " and " + other);
        }
    }

    private void requireVector() {
        if (count < 2 || count > 3) {
            throw new BadInputException("a vector has 2 or 3 components, but this function has " + count);
        }
    }

    private double scalar(int index) {
        if (count != 1) {
            throw new BadInputException("this function has " + count + " components: choose a part or a component");
        }
        return entry(0, index);
    }

    private double entry(int component, int index) {
        if (twoValued) {
            throw new BadInputException("a function has two values on a facet: choose inside, outside, jump or mean");
        }
        read[offset + JET * component + index] = true;
        return entries[side + offset + JET * component + index];
    }
}
