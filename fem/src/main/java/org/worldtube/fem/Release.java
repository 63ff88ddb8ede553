package org.worldtube.fem;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/** A Gaussian source around a point. All of its mass enters the domain, also beside a wall. */
public final class Release {
    private static final double DEFAULT_RADIUS = 1e-3;

    /** No mesh can tell a narrower release from one of this fraction of the domain, and rounding would blur it. */
    private static final double MIN_RADIUS = 1e-9;

    private final Field x;
    private final Field y;
    private final OptionalDouble radius;
    private final Field rate;
    private final double mass;
    private final OptionalDouble time;

    private Release(Field x, Field y, OptionalDouble radius, Field rate, double mass, OptionalDouble time) {
        if (!DoubleStream.of(x.constant().orElse(0), y.constant().orElse(0), mass, time.orElse(0))
                .allMatch(Double::isFinite)) {
            throw new BadInputException("a release needs a finite place and mass, not x = " + x.atOrNaN(0, 0, 0)
                    + ", y = " + y.atOrNaN(0, 0, 0) + " and " + mass
                    + (time.isPresent() ? " at t = " + time.getAsDouble() : ""));
        }
        this.x = x;
        this.y = y;
        this.radius = radius;
        this.rate = rate;
        this.mass = mass;
        this.time = time;
    }

    /** So much mass per time. The rate is read at the release's point, so it varies in t alone. */
    public static Release ofRate(double x, double y, Field rate) {
        return moving(Field.of(x), Field.of(y), rate);
    }

    /** The same around a point whose x and y vary in t. What it releases while it is outside the domain is lost. */
    public static Release moving(Field x, Field y, Field rate) {
        return new Release(x, y, OptionalDouble.empty(), rate, 0, OptionalDouble.empty());
    }

    /** A mass that is set free at the start. */
    public static Release ofMass(double x, double y, double mass) {
        return new Release(Field.of(x), Field.of(y), OptionalDouble.empty(), Field.of(0), mass, OptionalDouble.empty());
    }

    /** A mass that is set free at a time. φ jumps then, which it does exactly where a time slab begins. */
    public static Release ofMass(double x, double y, double mass, double time) {
        return new Release(
                Field.of(x), Field.of(y), OptionalDouble.empty(), Field.of(0), mass, OptionalDouble.of(time));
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
        return new Release(x, y, OptionalDouble.of(deviation), rate, mass, time);
    }

    /** At t = 0, like {@link #y}. */
    public double x() {
        return xAt(0);
    }

    public double y() {
        return yAt(0);
    }

    @Internal
    public double xAt(double t) {
        return x.at(0, 0, t);
    }

    @Internal
    public double yAt(double t) {
        return y.at(0, 0, t);
    }

    @Internal
    public boolean moves() {
        return x.constant().isEmpty() || y.constant().isEmpty();
    }

    /** When the mass is set free; empty for the start. */
    public OptionalDouble time() {
        return time;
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
        return new Release(
                CheckedField.finite("the x of release " + name, x),
                CheckedField.finite("the y of release " + name, y),
                radius,
                CheckedField.finite("the rate of release " + name, rate),
                mass,
                time);
    }

    Release withRate(Field other) {
        return new Release(x, y, radius, other, mass, time);
    }

    /** For a later slab, whose state holds what was set free at the start. */
    Release afterTheStart() {
        return time.isPresent() ? this : new Release(x, y, radius, rate, 0, time);
    }
}
