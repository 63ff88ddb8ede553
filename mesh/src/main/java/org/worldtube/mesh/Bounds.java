package org.worldtube.mesh;

/** An axis-parallel box in space-time. */
public record Bounds(double minX, double maxX, double minY, double maxY, double minT, double maxT) {
    /** The longer of the two sides in space. */
    public double length() {
        return Math.max(maxX - minX, maxY - minY);
    }

    /** The side in time. */
    public double duration() {
        return maxT - minT;
    }
}
