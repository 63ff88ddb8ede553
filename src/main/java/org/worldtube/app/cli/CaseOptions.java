package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of every command that reads a case. */
final class CaseOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "CASE.toml", description = "The case file.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a key of the case, as in method.degree=3. The value is TOML, a bare word is a"
                    + " string, and an empty value removes the key.")
    private List<String> overrides = new ArrayList<>();

    Case read() {
        Case read = CaseReader.read(file, overrides);
        for (String note : read.notes()) {
            command.commandLine().getErr().println("worldtube: note: " + note);
        }
        return read;
    }
}
