package org.worldtube.app.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/** A case's named expressions, and the way from any expression that uses them to a number or a field. */
public final class Definitions {
    /** The most characters in one expression. */
    static final int LONGEST_TEXT = 20_000;
    /** The most brackets, signs, powers and later definitions inside each other. */
    static final int DEEPEST_NESTING = 100;
    /** The most distinct numbers and operations in an expression with its definitions. They fit in one method. */
    static final int MOST_STEPS = 2000;

    private static final List<String> RESERVED = List.of("x", "y", "t", "pi");

    private final Graph graph = new Graph();
    private final Map<String, Source> sources;
    private final Map<String, Integer> resolved = new HashMap<>();
    private final List<String> underWay = new ArrayList<>();

    /**
     * Parses every definition, used or not. They may come in any order.
     *
     * @throws BadInputException for a bad name, a bad expression or a cycle
     */
    public Definitions(Map<String, Source> sources) {
        this.sources = new LinkedHashMap<>(sources);
        for (Map.Entry<String, Source> definition : sources.entrySet()) {
            String name = definition.getKey();
            if (RESERVED.contains(name)) {
                throw definition.getValue().error(name + " is built in, and cannot be defined");
            }
            if (!Tokens.isName(name)) {
                throw definition.getValue().error("a name is letters, digits and _, and starts with no digit");
            }
        }
        for (String name : sources.keySet()) {
            resolve(name, 0);
        }
    }

    /** The finite value of an expression that may not vary. */
    public double number(Source source) {
        Node root = graph.node(parse(source, 0));
        if (!root.isConstant()) {
            throw source.error("must be one number, and cannot depend on x, y or t");
        }
        return checked(root.value(), source, -Double.MAX_VALUE);
    }

    /** A field that throws {@link BadInputException}, with the point, where it is not finite or below {@code least}. */
    public Field field(Source source, double least) {
        Program program = program(source);
        Node result = program.steps()[program.steps().length - 1];
        return result.isConstant()
                ? Field.of(checked(result.value(), source, least))
                : Bytecode.compile(program, source, least);
    }

    /** Whether an expression has t in it, itself or through a definition. */
    public boolean usesTime(Source source) {
        return uses(source, Operation.T);
    }

    /** The same for x or y. */
    public boolean usesPlace(Source source) {
        return uses(source, Operation.X) || uses(source, Operation.Y);
    }

    private boolean uses(Source source, Operation variable) {
        for (Node step : program(source).steps()) {
            if (step.operation() == variable) {
                return true;
            }
        }
        return false;
    }

    Program program(Source source) {
        Program program = Program.of(graph, parse(source, 0));
        if (program.steps().length > MOST_STEPS) {
            throw source.error("with its definitions it has " + program.steps().length
                    + " distinct numbers and operations; the limit is " + MOST_STEPS);
        }
        return program;
    }

    /** The node of a name, if there is such a name. */
    OptionalInt resolve(String name, int depth) {
        Source source = sources.get(name);
        if (source == null) {
            return builtIn(name);
        }
        Integer node = resolved.get(name);
        if (node == null) {
            int earlier = underWay.indexOf(name);
            underWay.add(name);
            if (earlier >= 0) {
                throw source.error("a cyclic definition: "
                        + Spelling.shortened(String.join(" -> ", underWay.subList(earlier, underWay.size()))));
            }
            node = parse(source, depth);
            underWay.remove(underWay.size() - 1);
            resolved.put(name, node);
        }
        return OptionalInt.of(node);
    }

    List<String> names() {
        List<String> names = new ArrayList<>(sources.keySet());
        names.addAll(RESERVED);
        return names;
    }

    private OptionalInt builtIn(String name) {
        return switch (name) {
            case "x" -> OptionalInt.of(graph.apply(Operation.X));
            case "y" -> OptionalInt.of(graph.apply(Operation.Y));
            case "t" -> OptionalInt.of(graph.apply(Operation.T));
            case "pi", "Pi", "PI", "π" -> OptionalInt.of(graph.constant(Math.PI));
            case "e" -> OptionalInt.of(graph.constant(Math.E));
            default -> OptionalInt.empty();
        };
    }

    private int parse(Source source, int depth) {
        if (source.text().length() > LONGEST_TEXT) {
            throw source.error("has " + source.text().length() + " characters; the limit is " + LONGEST_TEXT);
        }
        return new Parser(source, graph, this, depth).parse();
    }

    static String requirement(double least) {
        return "but must be " + (least == Double.MIN_VALUE ? "above 0" : "at least " + Decimals.exact(least));
    }

    private static double checked(double value, Source source, double least) {
        if (!Double.isFinite(value)) {
            throw source.error("is " + value + ", but must be finite");
        }
        if (value < least) {
            throw source.error("is " + Decimals.exact(value) + ", " + requirement(least));
        }
        return value;
    }
}
