package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Meshes;

class StagnationTest {
    /** An error that falls as dofs^(−1/6), the slowest rate that a jump has, is progress. */
    @ParameterizedTest
    @CsvSource({"0, 30, true", "0, 29, false", "-0.1667, 30, false", "0.1, 30, true"})
    void thirtyLevelsWithoutProgressEndARun(double power, int levels, boolean ends) {
        Problem problem =
                Problem.builder().velocity(1, 0).initial((x, y) -> x * y).build();
        Level last =
                Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 2, 2, 2)).iterator().next();
        List<Row> rows = IntStream.range(0, levels)
                .mapToObj(level -> {
                    int dofs = 1000 + 100 * level;
                    return new Row(
                            level,
                            dofs / 6,
                            dofs,
                            1,
                            Math.pow(dofs, power),
                            OptionalDouble.empty(),
                            OptionalDouble.empty(),
                            1,
                            0,
                            1,
                            1,
                            0,
                            0,
                            OptionalDouble.empty());
                })
                .toList();
        assertEquals(ends, Stagnation.of(rows, last).isPresent());
    }
}
