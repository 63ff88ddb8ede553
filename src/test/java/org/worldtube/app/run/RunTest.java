package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.worldtube.output.ConvergenceTable;

/** The table, the exit status, and what a run does to its folder. */
class RunTest extends InScratchFolder {
    RunTest() {
        super(Runs.PULSE);
    }

    @Test
    void everyFormOfTheTableHasTheSameLevels() throws IOException {
        Runs.Result result = Runs.run(file, out).expect(0);
        List<String> csv = Files.readAllLines(out.resolve("convergence.csv"));
        assertEquals(
                "level,cells,dofs,J,estimate,error,rate,iterations,min,max,mass,solve_s,elapsed_s,checked,inner,residual,effectivity,error_absolute,error_final,error_gradient,error_max,answer_estimate,answer_error,newton",
                csv.get(0));
        // 4 × 4 × 2 bricks: 6 cells each, 5·5·3 nodes of φ and 9·9·5 of λ.
        assertTrue(csv.get(1).startsWith("0,192,480,"), csv.get(1));
        List<String> printed = result.out().lines().toList();
        List<String> markdown = Files.readAllLines(out.resolve("convergence.md"));
        List<String> latex = Files.readAllLines(out.resolve("convergence.tex"));
        assertEquals(List.of(4, 4, 5, 9), List.of(csv.size(), printed.size(), markdown.size(), latex.size()));
        List<String> titles = List.of(printed.get(0).strip().split(" +", -1));
        assertEquals(List.of("level", "cells", "dofs", "checked", "J"), titles.subList(0, 5));
        List<String> typesetTitles =
                List.of(markdown.get(0).replaceAll("^\\| | \\|$", "").split(" \\| ", -1));
        assertEquals(typesetTitles.indexOf("error_max") + 1, typesetTitles.indexOf("rate_error_max"));
        List<String> storedTitles = List.of(csv.get(0).split(",", -1));
        for (int level = 1; level <= 2; level++) {
            String[] stored = csv.get(level + 1).split(",", -1);
            String[] shown = printed.get(level + 1).strip().split(" +", -1);
            String[] typeset = latex.get(level + 4).replaceAll("[$}\\\\ ]", "").split("&", -1);
            for (int column = 0; column < shown.length; column++) {
                int place = typesetTitles.indexOf(titles.get(column));
                assertEquals(
                        shown[column].replaceAll("^-$", ""),
                        markdown.get(level + 2).split("\\|", -1)[place + 1].strip());
                String cell = stored[storedTitles.indexOf(titles.get(column))];
                if (cell.isEmpty()) {
                    assertEquals(List.of("-", ""), List.of(shown[column], typeset[place]));
                    continue;
                }
                double value = Double.parseDouble(cell);
                double rounding = shown[column].contains("e")
                        ? (titles.get(column).equals("residual") ? 0.05 : 1e-3) * Math.abs(value)
                        : 0.006;
                assertEquals(value, Double.parseDouble(shown[column]), rounding);
                assertEquals(value, Double.parseDouble(typeset[place].replace("cdot10^{", "e")), rounding);
            }
        }
        assertFalse(result.errors().contains("\r") || result.errors().contains("\033"));
    }

    @Test
    void withoutAnExactSolutionOnlyTheCsvKeepsTheErrorColumn() throws IOException {
        assertFalse(Runs.run(file, out, "problem.exact=").expect(0).out().contains("error"));
        assertEquals("", Runs.table(out).get(2).split(",", -1)[5]);
    }

    @Test
    void aLimitBeforeTheToleranceIsStatusThree() {
        Runs.run(file, out, "adapt.tolerance=1e-6").expect(3, "adapt.levels", "tolerance 1e-6");
        assertTrue(Files.exists(out.resolve("frames.pvd")));
        Runs.run(file, out, "adapt.tolerance=1e-6", "adapt.max_dofs=100").expect(3, "level 0", "adapt.max_dofs");
        Runs.run(file, out, "adapt.max_dofs=100").expect(0);
        Runs.run(file, out, "adapt.tolerance=0.9").expect(0, "meets the tolerance 0.9");
    }

    @Test
    void zeroDataEndsCleanly() throws IOException {
        for (String tolerance : List.of("0", "0.01")) {
            Runs.run(file, out, "define.pulse=0", "output.report=true", "adapt.tolerance=" + tolerance)
                    .expect(0);
            assertTrue(Runs.table(out).get(0).startsWith("0,192,480,0.000000000e+00,0.000000000e+00,"));
        }
    }

    @Test
    void aRerunRemovesItsOwnStaleFilesAndNoOthers() throws IOException {
        Runs.run(file, out, "output.probes=[[0.5,0.5]]", "output.report=true").expect(0);
        List<String> theirs = List.of("notes.txt", "level-07.vtu", "frames/frame-0009.vtu");
        for (String name : theirs) {
            Files.writeString(out.resolve(name), "mine");
        }
        Files.copy(out.resolve("level-02.vtu"), out.resolve("level-02-best.vtu"));
        Files.writeString(out.resolve("level-03.vtu.worldtube-partial"), "left by a crash");
        Runs.run(file, out, "adapt.levels=0", "output.frames=0").expect(0);
        Files.move(out.resolve("replaced"), scratch.resolve("replaced"));
        assertEquals(
                "budget.csv checkpoint convergence-plot.tex convergence-short.tex convergence.csv convergence.md convergence.svg convergence.tex frames/frame-0009.vtu level-00.vtu"
                        + " level-02-best.vtu level-07.vtu levels.pvd maps.nc maps.vtu notes.txt summary.json",
                String.join(" ", Runs.files(out).keySet()));
        assertFalse(Files.readString(out.resolve("levels.pvd")).contains("level-01"));
    }

