package org.worldtube.app.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One operation on the results of earlier nodes.
 *
 * @param value of a constant, or the number of an input; else 0
 */
record Node(Operation operation, int[] operands, double value) {
    boolean isConstant() {
        return operation == Operation.CONSTANT;
    }

    boolean isVector() {
        return operation == Operation.VECTOR;
    }

    int operand(int index) {
        return operands[index];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node
                && operation == node.operation
                && Arrays.equals(operands, node.operands)
                && Double.compare(value, node.value) == 0;
    }

    @Override
    public int hashCode() {
        int hash = operation.hashCode() + 31 * Double.hashCode(value);
        for (int operand : operands) {
            hash = hash * 1_000_003 + operand;
        }
        return hash;
    }
}
