package org.worldtube.app.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

class DerivativeTest {
    private static final List<String> VARIABLES = List.of("x", "y", "t");

    /** Every other expression is itself a derivative. */
    @Test
    void randomDerivativesAgreeWithDifferencesAndLieInTheirRange() {
        Random random = new Random(1);
        Set<Operation> met = EnumSet.noneOf(Operation.class);
        int compared = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String plain =
                    IntervalsTest.expression(random, 2).replace("(0)", "(x*y)").replace("(1)", "(t - x)");
            plain = "(" + plain + ") * sin(x + y*t)";
            String text = trial % 2 == 0 ? plain : "diff(" + plain + ", " + VARIABLES.get(random.nextInt(3)) + ")";
            int axis = random.nextInt(3);
            Program function = Expressions.program(text);
            Program derivative = Expressions.program("diff(" + text + ", " + VARIABLES.get(axis) + ")");
            double[] at = random.doubles(3, -2, 2).toArray();
            double difference = difference(function, at, axis, 1e-6);
            double tolerance = 1e-5 * (1 + Math.abs(difference));
            boolean tame = Arrays.stream(function.trace(at[0], at[1], at[2])).allMatch(step -> Math.abs(step) < 1e4);
            if (tame && Math.abs(difference - difference(function, at, axis, 1e-5)) < tolerance) {
                double value = value(derivative, at);
                assertEquals(difference, value, tolerance, text + " by " + axis + " at " + Arrays.toString(at));
                Range range = Intervals.enclose(
                        derivative, new Bounds(at[0], at[0] + 0.1, at[1] - 0.1, at[1], at[2], at[2] + 0.1));
                assertTrue(range.low() <= value && value <= range.high(), text);
                if (value != 0) {
                    compared++;
                    Arrays.stream(function.steps()).forEach(step -> met.add(step.operation()));
                }
            }
        }
        assertTrue(compared > 500, compared + " were not 0");
        assertEquals(EnumSet.complementOf(EnumSet.of(Operation.INPUT, Operation.VECTOR, Operation.STATE)), met);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            diff(diff(cube, x), x); 2; 12
            DIFF(cube*y*t, t); 2; 24
            diff(x^2, x) + diff(x^0, x) + diff(diff(x^20, x), x); 0; 0
            diff(diff(x^2, x), x); 0; 2
            diff(x^3, x); -2; 12
            diff(x^2.5, x) + diff(x*sqrt(x), x); 0; 0
            diff(x^y, x); -2; 12
            diff(x^y, y); 0; 0
            diff(sqrt(max(0, x) + max(0, x - 1)), x); -1; 0
            diff(diff(max(0, 1 - x^2)^1.5, x), x); 2; 0
            diff(if(x > 0, sqrt(x)*log(x), 3*x), x); -1; 3
            diff(diff(exp(-1/max(0, x)), x), x); -1; 0
            diff(diff(sqrt(1 + x^2), x), x); 0; 1
            diff(diff(abs(x)^2, x), x); 0; 2
            diff(sqrt(x) + y, y); 0; 1
            """)
    void isRightWhereAFactorIsSingular(String text, double x, double expected) {
        assertEquals(expected, Expressions.field(text, "cube", "x^3").at(x, 3, 1), 1e-14);
    }

    @Test
    void theDerivativeOfAKinkHasAJumpIndicator() {
        Field side = Expressions.field("diff(abs(x - 0.3), x)").jumpIndicators().get(0);
        assertTrue(side.at(0.29, 0, 0) != side.at(0.31, 0, 0));
    }

    @Test
    void dataIsRefusedByNameWhereItDependsOnTheVariable() {
        Field gauge = (x, y, t) -> 2 * t;
        Definitions names =
                new Definitions(Map.of(), Map.of("tide", new InputField("define.tide", List.of(gauge), false, true)));
        assertEquals(
                24,
                names.field(new ExpressionText("diff(tide*x^2, x)", "key"), 0).at(2, 0, 3));
        String message = assertThrows(
                        BadInputException.class, () -> names.field(new ExpressionText("diff(tide*x, t)", "key"), 0))
                .toString();
        assertTrue(message.contains("key: needs the derivative of define.tide by t"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            diff(x); one of x, y and t
            diff(x, 2*x); one of x, y and t
            diff(x^3, x, 2); diff(diff(f, x), x)
            diff; in brackets
            """)
    void aBadCallIsRefused(String text, String cause) {
        String message = assertThrows(BadInputException.class, () -> Expressions.field(text))
                .toString();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void nestingEndsAtTheLimitOfSize() {
        String text = "diff(".repeat(60) + "tan(x*exp(x))/(1 + x^2)" + ", x)".repeat(60);
        assertTrue(assertThrows(BadInputException.class, () -> Expressions.field(text))
                .toString()
                .contains("limit"));
    }

    private static double difference(Program function, double[] at, int axis, double step) {
        double[] ahead = at.clone();
        double[] behind = at.clone();
        ahead[axis] += step;
        behind[axis] -= step;
        return (value(function, ahead) - value(function, behind)) / (2 * step);
    }

    private static double value(Program program, double[] at) {
        return program.trace(at[0], at[1], at[2])[program.steps().length - 1];
    }
}
