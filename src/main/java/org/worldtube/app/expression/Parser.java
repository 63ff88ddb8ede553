package org.worldtube.app.expression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.worldtube.app.text.Spelling;

/** Recursive descent over one expression, with a method for each level of precedence, the loosest first. */
final class Parser {
    private static final Map<String, Operation> FUNCTIONS = functions();
    private static final List<String> RELATIONS = List.of("<=", ">=", "==", "!=", "<", ">");

    private static final String DIFF = "diff";
    private static final List<Operation> VARIABLES = List.of(Operation.X, Operation.Y, Operation.T);

    private final ExpressionText source;
    private final Tokens tokens;
    private final Graph graph;
    private final Definitions definitions;
    private int depth;

    /** {@code depth} is the nesting at which the expression is used. */
    Parser(ExpressionText source, Graph graph, Definitions definitions, int depth) {
        this.source = source;
        tokens = new Tokens(source);
        this.graph = graph;
        this.definitions = definitions;
        this.depth = depth;
    }

    /** The number of the expression's node in the graph. */
    int parse() {
        int root = disjunction();
        if (!tokens.atEnd()) {
            throw tokens.unexpected("an operator such as * or +");
        }
        return root;
    }

    private int disjunction() {
        int left = conjunction();
        while (tokens.take("||")) {
            left = graph.apply(Operation.IF, left, graph.constant(1), truthOf(conjunction()));
        }
        return left;
    }

    private int conjunction() {
        int left = comparison();
        while (tokens.take("&&")) {
            left = both(left, truthOf(comparison()));
        }
        return left;
    }

    /** A chain such as {@code 0 < x < 1} means what it does in mathematics. */
    private int comparison() {
        int left = sum();
        int result = left;
        boolean first = true;
        for (String relation = takeRelation(); !relation.isEmpty(); relation = takeRelation()) {
            int right = sum();
            int holds = compare(relation, left, right);
            result = first ? holds : both(result, holds);
            first = false;
            left = right;
        }
        return result;
    }

    private int sum() {
        int left = product();
        while (true) {
            if (tokens.take("+")) {
                left = graph.apply(Operation.ADD, left, product());
            } else if (tokens.take("-")) {
                left = graph.apply(Operation.SUBTRACT, left, product());
            } else {
                return left;
            }
        }
    }

    private int product() {
        int left = signed();
        while (true) {
            if (tokens.take("*")) {
                left = graph.apply(Operation.MULTIPLY, left, signed());
            } else if (tokens.take("/")) {
                left = graph.apply(Operation.DIVIDE, left, signed());
            } else {
                return left;
            }
        }
    }

    /** Every recursion passes through here, so this is where nesting is counted. */
    private int signed() {
        if (depth++ > Definitions.DEEPEST_NESTING) {
            throw tokens.errorAt(
                    tokens.position(), "nested deeper than the limit of " + Definitions.DEEPEST_NESTING + " levels");
        }
        int result;
        if (tokens.take("-")) {
            result = graph.apply(Operation.NEGATE, signed());
        } else if (tokens.take("!")) {
            result = not(signed());
        } else {
            result = tokens.take("+") ? signed() : power();
        }
        depth--;
        return result;
    }

    private int power() {
        int base = operand();
        return tokens.take("^") || tokens.take("**") ? graph.apply(Operation.POW, base, signed()) : base;
    }

    private int operand() {
        if (tokens.atNumber()) {
            return graph.constant(tokens.takeNumber());
        }
        if (tokens.take("(")) {
            int inner = disjunction();
            tokens.expect(")");
            return inner;
        }
        if (!tokens.atName()) {
            throw tokens.unexpected("a number, a name or '('");
        }
        int start = tokens.position();
        String name = tokens.takeName();
        if (tokens.take("(")) {
            return call(name, start);
        }
        OptionalInt known = definitions.resolve(name, depth);
        if (known.isPresent()) {
            return known.getAsInt();
        }
        throw tokens.errorAt(
                start,
                FUNCTIONS.containsKey(name) || name.equals(DIFF)
                        ? "the function " + name + " needs its argument in brackets"
                        : Unsupported.name(name).orElse(Spelling.unknown("name", name, definitions.names())));
    }

    private int call(String name, int start) {
        if (name.equalsIgnoreCase(DIFF)) {
            return derivative(start);
        }
        Operation function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
        if (function == null) {
            throw tokens.errorAt(
                    start,
                    definitions.names().contains(name)
                            ? name + " is not a function; to multiply, write " + name + "*(...)"
                            : Unsupported.name(name).orElse(Spelling.unknown("function", name, FUNCTIONS.keySet())));
        }
        List<Integer> arguments = arguments();
        boolean takesMore = function == Operation.MIN || function == Operation.MAX;
        while (takesMore && arguments.size() > 2) {
            int last = arguments.remove(arguments.size() - 1);
            arguments.add(graph.apply(function, arguments.remove(arguments.size() - 1), last));
        }
        if (arguments.size() != function.arity()) {
            throw tokens.errorAt(
                    start,
                    name + " takes " + function.arity() + (takesMore ? " or more" : "")
                            + (function.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        return graph.apply(
                function, arguments.stream().mapToInt(Integer::intValue).toArray());
    }

    private List<Integer> arguments() {
        List<Integer> arguments = new ArrayList<>();
        do {
            arguments.add(disjunction());
        } while (tokens.take(","));
        tokens.expect(")");
        return arguments;
    }

    private int derivative(int start) {
        List<Integer> arguments = arguments();
        if (arguments.size() != 2
                || !VARIABLES.contains(graph.node(arguments.get(1)).operation())) {
            throw tokens.errorAt(
                    start,
                    "diff takes an expression and one of x, y and t; a second derivative is diff(diff(f, x), x)");
        }
        return definitions.derivative(arguments.get(0), arguments.get(1), source);
    }

    private String takeRelation() {
        for (String relation : RELATIONS) {
            if (tokens.take(relation)) {
                return relation;
            }
        }
        return "";
    }

    private int compare(String relation, int first, int second) {
        return switch (relation) {
            case "<" -> graph.apply(Operation.LESS, first, second);
            case "<=" -> graph.apply(Operation.AT_MOST, first, second);
            case ">" -> graph.apply(Operation.LESS, second, first);
            case ">=" -> graph.apply(Operation.AT_MOST, second, first);
            case "==" -> graph.apply(Operation.EQUAL, first, second);
            default -> not(graph.apply(Operation.EQUAL, first, second));
        };
    }

    private int both(int first, int second) {
        return graph.apply(Operation.IF, first, second, graph.constant(0));
    }

    private int not(int value) {
        return graph.apply(Operation.EQUAL, value, graph.constant(0));
    }

    private int truthOf(int value) {
        return not(not(value));
    }

    private static Map<String, Operation> functions() {
        Map<String, Operation> functions = new LinkedHashMap<>();
        for (Operation operation : Operation.values()) {
            if (operation.isFunction()) {
                functions.put(operation.label(), operation);
            }
        }
        functions.put("ln", Operation.LOG);
        return functions;
    }
}
