package org.worldtube.post.plot;

import org.worldtube.mesh.Georeference;

/** The smallest interval that holds all the numbers included so far. NaN is ignored. */
public final class Extent {
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;

    public static Extent of(double... values) {
        Extent extent = new Extent();
        for (double value : values) {
            extent.include(value);
        }
        return extent;
    }

    /** The minimum and maximum x, and then y, of a box in the plane, in the case's coordinates. */
    public static double[] box(Extent xs, Extent ys, Georeference earth) {
        Extent first = new Extent();
        Extent second = new Extent();
        for (int corner = 0; corner < 4; corner++) {
            double[] point = earth.fromPlane(xs.at(corner % 2), ys.at(corner < 2 ? 0 : 1));
            first.include(point[0]);
            second.include(point[1]);
        }
        return new double[] {first.low, first.high, second.low, second.high};
    }

    public void include(double value) {
        low = value < low ? value : low;
        high = value > high ? value : high;
    }

    public void include(Extent other) {
        low = Math.min(low, other.low);
        high = Math.max(high, other.high);
    }

    /** With its own size added at each end. */
    public Extent tripled() {
        return of(at(-1), at(2));
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    public double nearestToZero() {
        return Math.max(low, Math.min(high, 0));
    }

    /** 0 if it is empty. */
    public double size() {
        return Math.max(0, high - low);
    }

    private double at(double fraction) {
        return low + fraction * size();
    }

    /** 0 at the low end and 1 at the high one. */
    double fraction(double value) {
        return size() > 0 ? (value - low) / size() : 0;
    }

    /** The nearest of so many equal steps from the low end. */
    public int step(double value, int steps) {
        return (int) Math.round(steps * fraction(value));
    }

    public double[] ends() {
        return new double[] {low, high};
    }
}
