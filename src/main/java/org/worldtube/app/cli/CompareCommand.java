package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.worldtube.app.compare.Comparison;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Terminal;
import org.worldtube.output.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code worldtube compare}. */
@Command(name = "compare", description = "Overlay several studies in one table, one figure and one page.")
final class CompareCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The output folders of the studies.")
    private List<Path> studies = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write; results/compare by default.")
    private Path folder = Path.of("results", "compare");

    @Override
    public Integer call() {
        Comparison comparison = Comparison.of(studies, this::warn);
        comparison.caveat().ifPresent(this::warn);
        Path page;
        try (OutputFolder output = OutputFolder.open(folder, Advice.OTHER_FOLDER, this::warn)) {
            page = comparison.writeTo(output);
        }
        out().print(comparison.table().plain(Terminal.width()));
        out().flush();
        errors().println("compare: the page is " + page);
        return ExitStatus.DONE;
    }
}
