package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Table;
import org.worldtube.output.TablePrinter;

/** The table in a narrow window and in a pipe. */
class TerminalTest {
    @Test
    void everyWidthIsKeptAndEveryNumberStaysWholeUnderItsTitle(@TempDir Path scratch) throws IOException {
        // These numbers are longer than their columns allow for.
        Path out = scratch.resolve("out");
        Runs.run(Runs.write(scratch, Runs.PULSE), out, "problem.initial=-1e-110*pulse", "problem.exact=")
                .expect(0);
        ConvergenceTable table = Checkpoint.read(out.resolve("checkpoint")).table();
        List<List<String>> whole = cells(printed(table, Integer.MAX_VALUE));
        assertEquals(table.shown().titles(), whole.get(0));
        for (int width = 20; width < 140; width++) {
            String compared = table.shown()
                    .labelled("study", Collections.nCopies(3, "x".repeat(50)))
                    .plain(width);
            for (String line : (printed(table, width) + compared).lines().toList()) {
                assertTrue(line.length() <= width, line);
            }
            List<List<String>> narrow = cells(printed(table, width));
            assertTrue(
                    width < 80 || narrow.get(0).containsAll(List.of("level", "dofs", "checked", "estimate", "mass")));
            for (int row = 1; row < whole.size(); row++) {
                assertEquals(
                        narrow.get(0).stream()
                                .map(whole.get(0)::indexOf)
                                .map(whole.get(row)::get)
                                .toList(),
                        narrow.get(row));
            }
        }
    }

    @Test
    void answersThatDoNotFitGoOnBelow() {
        Table table = new Table(List.of("probe", "peak", "dose"), List.of(List.of("a", "1.5 +- 0.1", "20 +- 3")), 1);
        assertEquals("probe       peak\na     1.5 +- 0.1\nprobe    dose\na     20 +- 3\n", table.plain(20));
        assertEquals(table.plain(), table.plain(24));
    }

    @Test
    void aClosedPipeIsNoFailureButAFullDiskIs(@TempDir Path scratch) throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Process process = Runs.process(List.of(), List.of(), Runs.arguments(Runs.write(scratch, Runs.PULSE), out))
                .start();
        process.getInputStream().close();
        process.getErrorStream().close();
        assertEquals(0, process.waitFor());
        assertEquals(3, Runs.table(out).size());

        Runs.require("test", "-c", "/dev/full");
        ProcessBuilder full = Runs.process(List.of(), List.of(), List.of("--help"));
        Runs.await(full.redirectOutput(Path.of("/dev/full").toFile()).start()).expect(1, "standard output");
    }

    private static String printed(ConvergenceTable table, int width) {
        StringWriter text = new StringWriter();
        new TablePrinter(new PrintWriter(text), width).show(table);
        return text.toString();
    }

    private static List<List<String>> cells(String text) {
        return text.lines().map(line -> List.of(line.strip().split(" +", -1))).toList();
    }
}
