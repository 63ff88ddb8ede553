package org.worldtube.app.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.app.expression.Expressions.field;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.mesh.BadInputException;

class GrammarTest {
    /** Each is checked as compiled code at x = 2, y = 3, t = 0.5, and folded with those numbers in their places. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -4
            x^y^x; 512
            x**y**x; 512
            x^-x; 0.25
            -x^-1 * y; -1.5
            (-x)^3 + x^7 + x^20; 1048696
            x^0 + x^1 + (2*x)^t + (2*x)^0.5; 7
            1 - x - y; -4
            12 / x / y; 2
            x + y * t; 3.5
            -x*x + 3*y*y + t*t; 23.25
            − x + +y; 1
            .5e1*x + 2. + 1E-1; 12.1
            (x < y) + 2*(x <= 2) + 4*(x > y) + 8*(x >= 2) + 16*(x == 2) + 32*(x != 2); 27
            (1 < x < 3) + 2*(0 < y < 2); 1
            (x && y) + 2*(x > y || t) + 4*!x + 8*(x > y && log(-x) > 0); 3
            if(x > y, sqrt(-x), 7); 7
            min(x, y, t) + max(x, y, t); 3.5
            mod(-x, y) + mod(7, x); 2
            abs(-x) + sign(-y) + floor(-t) + ceil(t); 1
            SIN(PI*t) + cos(π*x) + tan(pi*t/2); 3
            asin(t) + acos(t) + atan(x - 1) + atan2(x, 0); 3.9269908169872414
            exp(log(y)) + ln(e^x) + log10(50*x); 7
            cosh(x)^2 - sinh(x)^2 + tanh(log(y)); 1.8
            cbrt(4*x) + hypot(y, 2*x) + pow(y, x); 16
            erf(t); 0.5204998778130465
            erfc(x); 0.004677734981047266
            erfcx(x); 0.2553956763105058
            erfcx(-x) / 100; 1.0894090438997797
            1000 * erfcx(500*x); 0.5641893014533876
            """)
    void evaluates(String text, double expected) {
        assertEquals(expected, field(text).at(2, 3, 0.5), 1e-13);
        String folded =
                text.replaceAll("\\bx\\b", "2").replaceAll("\\by\\b", "3").replaceAll("\\bt\\b", "0.5");
        assertEquals(expected, field(folded).constant().orElseThrow(), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sqr(x) | character 1: unknown function 'sqr'; the nearest is 'sqrt'
            1 + esp | character 5: unknown name 'esp'; the nearest is 'eps'
            2x | character 2: expected an operator such as * or + but found 'x'
            0,5 | expected an operator
            (x | expected ')' but found the end
            x + | expected a number, a name or '(' but found the end
            sin | needs its argument in brackets
            eps(x) | eps is not a function
            if(x, 1) | if takes 3 arguments, not 2
            max(x) | max takes 2 or more arguments, not 1
            T | unknown name 'T'
            0.1*phi^2 | cannot use phi; only a reaction, a velocity and a diffusion can depend on the solution
            Φ(x, y) | cannot use Φ
            1/0 | is Infinity, but must be finite
            System.exit(0) | unknown name 'System'
            """)
    void refuses(String text, String message) {
        assertRefused(message, () -> field(text, "eps", "1"));
    }

    @Test
    void definitionsComeInAnyOrder() {
        assertEquals(OptionalDouble.of(6), field("ε", "ε", "2*e", "e", "3").constant());
    }

    @Test
    void namesTheCycle() {
        assertRefused("define.a: a cyclic definition: a -> b -> a", () -> field("1", "a", "b + 1", "b", "2*a"));
    }

    @Test
    void saysWhereAndWhyAValueIsNotFinite() {
        assertRefused(
                "key: is NaN at x = 0.25, y = 500000.5, t = 1, from sqrt(-0.75)",
                () -> field("1 + max(0, if(sqrt(x - t) > 1, 1, 0))").at(0.25, 500000.5, 1));
        assertRefused(
                "is Infinity at x = 0, y = 0, t = 0, from 2 / 0",
                () -> field("1 + 2/t").at(0, 0, 0));
    }

    @Test
    void aDefinitionIsComputedOnceHoweverOftenItIsUsed() {
        List<String> doubling = new ArrayList<>(List.of("a0", "x"));
        for (int index = 1; index <= 200; index++) {
            doubling.addAll(List.of("a" + index, "a" + (index - 1) + " + a" + (index - 1)));
        }
        assertEquals(0x1p200, field("a200", doubling.toArray(String[]::new)).at(1, 0, 0));
    }

    @Test
    void worksUpToTheLimitsAndRefusesBeyond() {
        assertEquals(1, field("(".repeat(100) + "x" + ")".repeat(100)).at(1, 0, 0));
        assertRefused("limit of 100 levels", () -> field("(".repeat(101) + "x" + ")".repeat(101)));
        assertRefused("limit of 100 levels", () -> field("-".repeat(5000) + "x"));
        assertEquals(2000, field("x" + "+x".repeat(1999)).at(1, 0, 0));
        assertRefused("the limit is 2000", () -> field("x" + "+x".repeat(2000)));
        assertRefused("the limit is 20000", () -> field("1" + "+1".repeat(10_000)));
    }

    @Test
    void theLargestCodeFitsInAMethod() {
        List<String> choices = new ArrayList<>(List.of("a0", "x", "a1", "y", "a2", "t"));
        for (int index = 3; index < Definitions.MAX_STEPS; index++) {
            String operands = IntStream.of(index - 1, index - 2, index - 3)
                    .mapToObj(earlier -> "a" + earlier)
                    .collect(Collectors.joining(","));
            choices.addAll(List.of("a" + index, "if(" + operands + ")"));
        }
        assertEquals(
                7,
                field("a" + (Definitions.MAX_STEPS - 1), choices.toArray(String[]::new))
                        .at(7, 7, 7));
    }

    private static void assertRefused(String expected, Executable action) {
        String message = assertThrows(BadInputException.class, action).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
