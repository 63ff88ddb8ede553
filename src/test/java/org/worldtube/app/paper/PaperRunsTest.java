package org.worldtube.app.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.io.MatrixVectorReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.cli.Main;
import org.worldtube.app.run.StudyRun;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.system.Netlib;
import org.worldtube.mesh.BadInputException;

class PaperRunsTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("worldtube.root"), "examples");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"diffusion", "advection", "advection-stabilized", "table-1", "table-2"})
    void anExampleRunsInEverySpaceAndItsExactSolutionBeginsAsTheBump(String name) {
        for (String space : List.of("spline", "raviart-thomas", "broken")) {
            Case study = read("paper/" + name, "method.space=" + space + " domain.cells=[2,2,2] adapt.levels=0");
            assertTrue(study.study().iterator().next().solution().functional() > 0);
        }
        Field exact =
                read("paper/" + name, "domain.cells=[2,2,2]").problem().exact().orElseThrow();
        for (double radius = 0; radius < 0.2; radius += 0.01) {
            double inside = Math.max(0, 1 - 100 * radius * radius);
            assertEquals(inside * inside, exact.at(0.5 + radius, 0.5, 0), 0.015);
        }
    }

    @Test
    void theCheckShowsTheDrainOfThePublishedForm() {
        String errors = run(read(
                "paper/table-2",
                "problem.exact= adapt.levels=3 adapt.tolerance=0.2 output.vtu=none output.report=false"));

        assertTrue(errors.matches("(?s).*the checked error (0\\.[5-9]|1).* is not below the tolerance.*"), errors);
    }

    @Test
    void splinesRefineUniformlyAndWriteEveryOutput() throws IOException {
        run(read("bump", "method.space=spline adapt.levels=1 output.probes=[[0.5,0.6]]"));

        assertTrue(Files.readAllLines(folder.resolve("convergence.csv")).get(2).startsWith("1,864,1568,"));
        for (String file : List.of("level-01.vtu", "frames.pvd", "probes.csv", "report.html", "checkpoint")) {
            assertTrue(Files.size(folder.resolve(file)) > 0, file);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rotation | method.space=spline | a wind that varies
            plume | method.space=spline problem.form=conservative adapt.strategy=uniform | a mesh file
            bump | method.space=spline adapt.strategy=dorfler | local refinement
            bump | method.space=spline method.degree=5 | degrees 1 to 4
            bump | method.space=raviart-thomas method.degree=3 | degrees 1 and 2
            paper/advection | solver.kind=schur | three blocks
            paper/advection | output.matrices=true | three blocks
            """)
    void whatASpaceCannotDoIsRefusedBeforeTheRun(String name, String settings, String reason) {
        String message = assertThrows(BadInputException.class, () -> read(name, settings))
                .getMessage();

        assertTrue(message.contains(reason), message);
    }

    /** With no fixed values, J = −½ xᵀ rhs. The splines' null mode plays no part, since the source is orthogonal to it. */
    @ParameterizedTest
    @ValueSource(strings = {"broken", "raviart-thomas", "spline"})
    void theExportedSystemGivesTheTablesJ(String space) throws IOException {
        run(read(
                "smooth",
                "method.space=" + space + " method.degree=1 domain.cells=[2,2,1] adapt.levels=0"
                        + " problem.initial=0 problem.source=1+x output.matrices=true"));
        Netlib.chooseQuietly();
        Vector load = new DenseVector(new DenseMatrix(open("rhs")).getData());
        Matrix whole = new DenseMatrix(load.size(), load.size());
        int sigmas = add("M", 1, 0, 0, whole);
        int firstPhi = sigmas + add("A", 1, sigmas, 0, whole);
        add("L", -1, 0, firstPhi, whole);
        add("R", 1, sigmas, firstPhi, whole);
        assertEquals(load.size(), firstPhi + add("K", 1, firstPhi, firstPhi, whole));

        double functional = Double.parseDouble(
                Files.readAllLines(folder.resolve("convergence.csv")).get(1).split(",", -1)[3]);
        assertEquals(functional, -load.dot(whole.solve(load, load.copy())) / 2, 1e-4 * functional);
    }

    /** netlib-java logs through the process's own standard error, so this needs a process. */
    @Test
    void theSchurSolverStartsSilentlyAndShowsItsInnerSteps() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        EXAMPLES.resolve("heat.toml").toString(),
                        "--out",
                        folder.toString(),
                        "--set=solver.kind=schur",
                        "--set=method.space=spline",
                        "--set=adapt.levels=0")
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(0, process.waitFor(), output);
        assertTrue(output.contains(" inner "), output);
        assertFalse(output.contains("netlib"), output);
    }

    /** Adds a block and its mirror image, and returns its number of rows. */
    private int add(String name, double factor, int firstRow, int firstColumn, Matrix whole) throws IOException {
        Matrix block = new DenseMatrix(open(name));
        block.forEach(entry -> {
            whole.set(firstRow + entry.row(), firstColumn + entry.column(), factor * entry.get());
            whole.set(firstColumn + entry.column(), firstRow + entry.row(), factor * entry.get());
        });
        return block.numRows();
    }

    private MatrixVectorReader open(String name) throws IOException {
        return new MatrixVectorReader(new StringReader(Files.readString(folder.resolve("matrices/" + name + ".mtx"))));
    }

    private static Case read(String name, String settings) {
        return CaseReader.read(EXAMPLES.resolve(name + ".toml"), List.of(settings.split(" ")));
    }

    private String run(Case study) {
        StringWriter errors = new StringWriter();
        StudyRun.run(study, folder, StudyRun.Start.ANEW, new PrintWriter(new StringWriter()), new PrintWriter(errors));
        return errors.toString();
    }
}
