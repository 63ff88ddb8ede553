package org.worldtube.app.expression;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.Bounds;

/** Like {@link CompiledField}, for an expression that uses species. Its values are not checked, since a solver only tries them. */
abstract class CompiledFormula implements StateField.Formula {
    final Field[] inputs;
    private final Program program;

    /** The value of each of its species is a place in the state. */
    CompiledFormula(Program program) {
        inputs = program.inputs();
        this.program = program;
    }

    @Override
    public final Optional<Range> range(Bounds box, double[] state) {
        return Optional.of(Intervals.enclose(
                program.withSpecies(step -> new Node(Operation.CONSTANT, new int[0], state[(int) step.value()])), box));
    }

    @Override
    public final List<Field> jumpIndicators() {
        return JumpIndicator.allOf(program);
    }
}
