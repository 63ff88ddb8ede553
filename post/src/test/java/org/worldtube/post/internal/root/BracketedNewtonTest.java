package org.worldtube.post.internal.root;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.worldtube.post.internal.root.BracketedNewton.Tangent;

class BracketedNewtonTest {
    /** Newton's method alone diverges on the arctangent from most starts. */
    @Test
    void findsTheRootOfARisingOrFallingFunctionFromAnyStart() {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            double root = random.nextDouble(-1, 1);
            double sign = random.nextBoolean() ? 1 : -1;
            double rate = sign * Math.pow(10, random.nextDouble(-1, 4));
            DoubleFunction<Tangent> function =
                    x -> new Tangent(Math.atan(rate * (x - root)), rate / (1 + Math.pow(rate * (x - root), 2)));
            assertEquals(root, BracketedNewton.root(function, sign, -sign, random.nextDouble(-1, 1), 1e-12), 1e-11);
        }
    }

    /** The tangents at −3 and 3 lead to each other's point. */
    @Test
    void doesNotCycleOnAPiecewiseLinearFunction() {
        DoubleFunction<Tangent> function =
                x -> Math.abs(x) < 1 ? new Tangent(4 * x, 4) : new Tangent(x + Math.copySign(3, x), 1);
        assertEquals(0, BracketedNewton.root(function, 3, -3, 3, 0));
    }

    @Test
    void endsAtTheFarEndIfThereIsNoRoot() {
        assertEquals(2, BracketedNewton.root(x -> new Tangent(5 - x, -1), 0, 2, 0, 0), 1e-15);
    }
}
