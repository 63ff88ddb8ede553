package org.worldtube.app.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/** A case's named expressions, and the way from any expression that uses them to a number or a field. */
public final class Definitions {
    /** The most characters in one expression. */
    static final int LONGEST_TEXT = 20_000;
    /** The most brackets, signs, powers and later definitions inside each other. */
    static final int DEEPEST_NESTING = 100;
    /** The most distinct numbers and operations in an expression with its definitions. They fit in one method. */
    static final int MAX_STEPS = 2000;

    private static final List<String> RESERVED = List.of("x", "y", "t", "pi");

    /** The names of the solution, unless they are defined otherwise. */
    private static final List<String> OWN = List.of(StateField.OWN, "φ", "ϕ");

    private final Graph graph;
    private final Map<String, ExpressionText> sources;
    private final Map<String, Integer> resolved = new HashMap<>();
    private final List<String> underWay = new ArrayList<>();
    private final List<String> inputNames;
    private final List<String> species;
    /** What each input of the graph is a component of. */
    private final List<InputField> owners;
    /** The node of each field that was compiled. */
    private final Map<Field, Integer> compiled;

    /**
     * Parses every definition, used or not. They may come in any order.
     *
     * @throws BadInputException for a bad name, a bad expression or a cycle
     */
    public Definitions(Map<String, ExpressionText> sources) {
        this(sources, Map.of());
    }

    /** The same, with names for fields that are no expressions. A source of the same name hides one. */
    public Definitions(Map<String, ExpressionText> sources, Map<String, InputField> inputs) {
        this(sources, inputs, List.of());
    }

    /** The same, with the names of species beside {@code phi}. */
    public Definitions(Map<String, ExpressionText> sources, Map<String, InputField> inputs, List<String> species) {
        this(sources, inputs, species, new Graph(), new ArrayList<>(), new IdentityHashMap<>());
    }

    private Definitions(
            Map<String, ExpressionText> sources,
            Map<String, InputField> inputs,
            List<String> species,
            Graph graph,
            List<InputField> owners,
            Map<Field, Integer> compiled) {
        this.species = species;
        this.graph = graph;
        this.owners = owners;
        this.compiled = compiled;
        this.sources = new LinkedHashMap<>(sources);
        inputNames = inputs.keySet().stream()
                .filter(name -> !sources.containsKey(name))
                .toList();
        for (Map.Entry<String, ExpressionText> definition : sources.entrySet()) {
            String name = definition.getKey();
            Optional<String> fault = OWN.contains(name) ? Optional.empty() : faultOfName(name);
            if (fault.isPresent()) {
                throw definition.getValue().error(fault.get());
            }
        }
        Map<Integer, Integer> known = new HashMap<>();
        for (String name : inputNames) {
            resolved.put(
                    name,
                    graph.substituted(
                            node(Objects.requireNonNull(inputs.get(name))),
                            own -> node(Objects.requireNonNull(inputs.get(solutionOf(own)))),
                            known));
        }
        for (String name : sources.keySet()) {
            resolve(name, 0);
        }
    }

    /** Other names in place of these. An input that was compiled here is an expression to them, and has derivatives. Where it
     * uses a species, it gets the input that is named by {@link #solutionOf}. */
    public Definitions apart(Map<String, ExpressionText> others, Map<String, InputField> inputs) {
        return new Definitions(others, inputs, List.of(), graph, owners, compiled);
    }

    /** A name that no expression can hold. */
    public static String solutionOf(String species) {
        return "species." + species;
    }

    /** Why a species cannot have this name, if so. */
    public static Optional<String> faultOfName(String name) {
        if (RESERVED.contains(name) || OWN.contains(name)) {
            return Optional.of(name + " is built in, and cannot be defined");
        }
        return Tokens.isName(name)
                ? Optional.empty()
                : Optional.of("a name is letters, digits and _, and starts with no digit");
    }

    /** The finite value of an expression that may not vary. */
    public double number(ExpressionText source) {
        Node root = graph.node(withoutSpecies(parse(source, 0), source));
        if (!root.isConstant()) {
            throw source.error("must be one number, and cannot depend on x, y or t");
        }
        return checked(root.value(), source, -Double.MAX_VALUE);
    }

    /** A field that throws {@link BadInputException}, with the point, where it is not finite or below {@code least}. */
    public Field field(ExpressionText source, double least) {
        return compile(withoutSpecies(parse(source, 0), source), source, least);
    }

    /** The same, or a {@link StateField} if it uses a species. */
    public Field coefficient(ExpressionText source, double least) {
        return compile(parse(source, 0), source, least);
    }

    private int withoutSpecies(int root, ExpressionText source) {
        Program.of(graph, root).species().stream().findFirst().ifPresent(used -> {
            throw source.error("cannot use " + graph.speciesOf(used)
                    + "; only a reaction, a velocity and a diffusion can depend on the solution");
        });
        return root;
    }

    /** A scalar input, which is refused in the same way; the source gives the place. */
    public Field field(InputField input, ExpressionText source, double least) {
        return compile(node(input), source, least);
    }

    /** The two components of an expression that is a vector; empty if it is a scalar. */
    public List<Field> vector(ExpressionText source) {
        Node root = graph.node(parse(source, 0));
        return root.isVector()
                ? Arrays.stream(root.operands())
                        .mapToObj(component -> compile(component, source, -Double.MAX_VALUE))
                        .toList()
                : List.of();
    }

