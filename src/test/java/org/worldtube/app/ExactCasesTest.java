package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Stop;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;

/** Problems of many shapes, scales and winds. No constant was fitted to those in the folders {@code unfitted} and {@code terms}. */
@Tag("accuracy")
class ExactCasesTest {
    private static final Path CASES =
            Path.of(System.getProperty("worldtube.root"), "src/test/resources/org/worldtube/app");
    private static final double TOLERANCE = 0.01;

    static Stream<Arguments> studies() {
        return Stream.of("exact", "unfitted")
                .flatMap(folder -> Stream.of(CASES.resolve(folder).toFile().list())
                        .sorted()
                        .map(name -> folder + "/" + name))
                .filter(name -> name.endsWith(".toml"))
                .flatMap(name -> Stream.of(Arguments.of(name, "dorfler"), Arguments.of(name, "anisotropic")));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void theCheckTellsTheErrorAndAMetToleranceIsTrue(String name, String strategy) {
        CaseFile file = CaseFile.read(
                CASES.resolve(name),
                "adapt.strategy=" + strategy,
                "adapt.tolerance=" + TOLERANCE,
                "adapt.max_dofs=40000");
        for (Level level : file.study()) {
            Row row = level.row();
            double error = row.error().orElseThrow();
            if (row.checked().isPresent() && error < 0.3) {
                assertEquals(0, Math.log(row.checked().getAsDouble() / error), Math.log(2), row.toString());
            }
            assertTrue(!Stop.checkedBelow(TOLERANCE).isMetBy(level) || error <= 2 * TOLERANCE, row.toString());
        }
    }

    static Stream<String> terms() {
        return Stream.of(CASES.resolve("terms").toFile().list()).sorted();
    }

    @ParameterizedTest
    @MethodSource("terms")
    void eachFurtherTermMeetsItsTolerance(String name) {
        Case read = CaseReader.read(CASES.resolve("terms").resolve(name), List.of());
        Row last = null;
        for (Level level : read.study()) {
            last = level.row();
        }
        assertEquals(1, last.checked().orElseThrow() / last.error().orElseThrow(), 0.25, last.toString());
        assertTrue(last.checked().orElseThrow() < read.stopping().tolerance(), last.toString());
    }
}
