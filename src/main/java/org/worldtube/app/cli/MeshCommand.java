package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.domain.CoastSummary;
import org.worldtube.app.domain.Coasts;
import org.worldtube.app.domain.DomainSummary;
import org.worldtube.app.domain.FileFacts;
import org.worldtube.app.domain.TableSummary;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code worldtube mesh}. */
@Command(name = "mesh", description = "Check a domain file or a data file, and show what it holds.")
final class MeshCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A .msh, .vtu, .mesh, .ele, .node, .poly, .smesh, GeoJSON or NetCDF file, or a table in time.")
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

    @Option(names = "--feature", paramLabel = "NAME", description = "A feature of a GeoJSON file; * for all.")
    private List<String> features = new ArrayList<>();

    @Override
    public Integer call() {
        if (!features.isEmpty() && !Waters.isGeoJson(file)) {
            throw new BadInputException(file + ": only a GeoJSON file has features to pick from");
        }
        FileFacts facts = read(this::note);
        out().println(json ? facts.json() : facts.text());
        return ExitStatus.DONE;
    }

    private FileFacts read(Consumer<String> notes) {
        boolean hasArrays = boundaryArray != null || regionArray != null;
        if (!hasArrays && Coasts.isCoast(file)) {
            return CoastSummary.of(file, features, notes);
        }
        if (!hasArrays && TableSummary.isNamedLikeOne(file)) {
            return TableSummary.of(file, notes);
        }
        return DomainSummary.of(Domain.read(file, boundaryArray, regionArray), notes)
                .facts();
    }
}
