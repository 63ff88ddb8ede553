package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.worldtube.output.ConvergenceTable;

/** The choice of columns, and the arrays of a level's file that belong to them. */
class ColumnsTest extends InScratchFolder {
    ColumnsTest() {
        super(Runs.PULSE);
    }

    @Test
    void chosenColumnsAreThoseOfEveryTableButTheCsv() throws IOException {
        String printed = Runs.run(
                        file, out, "output.columns=[\" DOFS\", \"error_max, rate_error_max\"]", "output.report=true")
                .expect(0)
                .out();
        assertEquals(
                "dofs error_max rate_error_max",
                printed.lines().findFirst().orElseThrow().strip());
        assertTrue(
                Files.readString(out.resolve("convergence.md")).contains("\n| dofs | error_max | rate_error_max |\n"));
        for (String name : List.of("convergence.tex", "convergence-short.tex")) {
            assertEquals(
                    "dofs & $\\|e\\|_\\infty / \\|\\phi\\|_\\infty$ & rate \\\\",
                    Files.readAllLines(out.resolve(name)).get(3));
        }
        assertTrue(Files.readString(out.resolve("report.html")).contains(">rate_error_max<"));
        // Of three levels the fit takes the last two.
        assertEquals(
                ConvergenceTable.read(out.resolve("convergence.csv")).column("rate")[2],
                JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                        .getAsJsonObject()
                        .get("fitted_rate")
                        .getAsDouble(),
                1e-8);
        Runs.run(file, out, "--resume").expect(0);
        assertTrue(Files.readString(out.resolve("convergence.md")).startsWith("| level |"));
    }

    @Test
    void aColumnThatCannotBeShownIsRefused() {
        Runs.run(file, out, "output.columns=eror_max").expect(2, "output.columns", "the nearest is 'error_max'");
        Runs.run(file, out, "output.columns=rate_error_final", "problem.exact=").expect(2, "needs problem.exact");
        Runs.run(file, out, "output.columns=dofs dofs").expect(2, "dofs twice");
        Runs.run(file, out, "output.columns=[]").expect(2, "a list of columns");
    }

    @Test
    @Tag("accuracy")
    void aLevelsArraysAgreeWithTheTableInEverySpace() throws IOException, InterruptedException {
        Runs.require("/usr/bin/python3", "-c", "import meshio");
        List<String> ways = List.of(
                "method.degree=2",
                "domain.slabs=2",
                "method.space=raviart-thomas method.degree=2",
                "method.space=spline adapt.strategy=uniform",
                "adapt.strategy=anisotropic",
                "problem.steady=true problem.initial= problem.end_time= domain.cells=[4,4] output.frames=0"
                        + " define.pulse=exp(x)*cos(y) problem.velocity=[0,0] problem.diffusion=1 boundary.default.value=pulse");
        for (String way : ways) {
            Path folder = out.resolve("way" + ways.indexOf(way));
            Runs.run(file, folder, (way + " adapt.levels=1").split(" ", -1)).expect(0);
            List<String> command = new ArrayList<>(List.of("/usr/bin/python3"));
            command.add(Runs.resources().resolve("level_arrays.py").toString());
            command.add(folder.resolve("level-00.vtu").toString());
            double[] found = Arrays.stream(Runs.await(new ProcessBuilder(command).start())
                            .expect(0)
                            .out()
                            .split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            ConvergenceTable table = ConvergenceTable.read(folder.resolve("convergence.csv"));
            assertEquals(1, found[0] / table.column("error_absolute")[0], 0.02, way);
            assertTrue(found[1] > 0 && found[1] < 1.5 * table.column("error_max")[0], way + ": " + found[1]);
            assertEquals(way.contains("spline"), Double.isNaN(found[2]), way);
            assertFalse(found[2] == 0, way);
            if (way.contains("anisotropic")) {
                assertEquals(Double.NaN, found[3]);
            } else {
                assertTrue(
                        way.contains("uniform") ? found[3] == 1 : found[3] >= 0.5 && found[3] < 0.7,
                        way + ": " + found[3]);
            }
        }
    }
}
