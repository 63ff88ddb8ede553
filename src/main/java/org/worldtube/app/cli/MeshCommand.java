package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.worldtube.app.domain.DomainSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code worldtube mesh}. */
@Command(name = "mesh", description = "Check a domain file, and show its size and its boundary names.")
final class MeshCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A .msh, .vtu, .mesh, .ele, .node, .poly or .smesh file.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        DomainSummary summary =
                DomainSummary.of(file, note -> spec.commandLine().getErr().println("worldtube: note: " + note));
        spec.commandLine().getOut().println(json ? summary.json() : summary.text());
        return ExitStatus.DONE;
    }
}