    /** Whether an expression has t in it, itself or through a definition. */
    public boolean usesTime(ExpressionText source) {
        return uses(source, Operation.T);
    }

    /** The same for x or y. */
    public boolean usesPlace(ExpressionText source) {
        return uses(source, Operation.X) || uses(source, Operation.Y);
    }

    private boolean uses(ExpressionText source, Operation variable) {
        for (Node step : Program.of(graph, parse(source, 0)).steps()) {
            if (step.operation() == variable
                    || (step.operation() == Operation.INPUT && varies(owners.get((int) step.value()), variable))) {
                return true;
            }
        }
        return false;
    }

    private static boolean varies(InputField input, Operation variable) {
        return variable == Operation.T ? input.variesInTime() : input.variesInSpace();
    }

    /** The node of a derivative. The limit on its operand keeps nested ones from growing without bound. */
    int derivative(int function, int variable, ExpressionText source) {
        limited(function, source);
        Operation by = graph.node(variable).operation();
        return new Derivative(graph, variable, leaf -> {
                    boolean isSpecies = leaf.operation() == Operation.STATE;
                    if (isSpecies || varies(owners.get((int) leaf.value()), by)) {
                        throw source.error("needs the derivative of "
                                + (isSpecies
                                        ? graph.speciesOf(leaf)
                                        : owners.get((int) leaf.value()).name()) + " by " + by.label()
                                + ", but only an expression of x, y and t has one");
                    }
                })
                .of(function);
    }

    Program program(ExpressionText source) {
        return program(parse(source, 0), source);
    }

    private Program program(int root, ExpressionText source) {
        if (graph.node(root).isVector()) {
            throw source.error(
                    "is a vector, but must be a scalar; a vector's components have _x and _y after its name");
        }
        return limited(root, source);
    }

    private Program limited(int root, ExpressionText source) {
        Program program = Program.of(graph, root);
        if (program.steps().length > MAX_STEPS) {
            throw source.error("with its definitions it has " + program.steps().length
                    + " distinct numbers and operations; the limit is " + MAX_STEPS);
        }
        return program;
    }

    private Field compile(int root, ExpressionText source, double least) {
        Program program = program(root, source);
        Node result = graph.node(root);
        Field field = result.isConstant()
                ? Field.of(checked(result.value(), source, least))
                : program.species().isEmpty()
                        ? Bytecode.compile(program, source, least)
                        : StateFields.of(graph, root, source);
        compiled.put(field, root);
        return field;
    }

    private int node(InputField input) {
        int[] nodes = new int[input.components().size()];
        for (int component = 0; component < nodes.length; component++) {
            Field field = input.components().get(component);
            if (field.constant().isPresent()) {
                nodes[component] = graph.constant(field.constant().getAsDouble());
            } else {
                nodes[component] = compiled.computeIfAbsent(field, _unknown -> {
                    owners.add(input);
                    return graph.input(field);
                });
            }
        }
        return nodes.length == 1 ? nodes[0] : graph.vector(nodes[0], nodes[1]);
    }

    /** The node of a name, if there is such a name. */
    OptionalInt resolve(String name, int depth) {
        ExpressionText source = sources.get(name);
        if (source == null) {
            Integer input = resolved.get(name);
            return input != null ? OptionalInt.of(input) : builtIn(name, depth);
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
        names.addAll(inputNames);
        names.addAll(species);
        names.addAll(RESERVED);
        names.add(StateField.OWN);
        return names;
    }

    private OptionalInt builtIn(String name, int depth) {
        if (species.contains(name) || OWN.contains(name)) {
            return OptionalInt.of(graph.state(species.contains(name) ? name : StateField.OWN));
        }
        return switch (name) {
            case "x" -> OptionalInt.of(graph.apply(Operation.X));
            case "y" -> OptionalInt.of(graph.apply(Operation.Y));
            case "t" -> OptionalInt.of(graph.apply(Operation.T));
            case "pi", "Pi", "PI", "π" -> OptionalInt.of(graph.constant(Math.PI));
            case "e" -> OptionalInt.of(graph.constant(Math.E));
            default -> component(name, depth);
        };
    }

    /** NAME_x or NAME_y, where NAME is a vector. */
    private OptionalInt component(String name, int depth) {
        String whole = name.endsWith("_x") || name.endsWith("_y") ? name.substring(0, name.length() - 2) : "";
        if (!sources.containsKey(whole) && !inputNames.contains(whole)) {
            return OptionalInt.empty();
        }
        Node vector = graph.node(resolve(whole, depth).orElseThrow());
        return vector.isVector() ? OptionalInt.of(vector.operand(name.endsWith("_x") ? 0 : 1)) : OptionalInt.empty();
    }

    private int parse(ExpressionText source, int depth) {
        if (source.text().length() > LONGEST_TEXT) {
            throw source.error("has " + source.text().length() + " characters; the limit is " + LONGEST_TEXT);
        }
        try {
            return new Parser(source, graph, this, depth).parse();
        } catch (VectorOperations.Misuse misuse) {
            throw source.error(String.valueOf(misuse.getMessage()));
        }
    }

    static String requirement(double least) {
        return "but must be " + (least == Double.MIN_VALUE ? "above 0" : "at least " + Decimals.exact(least));
    }

    private static double checked(double value, ExpressionText source, double least) {
        if (!Double.isFinite(value)) {
            throw source.error("is " + value + ", but must be finite");
        }
        if (value < least) {
            throw source.error("is " + Decimals.exact(value) + ", " + requirement(least));
        }
        return value;
    }
}
