package org.worldtube.app.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

class IntervalsTest {
    private static final List<Operation> FUNCTIONS =
            Arrays.stream(Operation.values()).filter(Operation::isFunction).toList();
    private static final List<String> LEAVES =
            List.of("x", "y", "t", "x", "y", "t", "0", "1", "-1", "2", "0.3", "-7.5");
    private static final List<String> OPERATORS = List.of("+", "-", "*", "/", "^", "<", "<=", "==", "!=", "&&", "||");
    private static final List<String> EXPONENTS =
            List.of("2", "3", "-1", "-2", "0.5", "1.5", "-0.5", "0", "17", "-18", "-19");

    @Property(tries = 4000, seed = "1")
    void everyValueLiesInTheRange(@ForAll long seed) {
        Random random = new Random(seed);
        String text = expression(random, 3);
        Program program = Expressions.program(text);
        for (int boxes = 0; boxes < 5; boxes++) {
            double[][] sides = {side(random), side(random), side(random)};
            Bounds box = new Bounds(sides[0][0], sides[0][1], sides[1][0], sides[1][1], sides[2][0], sides[2][1]);
            Range range = Intervals.enclose(program, box);
            for (int points = 0; points < 20; points++) {
                double[] values = program.trace(in(sides[0], random), in(sides[1], random), in(sides[2], random));
                double value = values[values.length - 1];
                // A pole is a single point, whose sign of infinity no integral sees.
                if (Arrays.stream(values).allMatch(Double::isFinite)) {
                    assertTrue(
                            range.low() <= value && value <= range.high(),
                            () -> text + " is " + value + ", outside " + range + " in " + box);
                }
            }
        }
    }

    @Property(tries = 300, seed = "2")
    void compiledCodeAgreesWithTheStepsToTheLastBit(@ForAll long seed) {
        Random random = new Random(seed);
        String text = "x + " + expression(random, 4);
        Field field = Expressions.field(text);
        double[] point = random.doubles(3, -2, 2).toArray();
        double[] values = Expressions.program(text).trace(point[0], point[1], point[2]);
        if (Double.isFinite(values[values.length - 1])) {
            assertEquals(values[values.length - 1], field.at(point[0], point[1], point[2]), text);
        } else {
            assertThrows(BadInputException.class, () -> field.at(point[0], point[1], point[2]), text);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp(-((x-0.5)^2 + (y-0.5)^2) / 1e-6); 0; 1
            exp(-(x-0.5)*(x-0.5) - 4*(y-2)*(y-2)); 8.764248219443636e-8; 0.01831563888873418
            exp(-((x-2)^2 + y^2) / t); 0; 0.36787944117144233
            max(0, 1 - 100*((x-0.5)^2 + (y-0.5)^2))^2; 0; 1
            max(0, 1 - 100*((x-1.2)^2 + (y-0.5)^2))^2; 0; 0
            if(abs(x-0.3) < 1e-4 && t < 0.1, 5, 0); 0; 5
            if(hypot(x-2, y) < 0.5 || t > 1, 5, 0); 0; 0
            (x-0.25)^4 + (y-0.5)^18; 0; 0.316410064697265625
            sin(pi*x) * cos(y); 0; 1
            mod(t/10 + 7, 2) < 0.5; 0; 0
            """)
    void isTightOnTheUnitCube(String text, double low, double high) {
        Range range =
                Expressions.field(text).range(new Bounds(0, 1, 0, 1, 0, 1)).orElseThrow();
        assertEquals(low, range.low(), 1e-14);
        assertEquals(high, range.high(), 1e-14);
    }

    static String expression(Random random, int depth) {
        int kind = depth == 0 ? 0 : random.nextInt(8);
        if (kind == 0) {
            return "(" + pick(LEAVES, random) + ")";
        }
        if (kind == 1) {
            return "(" + expression(random, depth - 1) + "^" + pick(EXPONENTS, random) + ")";
        }
        if (kind < 5) {
            return "(" + expression(random, depth - 1) + pick(OPERATORS, random) + expression(random, depth - 1) + ")";
        }
        Operation function = pick(FUNCTIONS, random);
        StringJoiner call = new StringJoiner(",", function.label() + "(", ")");
        for (int index = 0; index < function.arity(); index++) {
            call.add(expression(random, depth - 1));
        }
        return call.toString();
    }

    /** Often with a whole number for an end, where the special cases are. */
    private static double[] side(Random random) {
        double end = random.nextBoolean() ? random.nextInt(-2, 3) : random.nextDouble(-4, 4);
        double length = random.nextInt(8) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 1));
        return random.nextBoolean() ? new double[] {end, end + length} : new double[] {end - length, end};
    }

    private static double in(double[] side, Random random) {
        int kind = random.nextInt(4);
        return kind < 2 ? side[kind] : Math.min(side[1], side[0] + random.nextDouble() * (side[1] - side[0]));
    }

    private static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }
}
