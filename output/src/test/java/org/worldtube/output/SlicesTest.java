package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Cuts and files of solutions whose class the writers do not know. */
class SlicesTest {
    /** Harmonic, and of the space's degree. */
    private static final Field SADDLE = (x, y, t) -> x * x - y * y + x;

    private final Level level = Study.of(
                    Problem.builder()
                            .diffusion(1)
                            .initial(SADDLE)
                            .defaultBoundary(Condition.value(SADDLE))
                            .build(),
                    Meshes.box(0, 1.5, 0, 1, 1, 3, 2, 1).refinedInPlane(0, 20))
            .until(Stop.atLevel(0))
            .iterator()
            .next();

    @TempDir
    Path scratch;

    @Test
    void aSolutionOfAProgramsOwnIsCutAndWritten() throws IOException {
        Solution own = own(level.solution(), false);
        assertHoldsTheSaddle(Slices.of(own).at(0.3));
        assertThrows(BadInputException.class, () -> Slices.of(own).at(1.1));
        Vtu.write(own, scratch.resolve("own.vtu"));
        assertTrue(text("own.vtu").contains("NumberOfCells=\"" + own.mesh().cellCount() + "\""));
    }

    @Test
    void aStudyRefinesAndChecksASolutionOfAProgramsOwn() {
        Method model = Methods.broken(1);
        Method method = new Method() {
            @Override
            public Solution solve(Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy) {
                return own(model.solve(problem, mesh, previous, accuracy), false);
            }

            @Override
            public double bytesFor(double cells) {
                return model.bytesFor(cells);
            }
        };
        Problem problem = Problem.builder()
                .diffusion(1)
                .initial(SADDLE)
                .exact(SADDLE)
                .defaultBoundary(Condition.value(SADDLE))
                .build();
        Study study = Study.of(problem, level.mesh())
                .method(method)
                .checking(Checking.ALL)
                .until(Stop.atLevel(1));
        try (OutputFolder folder = OutputFolder.open(scratch)) {
            Row last = StudyFiles.builder()
                    .frames(2)
                    .in(folder)
                    .run(study, _table -> {})
                    .orElseThrow()
                    .row();
            assertEquals(1, last.level());
            assertEquals(0, Math.log(last.checked().orElseThrow() / last.error().orElseThrow()), Math.log(2));
        }
        assertTrue(Files.exists(scratch.resolve("frames/frame-0001.vtu")));
    }

    @Test
    void aSteadySolutionIsTrianglesWithOneRowOfProbesAndNoFrames() throws IOException {
        Solution steady = own(level.solution(), true);
        CellView triangles = Slices.of(steady).at(0.5);
        assertHoldsTheSaddle(triangles);
        double functional = 0;
        for (int cell = 0; cell < triangles.cellCount(); cell++) {
            functional += triangles.functional(cell);
        }
        assertEquals(steady.functional(), functional, 1e-12 * functional);

        try (OutputFolder folder = OutputFolder.open(scratch)) {
            StudyFiles files = StudyFiles.builder()
                    .frames(5)
                    .probes(List.of(new Probes.Point(1, 0.5)))
                    .in(folder);
            files.add(new Level(steady, level.row()));
            files.finish(new Level(steady, level.row()));
        }
        assertTrue(
                text("level-00.vtu").contains("NumberOfCells=\"" + steady.mesh().cellCount() / 3 + "\""));
        assertFalse(Files.exists(scratch.resolve("frames.pvd")) || Files.exists(scratch.resolve("frames")));
        List<String> probes = text("probes.csv").lines().toList();
        assertEquals(2, probes.size());
        assertEquals(1.75, Double.parseDouble(probes.get(1).replace("0.0,", "")), 1e-5);
    }

    private static void assertHoldsTheSaddle(CellView cut) {
        double[] a = new double[3];
        double[] b = new double[3];
        double[] c = new double[3];
        double area = 0;
        for (int cell = 0; cell < cut.cellCount(); cell++) {
            cut.locate(cut.node(cell, 0, 0, 0), a);
            cut.locate(cut.node(cell, 2, 0, 0), b);
            cut.locate(cut.node(cell, 0, 2, 0), c);
            area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
            assertEquals(SADDLE.at((b[0] + c[0]) / 2, (b[1] + c[1]) / 2, 0), cut.phi(cut.node(cell, 1, 1, 0)), 1e-5);
        }
        assertEquals(1.5, area, 1e-12);
    }

    /** Implements only what it must, and leaves the rest to the interface's defaults. */
    private static Solution own(Solution model, boolean steady) {
        return (Solution) Proxy.newProxyInstance(
                Solution.class.getClassLoader(), new Class<?>[] {Solution.class}, (self, method, arguments) -> {
                    if (method.getName().equals("isSteady")) {
                        return steady;
                    }
                    return method.isDefault()
                            ? InvocationHandler.invokeDefault(self, method, arguments)
                            : method.invoke(model, arguments);
                });
    }

    private String text(String name) throws IOException {
        return Files.readString(scratch.resolve(name), StandardCharsets.ISO_8859_1);
    }
}
