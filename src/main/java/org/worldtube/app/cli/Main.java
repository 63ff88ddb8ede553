package org.worldtube.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.text.Product;
import org.worldtube.fem.method.Methods;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code worldtube} command. */
public final class Main {
    private static final List<Map.Entry<String, Class<?>>> COMMANDS = List.of(
            Map.entry("run", RunCommand.class),
            Map.entry("sweep", SweepCommand.class),
            Map.entry("check", CheckCommand.class),
            Map.entry("mesh", MeshCommand.class),
            Map.entry("compare", CompareCommand.class),
            Map.entry("example", ExampleCommand.class),
            Map.entry("completion", CompletionCommand.class));

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length > 0 && arguments[0].equals("run")) {
            Thread warmUp = new Thread(CaseReader::warmUp, "warm-up");
            // Whatever stops it will stop the real reading too, and be reported there.
            warmUp.setUncaughtExceptionHandler((_thread, _thrown) -> {});
            warmUp.start();
        }
        // Picocli would load the SQL and time classes, and look for Groovy, at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        PrintWriter out = new PrintWriter(new StandardOutput(), true, StandardCharsets.UTF_8);
        System.exit(execute(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
    }

    /** Runs one command line, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter errors, String... arguments) {
        CommandLine line = new CommandLine(root());
        addCommands(line, arguments.length == 0 ? "" : arguments[0]);
        line.setOut(out).setErr(errors).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        line.setParameterExceptionHandler((refusal, _arguments) -> refuse(refusal, errors));
        line.setExecutionExceptionHandler((thrown, _command, _parsed) -> Failures.report(thrown, errors));
        if (arguments.length == 0) {
            line.usage(errors);
            return ExitStatus.BAD_INPUT;
        }
        try {
            int status = line.execute(arguments);
            return out.checkError() && status == ExitStatus.DONE
                    ? Failures.report(new IOException("cannot write to standard output"), errors)
                    : status;
        } catch (VirtualMachineError | LinkageError thrown) {
            return Failures.report(thrown, errors);
        }
    }

    private static CommandSpec root() {
        CommandSpec root = CommandSpec.create().name("worldtube").versionProvider(() ->
                new String[] {"worldtube " + Product.version(), "kernels: " + Methods.kernels()});
        root.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version, and the kernels in use.")
                .build());
        root.usageMessage()
                .description("Adaptive space-time finite elements for advection-dominated transport.")
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "",
                        "Exit status: 0 done, 1 the run failed, 2 bad input, 3 a limit came first.",
                        "To begin:    worldtube example bump > bump.toml && worldtube run bump.toml");
        return root;
    }

    /** Reading a command's annotations takes time, so the others are added only where they may be listed. */
    private static void addCommands(CommandLine line, String called) {
        for (Map.Entry<String, Class<?>> command : COMMANDS) {
            if (command.getKey().equals(called) && command.getValue() != CompletionCommand.class) {
                line.addSubcommand(called, command.getValue());
                return;
            }
        }
        for (Map.Entry<String, Class<?>> command : COMMANDS) {
            line.addSubcommand(command.getKey(), command.getValue());
        }
    }

    private static int refuse(ParameterException refusal, PrintWriter errors) {
        errors.println("worldtube: " + refusal.getMessage());
        UnmatchedArgumentException.printSuggestions(refusal, errors);
        errors.println("See '" + refusal.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }
}
