package org.worldtube.fem;

/**
 * What holds on a wall.
 *
 * @param data the value or the flux; zero on an open wall
 */
public record Condition(Kind kind, Field data) {
    /** The three kinds of wall. */
    public enum Kind {
        VALUE,
        FLUX,
        OPEN
    }

    /** φ is given. */
    public static Condition value(Field value) {
        return new Condition(Kind.VALUE, value);
    }

    /** The outward flux, by wind and diffusion together, is given. Zero seals the wall. */
    public static Condition flux(Field outward) {
        return new Condition(Kind.FLUX, outward);
    }

    /** The wind carries φ out, and nothing comes in. */
    public static Condition open() {
        return new Condition(Kind.OPEN, Field.of(0));
    }
}
