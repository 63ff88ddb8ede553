package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a case. */
abstract class CaseCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "CASE.toml", description = "The case file.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a key of the case, as in method.degree=3. The value is TOML, a bare word is a"
                    + " string, and an empty value removes the key.")
    private List<String> overrides = new ArrayList<>();

    Case readCase() {
        Case read = readCaseWith(List.of());
        read.notes().forEach(this::note);
        return read;
    }

    /** With more settings after those of {@code --set}. */
    Case readCaseWith(List<String> more) {
        return CaseReader.read(
                file, Stream.concat(overrides.stream(), more.stream()).toList());
    }
}
