package org.worldtube.post.internal.root;

import java.util.function.DoubleFunction;

/** Newton's method for a scalar equation, with bisection wherever a step would leave the bracket. */
public final class BracketedNewton {
    /** Enough for bisection alone to reach the precision of a double. */
    private static final int MAX_STEPS = 60;

    /** A function's value and derivative at one point. */
    public record Tangent(double value, double slope) {}

    private BracketedNewton() {}

    /**
     * A root between a point where the function is positive and one where it is not. The iteration ends at a value of 0,
     * or with a step no longer than the tolerance.
     */
    public static double root(
            DoubleFunction<Tangent> function, double positive, double negative, double start, double tolerance) {
        double above = positive;
        double below = negative;
        double x = start;
        for (int step = 0; step < MAX_STEPS; step++) {
            Tangent tangent = function.apply(x);
            double newton = tangent.value() == 0 ? x : x - tangent.value() / tangent.slope();
            above = tangent.value() > 0 ? x : above;
            below = tangent.value() > 0 ? below : x;
            // Strictly inside, since a piecewise linear function can send Newton's method from one end to the other.
            boolean inside = newton > Math.min(above, below) && newton < Math.max(above, below);
            double next = inside || newton == x ? newton : (above + below) / 2;
            if (Math.abs(next - x) <= tolerance) {
                return next;
            }
            x = next;
        }
        return x;
    }
}
