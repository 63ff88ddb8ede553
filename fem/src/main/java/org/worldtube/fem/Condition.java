package org.worldtube.fem;

import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/**
 * What holds on a wall.
 *
 * @param data the value, the flux, the value that flows in, or the ambient value; zero on an open wall
 * @param transfer the transfer coefficient, a speed; it counts on a {@link Kind#TRANSFER} wall alone
 */
public record Condition(Kind kind, Field data, Field transfer) {
    /** The kinds of wall. */
    public enum Kind {
        VALUE,
        FLUX,
        OPEN,
        INFLOW,
        TRANSFER,
        /** That of the walls that {@link Mesh#periodic} has joined; it cannot be given. */
        PERIODIC
    }

    /** A condition without a transfer coefficient. */
    public Condition(Kind kind, Field data) {
        this(kind, data, Field.of(0));
    }

    /** φ is given. */
    public static Condition value(Field value) {
        return new Condition(Kind.VALUE, value);
    }

    /**
     * The outward flux over the whole depth, by wind and diffusion together, is given. Zero seals the wall. In the
     * {@link Problem.Form#ADVECTIVE} form it is the flux by diffusion alone.
     */
    public static Condition flux(Field outward) {
        return new Condition(Kind.FLUX, outward);
    }

    /** The wind carries φ out, and nothing comes in. */
    public static Condition open() {
        return new Condition(Kind.OPEN, Field.of(0));
    }

    /** Like {@link #open}, but what the wind brings in has this value. In and out may switch with place and time. */
    public static Condition inflow(Field value) {
        return new Condition(Kind.INFLOW, value);
    }

    /** Like {@link #open}, with the diffusive flux H · coefficient · (φ − ambient) outward: Robin's condition. */
    public static Condition transfer(Field coefficient, Field ambient) {
        return new Condition(Kind.TRANSFER, ambient, coefficient);
    }

    /**
     * This kind of condition, with the datum that makes a solution meet it: for manufactured solutions. The datum follows the
     * normal, the motion and the coefficients of each face of the wall; {@link #data} is then the solution itself. No datum
     * can ask for a diffusive flux on an open wall, where no wind comes in at an inflow wall, or where transfer is 0.
     *
     * @param slopeX the solution's derivative by x
     * @param slopeY that by y
     */
    public Condition impliedBy(Field solution, Field slopeX, Field slopeY) {
        return switch (kind) {
            case OPEN, PERIODIC -> this;
            case VALUE -> value(solution);
            case FLUX, INFLOW, TRANSFER -> new Condition(kind, new ImpliedDatum(solution, slopeX, slopeY), transfer);
        };
    }

    /** Whether only {@link #dataOn} gives the datum. */
    @Internal
    public boolean needsNormal() {
        return data instanceof ImpliedDatum;
    }

    /** The datum on a face of a region's cell, with this outward normal in space-time, of any length. */
    @Internal
    public Field dataOn(Problem region, double normalX, double normalY, double normalT) {
        double length = Math.hypot(normalX, normalY);
        return data instanceof ImpliedDatum implied
                ? CheckedField.finite(
                        "the datum that the solution implies on a wall",
                        implied.on(this, region.atExactState(), normalX / length, normalY / length, normalT / length))
                : data;
    }

    Condition checked(String name) {
        return new Condition(
                kind,
                needsNormal() ? data : CheckedField.finite("the data of boundary " + name, data),
                CheckedField.nonNegative("the transfer coefficient of boundary " + name, transfer));
    }
}
