package org.worldtube.fem.internal.norm;

/** The squares of an L2 distance and of the norm that it is measured against. Those of disjoint parts add up. */
public record SquaredDistance(double distance, double norm) {
    public static final SquaredDistance NONE = new SquaredDistance(0, 0);

    public SquaredDistance plus(SquaredDistance other) {
        return new SquaredDistance(distance + other.distance, norm + other.norm);
    }

    public SquaredDistance times(double factor) {
        return new SquaredDistance(factor * distance, factor * norm);
    }

    /** Absolute if the norm is 0. */
    public double relative() {
        return Math.sqrt(distance / (norm > 0 ? norm : 1));
    }
}
