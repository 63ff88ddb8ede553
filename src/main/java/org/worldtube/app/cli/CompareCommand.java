package org.worldtube.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.worldtube.app.compare.Comparison;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Terminal;
import org.worldtube.output.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code worldtube compare}. */
@Command(name = "compare", description = "Overlay several studies in one table and one page.")
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The output folders of the studies.")
    private List<Path> studies = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write; results/compare by default.")
    private Path folder = Path.of("results", "compare");

    @Override
    public Integer call() {
        PrintWriter errors = spec.commandLine().getErr();
        Consumer<String> warnings = warning -> errors.println("warning: " + warning);
        Comparison comparison = Comparison.of(studies, warnings);
        try (OutputFolder output = OutputFolder.open(folder, Advice.OTHER_FOLDER, warnings)) {
            comparison.writeTo(output);
        }
        spec.commandLine().getOut().print(comparison.table().plain(Terminal.width()));
        spec.commandLine().getOut().flush();
        errors.println("compare: the page is " + folder.resolve(Comparison.PAGE));
        return ExitStatus.DONE;
    }
}
