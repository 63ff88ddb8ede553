package org.worldtube.app.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/** A piecewise constant part of an expression, such as a comparison: see {@link Field#jumpIndicators}. */
record JumpIndicator(Program program) implements Field {
    /** Beyond ±3, tanh and erf are within 0.5 % of their limits, and a Gaussian is below e⁻⁹. */
    private static final double SATURATED = 3;

    /**
     * One for each step that can jump. A smooth step or pulse in time alone has one for its start and for its end, since it
     * may be as abrupt as a switch.
     */
    static List<Field> allOf(Program program) {
        List<Field> indicators = new ArrayList<>();
        Node[] steps = program.steps();
        boolean[] inTimeAlone = new boolean[steps.length];
        for (int step = 0; step < steps.length; step++) {
            Node node = steps[step];
            inTimeAlone[step] =
                    !List.of(Operation.X, Operation.Y, Operation.INPUT).contains(node.operation())
                            && Arrays.stream(node.operands()).allMatch(operand -> inTimeAlone[operand]);
            switch (node.operation()) {
                case INPUT -> indicators.addAll(program.input(node).jumpIndicators());
                case FLOOR, CEIL -> indicators.add(appended(program, node));
                case SIGN -> addSigns(program, node.operand(0), indicators);
                case LESS, AT_MOST -> {
                    int zero = isZero(steps[node.operand(0)]) ? 0 : 1;
                    if (isZero(steps[node.operand(zero)])) {
                        addSigns(program, node.operand(1 - zero), indicators);
                    } else {
                        indicators.add(appended(program, node));
                    }
                }
                case MOD ->
                    indicators.add(appended(
                            program,
                            new Node(Operation.DIVIDE, node.operands(), 0),
                            new Node(Operation.FLOOR, new int[] {steps.length}, 0)));
                case TANH, ERF, ERFC -> {
                    if (inTimeAlone[step]) {
                        indicators.add(below(program, node.operand(0), -SATURATED));
                        indicators.add(below(program, node.operand(0), SATURATED));
                    }
                }
                case EXP -> {
                    if (inTimeAlone[step]) {
                        indicators.add(below(program, node.operand(0), -SATURATED * SATURATED));
                    }
                }
                default -> {}
            }
        }
        // Where a species passes a level is not known before the solve.
        indicators.removeIf(found ->
                found instanceof JumpIndicator own && !own.program.species().isEmpty());
        return indicators;
    }

    @Override
    public double at(double x, double y, double t) {
        return program.trace(x, y, t)[program.steps().length - 1];
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return Optional.of(Intervals.enclose(program, box));
    }

    /** A product changes its sign where a factor does. Taken one by one, their curves cross in sharp corners. */
    private static void addSigns(Program program, int step, List<Field> indicators) {
        Node node = program.steps()[step];
        if (node.operation() == Operation.MULTIPLY) {
            Arrays.stream(node.operands()).distinct().forEach(factor -> addSigns(program, factor, indicators));
        } else if (!node.isConstant()) {
            indicators.add(appended(program, new Node(Operation.SIGN, new int[] {step}, 0)));
        }
    }

    private static boolean isZero(Node node) {
        return node.isConstant() && node.value() == 0;
    }

    private static Field below(Program program, int step, double limit) {
        return appended(
                program,
                new Node(Operation.CONSTANT, new int[0], limit),
                new Node(Operation.LESS, new int[] {step, program.steps().length}, 0));
    }

    /** The last of some nodes that follow the program's own. */
    private static Field appended(Program program, Node... nodes) {
        int count = program.steps().length;
        return new JumpIndicator(Program.of(
                step -> step < count ? program.steps()[step] : nodes[step - count],
                count + nodes.length - 1,
                program.inputs()));
    }
}
