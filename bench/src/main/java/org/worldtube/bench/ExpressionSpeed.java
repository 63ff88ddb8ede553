package org.worldtube.bench;

import java.util.Arrays;
import java.util.Map;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.ExpressionText;
import org.worldtube.fem.Field;

/** Prints the nanoseconds a call of the pulse as an expression and as hand-written Java; case_input.py runs it. */
public final class ExpressionSpeed {
    private static final int CALLS = 2_000_000;
    private static final int ROUNDS = 11;

    private ExpressionSpeed() {}

    public static void main(String[] arguments) {
        Field parsed = new Definitions(Map.of("s", new ExpressionText("0.04^2 + 2e-5*t", "s")))
                .field(new ExpressionText("0.04^2/s * exp(-((x-0.5)^2 + (y-0.35-0.3*t)^2) / (2*s))", "pulse"), 0);
        Field written = (x, y, t) -> {
            double s = 0.04 * 0.04 + 2e-5 * t;
            double across = x - 0.5;
            double along = y - 0.35 - 0.3 * t;
            double value = 0.04 * 0.04 / s * Math.exp(-(across * across + along * along) / (2 * s));
            // An expression checks its value too.
            if (value >= 0 && value <= Double.MAX_VALUE) {
                return value;
            }
            throw new ArithmeticException();
        };
        double[][] times = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            times[0][round] = nanosACall(parsed);
            times[1][round] = nanosACall(written);
        }
        Arrays.sort(times[0]);
        Arrays.sort(times[1]);
        System.out.println("parsed,written\n" + times[0][ROUNDS / 2] + "," + times[1][ROUNDS / 2]);
    }

    private static double nanosACall(Field field) {
        long start = System.nanoTime();
        double sum = 0;
        for (int call = 0; call < CALLS; call++) {
            double place = (double) call / CALLS;
            sum += field.at(place, 1 - place, place);
        }
        // Using the sum keeps the compiler from dropping the calls.
        if (!(sum > 0)) {
            throw new IllegalStateException("the pulse sums to " + sum);
        }
        return (double) (System.nanoTime() - start) / CALLS;
    }
}
