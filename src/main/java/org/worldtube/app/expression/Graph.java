package org.worldtube.app.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.worldtube.fem.Field;

/** The nodes of all expressions of a case, by number. Equal parts are one node, and constant parts are folded. */
final class Graph {
    private static final int HIGHEST_WHOLE_POWER = 16;

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final List<Field> inputs = new ArrayList<>();
    private final List<String> species = new ArrayList<>();

    Node node(int number) {
        return nodes.get(number);
    }

    int constant(double value) {
        return intern(new Node(Operation.CONSTANT, new int[0], value));
    }

    int input(Field field) {
        inputs.add(field);
        return intern(new Node(Operation.INPUT, new int[0], inputs.size() - 1));
    }

    /** The fields of the input nodes, by their numbers. */
    Field[] inputs() {
        return inputs.toArray(new Field[0]);
    }

    int state(String name) {
        if (!species.contains(name)) {
            species.add(name);
        }
        return intern(new Node(Operation.STATE, new int[0], species.indexOf(name)));
    }

    String speciesOf(Node state) {
        return species.get((int) state.value());
    }

    /** A node with others in the place of its species. {@code known} holds those that are done. */
    int substituted(int root, ToIntFunction<String> replacement, Map<Integer, Integer> known) {
        Node node = node(root);
        if (node.operands().length == 0) {
            return node.operation() == Operation.STATE ? replacement.applyAsInt(speciesOf(node)) : root;
        }
        Integer result = known.get(root);
        if (result == null) {
            int[] operands = Arrays.stream(node.operands())
                    .map(operand -> substituted(operand, replacement, known))
                    .toArray();
            result = Arrays.equals(operands, node.operands()) ? root : apply(node.operation(), operands);
            known.put(root, result);
        }
        return result;
    }

    int vector(int alongX, int alongY) {
        return intern(new Node(Operation.VECTOR, new int[] {alongX, alongY}, 0));
    }

    int apply(Operation operation, int... operands) {
        for (int operand : operands) {
            if (node(operand).isVector()) {
                return VectorOperations.apply(this, operation, operands);
            }
        }
        if (operation == Operation.IF) {
            Node condition = node(operands[0]);
            if (condition.isConstant()) {
                return operands[Double.isNaN(condition.value()) ? 0 : condition.value() != 0 ? 1 : 2];
            }
        } else if (operands.length > 0) {
            Node first = node(operands[0]);
            Node last = node(operands[operands.length - 1]);
            if (first.isConstant() && last.isConstant()) {
                return constant(operation.apply(first.value(), last.value()));
            }
            if (operation == Operation.POW && last.isConstant()) {
                return power(operands[0], last.value());
            }
            if (operation == Operation.MULTIPLY) {
                return product(operands[0], operands[1]);
            }
        }
        return intern(new Node(operation, operands, 0));
    }

    private int power(int base, double exponent) {
        if (exponent == 1) {
            return base;
        }
        if (exponent == 0.5) {
            return apply(Operation.SQRT, base);
        }
        boolean small = exponent != 0 && exponent == Math.rint(exponent) && Math.abs(exponent) <= HIGHEST_WHOLE_POWER;
        if (small && exponent < 0) {
            return apply(Operation.DIVIDE, constant(1), power(base, -exponent));
        }
        return intern(new Node(small ? Operation.WHOLE_POWER : Operation.POW, new int[] {base, constant(exponent)}, 0));
    }

    /** Finds the square in a*a, -a*a and c*a*a: intervals cannot tell that two factors have one sign. */
    private int product(int left, int right) {
        if (left == right) {
            return power(left, 2);
        }
        Node factor = node(left);
        if (factor.operation() == Operation.NEGATE && factor.operand(0) == right) {
            return apply(Operation.NEGATE, power(right, 2));
        }
        if (factor.operation() == Operation.MULTIPLY
                && factor.operand(1) == right
                && !node(right).isConstant()) {
            return intern(new Node(Operation.MULTIPLY, new int[] {factor.operand(0), power(right, 2)}, 0));
        }
        return intern(new Node(Operation.MULTIPLY, new int[] {left, right}, 0));
    }

    private int intern(Node node) {
        Integer known = numbers.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        return nodes.size() - 1;
    }
}
