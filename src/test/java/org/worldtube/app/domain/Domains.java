package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.worldtube.app.cli.Main;
import org.worldtube.natives.tetgen.TetGen;

/** What the tests of domains share. */
final class Domains {
    static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    static final Path EXAMPLES = ROOT.resolve("examples");
    static final Path SAMPLES = ROOT.resolve("mesh/src/test/resources/domains");

    /** How a command ended. */
    record Outcome(int status, String out, String errors) {}

    private Domains() {}

    static Outcome command(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        String[] arguments = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
        int status = Main.execute(new PrintWriter(out, true), new PrintWriter(errors, true), arguments);
        return new Outcome(status, out.toString(), errors.toString());
    }

    static void needTetGen() {
        need(TetGen.isAvailable(), "TetGen");
    }

    /** Skips the test where something is missing, but fails it in CI. */
    static void need(boolean present, String what) {
        assertTrue(present || !"true".equals(System.getenv("CI")), what + " is missing");
        assumeTrue(present, what + " is missing");
    }
}
