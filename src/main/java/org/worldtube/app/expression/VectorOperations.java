package org.worldtube.app.expression;

import java.util.Arrays;

/** Arithmetic on vectors, which a graph holds as pairs of nodes. Only what does not depend on the axes is allowed. */
final class VectorOperations {
    /** The parser adds the place. */
    static final class Misuse extends RuntimeException {
        private static final long serialVersionUID = 1;

        Misuse() {
            super("a vector can be added to another, multiplied or divided by a scalar, or chosen by if; for"
                    + " anything else use its components, which have _x and _y after its name");
        }
    }

    private VectorOperations() {}

    /** The result of an operation with at least one vector among its operands. */
    static int apply(Graph graph, Operation operation, int[] operands) {
        boolean first = graph.node(operands[0]).isVector();
        boolean last = graph.node(operands[operands.length - 1]).isVector();
        boolean allowed =
                switch (operation) {
                    case NEGATE, ADD, SUBTRACT -> first && last;
                    case MULTIPLY -> first != last;
                    case DIVIDE -> !last;
                    case IF -> !first && last && graph.node(operands[1]).isVector();
                    default -> false;
                };
        if (!allowed) {
            throw new Misuse();
        }
        return graph.vector(
                graph.apply(operation, along(graph, operands, 0)), graph.apply(operation, along(graph, operands, 1)));
    }

    private static int[] along(Graph graph, int[] operands, int axis) {
        return Arrays.stream(operands)
                .map(operand ->
                        graph.node(operand).isVector() ? graph.node(operand).operand(axis) : operand)
                .toArray();
    }
}
