package org.worldtube.app.expression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.worldtube.fem.Field;
import org.worldtube.support.Decimals;

/** The nodes that one expression needs, each after its operands. The last one is the result. */
record Program(Node[] steps, Field[] inputs) {
    static Program of(Graph graph, int root) {
        return of(graph::node, root, graph.inputs());
    }

    static Program of(IntFunction<Node> nodes, int root, Field[] inputs) {
        BitSet needed = new BitSet();
        needed.set(root);
        // A node's operands have lower numbers than it has.
        for (int number = root; number >= 0; number = needed.previousSetBit(number - 1)) {
            for (int operand : nodes.apply(number).operands()) {
                needed.set(operand);
            }
        }
        int[] numbers = needed.stream().toArray();
        Node[] steps = new Node[numbers.length];
        for (int step = 0; step < steps.length; step++) {
            Node node = nodes.apply(numbers[step]);
            int[] operands = Arrays.stream(node.operands())
                    .map(operand -> Arrays.binarySearch(numbers, operand))
                    .toArray();
            steps[step] = new Node(node.operation(), operands, node.value());
        }
        return new Program(steps, inputs);
    }

    /** Its steps that are species, in order. */
    List<Node> species() {
        return Arrays.stream(steps)
                .filter(step -> step.operation() == Operation.STATE)
                .toList();
    }

    /** The same with another leaf for each of those. */
    Program withSpecies(UnaryOperator<Node> leaf) {
        return new Program(
                Arrays.stream(steps)
                        .map(step -> step.operation() == Operation.STATE ? leaf.apply(step) : step)
                        .toArray(Node[]::new),
                inputs);
    }

    /** The field of an input step. */
    Field input(Node step) {
        return inputs[(int) step.value()];
    }

    /** The value of every step at a point. */
    double[] trace(double x, double y, double t) {
        double[] values = new double[steps.length];
        for (int step = 0; step < steps.length; step++) {
            Node node = steps[step];
            values[step] = switch (node.operation()) {
                case CONSTANT -> node.value();
                case X -> x;
                case Y -> y;
                case T -> t;
                case INPUT -> input(node).at(x, y, t);
                case IF -> values[chosen(node, values)];
                default ->
                    node.operation().apply(values[node.operand(0)], values[node.operand(node.operands().length - 1)]);
            };
        }
        return values;
    }

    /** Names the operation that first gave the NaN or infinity which the result is at a point. */
    String firstNonFiniteStep(double x, double y, double t) {
        double[] values = trace(x, y, t);
        int step = steps.length - 1;
        for (int cause = step; cause >= 0; cause = nonFiniteOperand(steps[step], values)) {
            step = cause;
        }
        Node node = steps[step];
        if (node.operands().length == 0) {
            return "a constant part is " + values[step];
        }
        String first = Decimals.rounded(values[node.operand(0)], 6);
        String last = Decimals.rounded(values[node.operand(node.operands().length - 1)], 6);
        return switch (node.operation()) {
            case ADD -> first + " + " + last;
            case SUBTRACT -> first + " - " + last;
            case MULTIPLY, CHAIN -> first + " * " + last;
            case DIVIDE -> first + " / " + last;
            case POW, WHOLE_POWER -> "(" + first + ")^" + last;
            default -> node.operation().label() + "(" + first + (node.operands().length > 1 ? ", " + last : "") + ")";
        };
    }

    private static int nonFiniteOperand(Node node, double[] values) {
        if (node.operation() == Operation.IF) {
            return chosen(node, values);
        }
        for (int operand : node.operands()) {
            if (!Double.isFinite(values[operand])) {
                return operand;
            }
        }
        return -1;
    }

    private static int chosen(Node choice, double[] values) {
        double condition = values[choice.operand(0)];
        return choice.operand(Double.isNaN(condition) ? 0 : condition != 0 ? 1 : 2);
    }
}
