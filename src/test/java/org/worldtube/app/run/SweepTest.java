package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest extends InScratchFolder {
    private static final String CASE = """
            [define]
            k = 1
            u = "sin(pi*x)*sin(pi*y)*exp(-k*t)"
            [problem]
            diffusion = 0.1
            source = "(0.2*pi^2 - k)*u"
            initial = "u"
            exact = "u"
            end_time = 1
            [domain]
            box = [[0, 1], [0, 1]]
            cells = [2, 2, 1]
            [method]
            degree = 1
            [adapt]
            strategy = "uniform"
            levels = 1
            [output]
            frames = 0
            vtu = "none"
            report = false
            """;

    SweepTest() {
        super(CASE);
    }

    @Test
    void theTableHasEveryLevelOfEveryCombinationAsARunGivesIt() throws IOException {
        Runs.Result result = sweep("define.k=-1,\"min(2, 3)\"", "domain.cells=[2,2,1],[1, 2, 1]")
                .expect(0, "run 4 of 4", "4 of 4 runs are done");
        assertEquals(9, result.out().lines().count());
        Path alone = scratch.resolve("alone");
        Runs.run(file, alone, "define.k=2", "domain.cells=[1,2,1]").expect(0);
        List<String> expected = Files.readAllLines(alone.resolve("convergence.csv"));
        assertEquals("define.k,domain.cells," + expected.get(0), rows().get(0));
        assertTrue(rows().get(1).startsWith("-1,\"[2,2,1]\",0,24,"), rows().get(1));
        assertTrue(
                rows().get(8)
                        .startsWith(
                                "\"min(2, 3)\",\"[1, 2, 1]\"," + expected.get(2).substring(0, 60)),
                rows().get(8));
        assertTrue(Files.readString(out.resolve("sweep.md")).contains("| error | rate |"));
        assertTrue(Files.readString(out.resolve("convergence.svg")).contains(">k=min(2, 3), cells=[1, 2, 1]<"));
    }

    @Test
    @Tag("accuracy")
    void theManufacturedExampleHasTheOptimalOrdersAtEveryDegreeWithBothSolvers() throws IOException {
        Files.write(
                file, Files.readAllBytes(Path.of(System.getProperty("worldtube.root"), "examples/manufactured.toml")));
        sweep("method.degree=1,2,3", "solver.kind=auto,schur").expect(0, "6 of 6 runs are done");

        List<String> titles = List.of(rows().get(0).split(",", -1));
        assertEquals(1 + 6 * 3, rows().size());
        for (int run = 0; run < 6; run++) {
            String[] coarse = rows().get(3 * run + 2).split(",", -1);
            String[] fine = rows().get(3 * run + 3).split(",", -1);
            ToDoubleFunction<String> order = title -> Math.log(Double.parseDouble(coarse[titles.indexOf(title)])
                            / Double.parseDouble(fine[titles.indexOf(title)]))
                    / Math.log(2);
            int degree = 1 + run / 2;
            assertEquals(degree + 1, order.applyAsDouble("error"), 0.2);
            assertEquals(degree, order.applyAsDouble("error_gradient"), 0.1);
            assertEquals(order.applyAsDouble("error"), Double.parseDouble(fine[titles.indexOf("rate")]), 1e-6);
        }
    }

    @Test
    void againItKeepsWhatIsFinishedGoesOnWithTheRestAndRedoesWhatHasChanged() throws IOException {
        sweep("define.k=1,2").expect(0);
        Map<String, Integer> first = Runs.files(out.resolve("define.k=1"));
        Files.delete(out.resolve("define.k=2/summary.json"));
        sweep("define.k=1,2,3")
                .expect(0, "finished already in " + out.resolve("define.k=1"), "resuming after level 1", "starting in");
        assertEquals(first, Runs.files(out.resolve("define.k=1")));
        assertEquals(7, rows().size());

        Runs.write(scratch, CASE.replace("levels = 1", "levels = 0"));
        assertFalse(sweep("define.k=1,2").expect(0).errors().contains("already"));
        assertEquals(3, rows().size());
    }

    @Test
    void aRunThatFailsStopsNoOtherAndItsEarlierResultsStayOut() throws IOException {
        sweep("define.k=1,2").expect(0);
        Files.writeString(out.resolve("define.k=1/maps.nc"), "mine");
        Runs.write(scratch, CASE + "maps = true\n");
        sweep("define.k=1,2").expect(1, "sweep: the run with define.k=1 failed: ", "1 of 2 runs are done");
        assertEquals(
                List.of("2,0", "2,1"),
                rows().stream().skip(1).map(row -> row.substring(0, 3)).toList());
        assertTrue(Files.readString(out.resolve("sweep.html")).contains("the run with define.k=1 failed"));
    }

    @Test
    void aCombinationThatIsInvalidOrMissesItsToleranceShowsInTheStatus() {
        sweep("method.space=broken,raviart-thomas", "method.degree=1,3", "adapt.levels=0")
                .expect(1, "3 of 4 runs are done");
        String[] missing = {"adapt.tolerance=1e-9", "adapt.check=none"};
        sweep(missing).expect(3, "met a limit before its tolerance");
        sweep(missing).expect(3, "finished already");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        method.degre=1,2 | the nearest is 'degree'
        define.kk=1,2 | unknown definition 'define.kk'; the nearest is 'define.k'
        method.degree=1,2,99 | with method.degree=99
        method.degree | takes KEY=A,B,C
        method.degree=1,2, | a value is empty
        method.degree=1,"1" | stands twice
        method.degree=1 Method.Degree=2 | varied twice
        domain.cells=[1,1,1],[2,2 | no partner
        a.a=1,2,3,4,5,6,7 a.b=1,2,3,4,5,6,7 a.c=1,2,3,4,5,6 | 294 combinations exceed the limit of 256
        """)
    void badInputIsRefusedBeforeAnyRun(String varied, String message) {
        sweep(varied.split(" ", -1)).expect(2, message);
        assertFalse(Files.exists(out));
    }

    @Test
    void runsOfOneLevelOnSeveralMeshesMakeOneCurve() throws IOException {
        sweep("domain.cells=[2,2,2],[1,1,1],[3,3,3]", "adapt.levels=0").expect(0);
        String figure = Files.readString(out.resolve("convergence-plot.tex"));
        assertTrue(
                figure.matches("(?s).*\\{\n( +\\([^)]*\\)){3}};\n\\\\addlegendentry\\{levels=0: error}.*order 2.*"),
                figure);
    }

    @Test
    void theTableAndTheFigureFollowTheColumnsWithoutAnotherSolve() throws IOException {
        sweep("method.degree=1,2").expect(0);
        Runs.write(scratch, CASE + "columns = \"dofs error rate error_gradient rate_error_gradient\"\n");
        assertFalse(sweep("method.degree=1,2").expect(0).errors().contains("starting"));
        assertTrue(Files.readString(out.resolve("sweep.md"))
                .contains("| degree | dofs | error | rate | error_gradient | rate_error_gradient |\n"));
        String figure = Files.readString(out.resolve("convergence.svg"));
        for (String entry : List.of(
                "degree=2", "error_gradient", "order 1: slope −1/3", "order 2: slope −2/3", "order 3: slope −1")) {
            assertTrue(figure.contains(">" + entry + "<"), entry);
        }
        sweep("method.degree=1,2", "output.frames=1").expect(0, "starting");
    }

    @Test
    void compareNamesStudiesByWhatDiffersAndElseByTheirFolders() throws IOException {
        Runs.run(file, scratch.resolve("a")).expect(0);
        Runs.run(file, scratch.resolve("b"), "output.vtu=last").expect(0);
        Runs.run(file, scratch.resolve("c"), "define.k=2", "adapt.strategy=dorfler")
                .expect(0);
        assertEquals(List.of("a", "b"), names("a", "b"));
        assertEquals(
                List.of("k=1, strategy=uniform (a)", "k=1, strategy=uniform (b)", "k=2, strategy=dorfler"),
                names("a", "b", "c"));
    }

    @Test
    @Tag("accuracy")
    void theTablesAndFiguresCompileWhateverTheValuesHold() throws Exception {
        Runs.require("kpsewhich", "pgfplots.sty");
        Runs.require("pdftotext", "-v");
        Runs.write(
                scratch,
                CASE.replace("k = 1", "k = \"ε_1\"\n\"ε_1\" = 1")
                        + "columns = \"dofs error rate error_gradient rate_error_gradient\"\n");
        sweep("define.ε_1=2^-1,\"(1<2)*3\"", "units.length='{a}_#5% & $~\\b, [c]',µm")
                .expect(0);
        Runs.run(file, scratch.resolve("one"), "adapt.levels=0").expect(0);
        Runs.run(file, scratch.resolve("zero"), "define.u=0").expect(0);
        names("one", "zero");
        StringBuilder document = new StringBuilder("\\documentclass{article}\\usepackage{pgfplots}\\begin{document}\n");
        for (String part : ("out/sweep out/convergence-plot one/convergence one/convergence-short one/convergence-plot"
                        + " zero/convergence-plot both/compare both/compare-short both/convergence-plot")
                .split(" ", -1)) {
            document.append("\\input{" + part + "}\\newpage\n");
        }
        Files.writeString(scratch.resolve("paper.tex"), document + "\\end{document}\n");
        Runs.Result latex =
                Runs.await(new ProcessBuilder("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper")
                        .directory(scratch.toFile())
                        .start());
        assertEquals(0, latex.status(), latex.out());
        String text = Runs.await(new ProcessBuilder("pdftotext", "-raw", scratch + "/paper.pdf", "-").start())
                .out();
        assertTrue(text.contains("order 2: slope −2/3") && text.contains("#5% &"), text);
    }

    private Runs.Result sweep(String... varied) {
        List<String> words = new ArrayList<>(List.of("sweep", file.toString(), "--out", out.toString()));
        for (String option : varied) {
            words.addAll(List.of("--vary", option));
        }
        return Runs.execute(words.toArray(String[]::new));
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(out.resolve("sweep.csv"));
    }

    private List<String> names(String... folders) throws IOException {
        List<String> words = new ArrayList<>(List.of("compare", "--out", scratch + "/both"));
        List.of(folders).forEach(folder -> words.add(scratch.resolve(folder).toString()));
        Runs.execute(words.toArray(String[]::new)).expect(0);
        return Files.readAllLines(scratch.resolve("both/compare.md")).stream()
                .skip(2)
                .map(row -> row.split("\\|", -1)[1].strip())
                .distinct()
                .toList();
    }
}