    @Test
    void aForeignFileIsNeverOverwritten() throws IOException {
        Files.createDirectory(out);
        Files.writeString(out.resolve("report.html"), "my thesis");
        Runs.run(file, out, "output.report=true").expect(2, "report.html is in the way");
        assertEquals(Set.of("report.html"), Runs.files(out).keySet());
        Runs.run(file, out).expect(0);
        assertEquals("my thesis", Files.readString(out.resolve("report.html")));
        Runs.run(file, file).expect(2, "cannot write to", "a file is in the way");
    }

    @Test
    void badInputLeavesEarlierResults() throws IOException {
        Runs.run(file, out).expect(0);
        Map<String, Integer> before = Runs.files(out);
        Runs.run(file, out, "problem.source=sqrt(x-0.5)").expect(2);
        Runs.run(file, out, "output.probes=[[2,0.5]]").expect(2, "output.probes");
        assertEquals(before, Runs.files(out));
    }

    @Test
    void aLevelStartsANewStudyButNotInItsOwnFolder() throws IOException {
        Runs.run(file, out).expect(0);
        Map<String, Integer> before = Runs.files(out);
        String[] fromLevel = {
            "domain.box=",
            "domain.cells=",
            "problem.end_time=",
            "domain.file=out/level-02.vtu",
            "boundary.top.value=0",
            "adapt.levels=0"
        };
        Runs.run(file, out, fromLevel).expect(2, "would replace its own input");
        assertEquals(before, Runs.files(out));
        Runs.run(file, scratch.resolve("next"), fromLevel).expect(0);
        assertEquals(
                Runs.table(out).get(2).split(",", -1)[2],
                Runs.table(scratch.resolve("next")).get(0).split(",", -1)[2]);
    }

    @Test
    void aProbeMayBeOutsideForATimeButNotAlways() throws IOException {
        Path examples = Path.of(System.getProperty("worldtube.root"), "examples");
        Runs.run(examples.resolve("plume.toml"), out, "output.probes=[[0,0]]").expect(2, "output.probes", "(0, 0)");
        assertFalse(Files.exists(out));
        // The piston is at x = 1 - t/2.
        Runs.run(examples.resolve("piston.toml"), out, "output.probes=[[0.8,0.5]]", "adapt.levels=0")
                .expect(0);
        List<String> lines = Files.readAllLines(out.resolve("probes.csv"));
        for (String line : lines.subList(1, lines.size())) {
            assertEquals(Double.parseDouble(line.split(",", -1)[0]) > 0.4001, line.endsWith(","), line);
        }
    }

    @Test
    void innerIterationsAreShownAndStoredWithTheResidual() throws IOException {
        Runs.Result result = Runs.run(file, out, "method.space=raviart-thomas", "solver.kind=schur", "adapt.levels=0");
        assertTrue(result.expect(0).out().matches("(?s).* iterations +residual +inner +min .*"), result.out());
        ConvergenceTable table = ConvergenceTable.read(out.resolve("convergence.csv"));
        assertTrue(table.column("inner")[0] >= table.column("iterations")[0]);
        assertTrue(table.column("residual")[0] > 0 && table.column("residual")[0] <= 1e-9);
    }

    @Test
    void vtuKeepsTheLastLevelOrNone() throws IOException {
        Runs.run(file, out, "output.vtu=last", "output.frames=0").expect(0);
        String tables =
                "budget.csv checkpoint convergence-plot.tex convergence-short.tex convergence.csv convergence.md convergence.svg convergence.tex";
        assertEquals(
                tables + " level-02.vtu levels.pvd maps.nc maps.vtu summary.json",
                String.join(" ", Runs.files(out).keySet()));
        assertEquals(1, Files.readString(out.resolve("levels.pvd")).split("<DataSet", -1).length - 1);
        Runs.run(file, out, "output.vtu=none", "output.frames=0").expect(0);
        assertEquals(tables + " summary.json", String.join(" ", Runs.files(out).keySet()));
    }

    @Test
    void theBarGivesWayToTheTableAndLeavesNoTrace() {
        StringWriter screen = new StringWriter();
        PrintWriter writer = new PrintWriter(screen);
        try (Progress progress = TerminalProgress.start(writer)) {
            progress.step("solving level 3", 0.5);
            progress.print(() -> writer.println("a row"));
        }
        String text = screen.toString().replaceAll("\033\\[\\?7[lh]", "");
        assertTrue(text.matches("(?s).*50%.*solving level 3.*"), text);
        assertEquals("a row\n", text.replaceAll("[^\n]*\r\033\\[K", ""));
    }
}
