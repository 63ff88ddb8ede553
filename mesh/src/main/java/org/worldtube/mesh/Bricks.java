package org.worldtube.mesh;

/** How many bricks a box has along x, y and t. */
public record Bricks(int x, int y, int t) {
    /** The product of the three, as a double since a request may be absurdly large. */
    public double count() {
        return (double) x * y * t;
    }
}
