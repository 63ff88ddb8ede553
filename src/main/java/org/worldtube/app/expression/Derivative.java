package org.worldtube.app.expression;

import static org.worldtube.app.expression.Operation.ADD;
import static org.worldtube.app.expression.Operation.DIVIDE;
import static org.worldtube.app.expression.Operation.MULTIPLY;
import static org.worldtube.app.expression.Operation.NEGATE;
import static org.worldtube.app.expression.Operation.SUBTRACT;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Symbolic differentiation by one variable, within a graph. A piecewise function is differentiated branch by branch, so a
 * jump gives no delta function.
 */
final class Derivative {
    private final Graph graph;
    private final int variable;
    private final Consumer<Node> requireIndependent;
    private final Map<Integer, Integer> known = new HashMap<>();
    private final int zero;
    private final int one;

    /**
     * The variable is any node without operands.
     *
     * @param requireIndependent is given each other input or species that is met, and throws if it depends on the variable
     */
    Derivative(Graph graph, int variable, Consumer<Node> requireIndependent) {
        this.graph = graph;
        this.variable = variable;
        this.requireIndependent = requireIndependent;
        zero = graph.constant(0);
        one = graph.constant(1);
    }

    int of(int function) {
        Integer derivative = known.get(function);
        if (derivative == null) {
            derivative = function == variable ? one : rule(function);
            known.put(function, derivative);
        }
        return derivative;
    }

    private int rule(int f) {
        Node node = graph.node(f);
        int count = node.operands().length;
        int a = count > 0 ? node.operand(0) : zero;
        int b = count > 1 ? node.operand(1) : zero;
        return switch (node.operation()) {
            case CONSTANT, X, Y, T, LESS, AT_MOST, EQUAL, SIGN, FLOOR, CEIL -> zero;
            case INPUT, STATE -> {
                requireIndependent.accept(node);
                yield zero;
            }
            case VECTOR -> graph.vector(of(a), of(b));
            case NEGATE -> minus(zero, of(a));
            case ADD -> plus(of(a), of(b));
            case SUBTRACT -> minus(of(a), of(b));
            case MULTIPLY, CHAIN -> plus(chain(b, a), chain(a, b));
            case DIVIDE -> minus(chain(inverse(b), a), chain(op(DIVIDE, f, b), b));
            case POW, WHOLE_POWER ->
                plus(
                        chain(times(b, op(Operation.POW, a, op(SUBTRACT, b, one))), a),
                        chain(times(f, op(Operation.LOG, a)), b));
            case IF -> choice(a, of(b), of(node.operand(2)));
            case ABS -> choice(op(Operation.LESS, a, zero), minus(zero, of(a)), of(a));
            case MIN -> choice(op(Operation.LESS, b, a), of(b), of(a));
            case MAX -> choice(op(Operation.LESS, a, b), of(b), of(a));
            case MOD -> minus(of(a), chain(op(Operation.FLOOR, op(DIVIDE, a, b)), b));
            case HYPOT -> plus(chain(op(DIVIDE, a, f), a), chain(op(DIVIDE, b, f), b));
            case ATAN2 -> times(inverse(op(ADD, square(a), square(b))), minus(chain(b, a), chain(a, b)));
            case SQRT -> chain(op(DIVIDE, graph.constant(0.5), f), a);
            case CBRT -> chain(op(DIVIDE, graph.constant(1.0 / 3), square(f)), a);
            case EXP -> chain(f, a);
            case LOG -> chain(inverse(a), a);
            case LOG10 -> chain(op(DIVIDE, graph.constant(1 / Math.log(10)), a), a);
            case SIN -> chain(op(Operation.COS, a), a);
            case COS -> minus(zero, chain(op(Operation.SIN, a), a));
            case TAN -> chain(op(ADD, one, square(f)), a);
            case ASIN -> chain(inverse(op(Operation.SQRT, op(SUBTRACT, one, square(a)))), a);
            case ACOS -> minus(zero, of(op(Operation.ASIN, a)));
            case ATAN -> chain(inverse(op(ADD, one, square(a))), a);
            case SINH -> chain(op(Operation.COSH, a), a);
            case COSH -> chain(op(Operation.SINH, a), a);
            case TANH -> chain(op(SUBTRACT, one, square(f)), a);
            case ERF -> chain(times(slopeOfErf(), op(Operation.EXP, op(NEGATE, square(a)))), a);
            case ERFC -> minus(zero, of(op(Operation.ERF, a)));
            case ERFCX -> chain(op(SUBTRACT, times(graph.constant(2), times(a, f)), slopeOfErf()), a);
        };
    }

    /** One term of the chain rule: a partial derivative times the derivative of its operand. */
    private int chain(int partial, int operand) {
        return times(partial, of(operand));
    }

    private int times(int a, int b) {
        if (isZero(a) || isZero(b)) {
            return zero;
        }
        if (a == one || b == one) {
            return a == one ? b : a;
        }
        return op(isFinite(a) || isFinite(b) ? MULTIPLY : Operation.CHAIN, a, b);
    }

    private int plus(int a, int b) {
        return isZero(a) ? b : isZero(b) ? a : op(ADD, a, b);
    }

    private int minus(int a, int b) {
        return isZero(b) ? a : isZero(a) ? op(NEGATE, b) : op(SUBTRACT, a, b);
    }

    private int choice(int condition, int then, int otherwise) {
        return then == otherwise ? then : op(Operation.IF, condition, then, otherwise);
    }

    private int inverse(int a) {
        return op(DIVIDE, one, a);
    }

    private int square(int a) {
        return op(MULTIPLY, a, a);
    }

    private int slopeOfErf() {
        return graph.constant(2 / Math.sqrt(Math.PI));
    }

    private int op(Operation operation, int... operands) {
        return graph.apply(operation, operands);
    }

    private boolean isZero(int a) {
        return isFinite(a) && graph.node(a).value() == 0;
    }

    private boolean isFinite(int a) {
        return graph.node(a).isConstant() && Double.isFinite(graph.node(a).value());
    }
}
