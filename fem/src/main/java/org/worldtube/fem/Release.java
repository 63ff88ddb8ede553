package org.worldtube.fem;

import java.util.OptionalDouble;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/** A Gaussian source around a point. All of its mass enters the domain, also beside a wall. */
public final class Release {
    private static final double DEFAULT_RADIUS = 1e-3;

    /** No mesh can tell a narrower release from one of this fraction of the domain, and rounding would blur it. */
    private static final double MIN_RADIUS = 1e-9;

    private final double x;
    private final double y;
    private final OptionalDouble radius;
    private final Field rate;
    private final double mass;

    private Release(double x, double y, OptionalDouble radius, Field rate, double mass) {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(mass)) {
            throw new BadInputException(
                    "a release needs a finite place and mass, not x = " + x + ", y = " + y + " and " + mass);
        }
        this.x = x;
        this.y = y;
        this.radius = radius;
        this.rate = rate;
        this.mass = mass;
    }

    /** So much mass per time. The rate is read at the release's point, so it varies in t alone. */
    public static Release ofRate(double x, double y, Field rate) {
        return new Release(x, y, OptionalDouble.empty(), rate, 0);
    }

    /** A mass that is set free at the start. */
    public static Release ofMass(double x, double y, double mass) {
        return new Release(x, y, OptionalDouble.empty(), Field.of(0), mass);
    }

    /**
     * The same release with this standard deviation.
     *
     * @throws BadInputException unless it is finite and above 0
     */
    public Release withRadius(double deviation) {
        if (!(deviation > 0 && Double.isFinite(deviation))) {
            throw new BadInputException("the radius of a release is " + deviation + ", but must be finite and above 0");
        }
        return new Release(x, y, OptionalDouble.of(deviation), rate, mass);
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    /** Empty for the default, a thousandth of the domain's longer side. */
    public OptionalDouble radius() {
        return radius;
    }

    /** The radius in a domain with these bounds. */
    @Internal
    public double radiusIn(Bounds domain) {
        return Math.max(MIN_RADIUS * domain.length(), radius.orElse(DEFAULT_RADIUS * domain.length()));
    }

    public Field rate() {
        return rate;
    }

    public double mass() {
        return mass;
    }

    Release checked(String name) {
        return new Release(x, y, radius, CheckedField.finite("the rate of release " + name, rate), mass);
    }

    Release withoutMass() {
        return new Release(x, y, radius, rate, 0);
    }
}
