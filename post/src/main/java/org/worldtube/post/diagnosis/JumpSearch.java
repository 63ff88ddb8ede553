package org.worldtube.post.diagnosis;

import java.util.Optional;
import java.util.function.Function;

/**
 * Finds a surface across which an exact solution or its flux jumps, by bisection on second differences: a jump keeps its
 * size, and all that is smooth fades.
 *
 * @param least the smallest jump of a flux to look for
 */
record JumpSearch(Function<Point, ExactState> states, double least) {
    /** The width to which a jump is bracketed; differences blur it over their step. */
    private static final double WIDTH = 10 * ExactResidual.FIRST_STEP;
    /** Three points so far apart give the normal, to 10⁻³ from that width and from a curvature of 10. */
    private static final double SPREAD = 1e-4;

    record Jump(Point place, Point normal) {}

    Optional<Jump> between(Point from, Point to) {
        Point along = to.minus(from).unit();
        Point first = along.cross(new Point(0, 0, 1)).unit();
        return bisect(from, to)
                .flatMap(place -> beside(place, first, along)
                        .flatMap(one -> beside(place, first.cross(along), along)
                                .map(other -> new Jump(
                                        place,
                                        one.minus(place)
                                                .cross(other.minus(place))
                                                .unit()))));
    }

    /** Where a parallel line meets the surface, unless it grazes it. */
    private Optional<Point> beside(Point place, Point aside, Point along) {
        Point centre = place.plus(SPREAD, aside);
        return bisect(centre.plus(-2 * SPREAD, along), centre.plus(3 * SPREAD, along));
    }

    private Optional<Point> bisect(Point from, Point to) {
        Point start = from;
        Point half = to.minus(from).times(0.5);
        ExactState[] at = {states.apply(from), states.apply(from.plus(1, half)), states.apply(to)};
        while (half.length() > WIDTH) {
            ExactState[] left = {at[0], states.apply(start.plus(0.5, half)), at[1]};
            ExactState[] right = {at[1], states.apply(start.plus(1.5, half)), at[2]};
            if (!(Math.max(bend(left), bend(right)) > least)) {
                return Optional.empty();
            }
            boolean isLeft = bend(left) > bend(right);
            at = isLeft ? left : right;
            start = isLeft ? start : start.plus(1, half);
            half = half.times(0.5);
        }
        return Optional.of(start.plus(1, half));
    }

    private static double bend(ExactState[] at) {
        return at[0].flux().plus(-2, at[1].flux()).plus(1, at[2].flux()).length()
                + at[1].diffusion().mean() * Math.abs(at[0].phi() - 2 * at[1].phi() + at[2].phi());
    }
}
