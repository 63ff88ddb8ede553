package org.worldtube.app.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.worldtube.fem.Field;
import org.worldtube.fem.StateField;

/** Compiles expressions that use species, with their derivatives. */
final class StateFields {
    private static final Set<Operation> JUMPING = Set.of(
            Operation.LESS,
            Operation.AT_MOST,
            Operation.EQUAL,
            Operation.IF,
            Operation.SIGN,
            Operation.FLOOR,
            Operation.CEIL,
            Operation.MOD,
            Operation.ATAN2);

    private StateFields() {}

    static StateField of(Graph graph, int root, ExpressionText source) {
        Program program = Program.of(graph, root);
        List<Node> species = program.species();
        // A step has the derivative 0, but is not linear, so its derivative must still name what it jumps with.
        List<Node> jumpsWith = Arrays.stream(program.steps())
                .filter(step -> JUMPING.contains(step.operation()))
                .flatMapToInt(step -> Arrays.stream(step.operands()).limit(step.operation() == Operation.IF ? 1 : 2))
                .mapToObj(operand -> Program.of(step -> program.steps()[step], operand, program.inputs()))
                .flatMap(part -> part.species().stream())
                .toList();
        Field[] derivatives = species.stream()
                .map(by -> new Derivative(graph, graph.state(graph.speciesOf(by)), _independent -> {}).of(root))
                .map(derivative -> compile(graph, Program.of(graph, derivative), jumpsWith, source))
                .toArray(Field[]::new);
        return compile(graph, program, List.of(), source)
                .withDerivatives(derivatives)
                .named(source.place());
    }

    private static StateField compile(Graph graph, Program program, List<Node> further, ExpressionText source) {
        List<Node> arguments = Stream.concat(program.species().stream(), further.stream())
                .distinct()
                .toList();
        return StateField.of(
                arguments.stream().map(graph::speciesOf).toList(),
                Bytecode.compileWithState(
                        program.withSpecies(step -> new Node(Operation.STATE, new int[0], arguments.indexOf(step))),
                        source));
    }
}
