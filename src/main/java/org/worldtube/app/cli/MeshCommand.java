package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.domain.DomainSummary;
import org.worldtube.mesh.io.Domain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code worldtube mesh}. */
@Command(
        name = "mesh",
        description = "Check a domain file, and show its size, its boundaries, its regions and its data.")
final class MeshCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A .msh, .vtu, .mesh, .ele, .node, .poly or .smesh file.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(
            names = "--boundary-array",
            paramLabel = "NAME",
            description = "The cell array of a VTU file that numbers its boundaries.")
    private @Nullable String boundaryArray;

    @Option(
            names = "--region-array",
            paramLabel = "NAME",
            description = "The cell array of a VTU file that numbers its regions.")
    private @Nullable String regionArray;

    @Override
    public Integer call() {
        DomainSummary summary = DomainSummary.of(
                Domain.read(file, boundaryArray, regionArray),
                note -> spec.commandLine().getErr().println("worldtube: note: " + note));
        spec.commandLine().getOut().println(json ? summary.json() : summary.text());
        return ExitStatus.DONE;
    }
}
