package org.worldtube.app.expression;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;

/** All of an expression's field but {@link #at}, which {@link Bytecode} writes in a subclass. */
abstract class CompiledField implements Field {
    /** Enough to tell points a metre apart in map coordinates. */
    private static final int DIGITS_OF_A_PLACE = 8;

    /** The generated code calls each from a place of its own, so that the JVM can inline it. */
    final Field[] inputs;

    private final Program program;
    private final ExpressionText source;
    private final double least;

    CompiledField(Program program, ExpressionText source, double least) {
        inputs = program.inputs();
        this.program = program;
        this.source = source;
        this.least = least;
    }

    @Override
    public final Optional<Range> range(Bounds box) {
        return Optional.of(Intervals.enclose(program, box));
    }

    @Override
    public final List<Field> jumpIndicators() {
        return JumpIndicator.allOf(program);
    }

    /** The generated code returns its result through this. */
    final double checked(double value, double x, double y, double t) {
        if (value >= least && value <= Double.MAX_VALUE) {
            return value;
        }
        throw refusal(value, x, y, t);
    }

    private BadInputException refusal(double value, double x, double y, double t) {
        String cause =
                Double.isFinite(value) ? Definitions.requirement(least) : "from " + program.firstNonFiniteStep(x, y, t);
        return source.error("is " + Decimals.rounded(value, 6)
                + " at x = " + Decimals.rounded(x, DIGITS_OF_A_PLACE)
                + ", y = " + Decimals.rounded(y, DIGITS_OF_A_PLACE)
                + ", t = " + Decimals.rounded(t, DIGITS_OF_A_PLACE)
                + ", " + cause);
    }
}
