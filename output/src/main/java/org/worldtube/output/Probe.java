package org.worldtube.output;

import org.worldtube.support.Decimals;

/** A named point at which φ is followed through time, in the coordinates of the mesh.
 *
 * @param radius above 0 for the mean under a Gaussian with this standard deviation: the water that a well pumps
 */
public record Probe(String name, double x, double y, double radius) {
    /** One at a point. */
    public Probe(String name, double x, double y) {
        this(name, x, y, 0);
    }

    /** A probe that is named after its place, as in "0.5 0.6". */
    public static Probe at(double x, double y) {
        return new Probe(Decimals.exact(x) + " " + Decimals.exact(y), x, y);
    }
}
