package org.worldtube.app.cli;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code worldtube} command. */
@Command(
        name = "worldtube",
        description = "Adaptive space-time finite elements for advection-dominated transport.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(RunCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(execute(new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
    }

    /** Runs one command line, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter errors, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        for (Class<?> command : COMMANDS) {
            line.addSubcommand(command);
        }
        line.setOut(out).setErr(errors).setExpandAtFiles(false);
        line.setExecutionExceptionHandler((thrown, _command, _parsed) -> Failures.report(thrown, errors));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError thrown) {
            return Failures.report(thrown, errors);
        } finally {
            out.flush();
        }
    }
}
