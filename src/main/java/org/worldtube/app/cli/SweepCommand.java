package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code worldtube sweep}. */
@Command(name = "sweep", description = "Run a case for every combination of some values; again, it resumes.")
final class SweepCommand extends SolvingCommand {
    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=A,B,C",
            description = "A key and its values, each as for --set. Commas in brackets or quotes belong to a value.")
    private List<String> varied = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; results/CASE-sweep by default.")
    private @Nullable Path folder;

    /** A sweep always resumes, but the messages of its runs advise this flag. */
    @Option(names = "--resume", hidden = true)
    boolean resume;

    @Override
    public Integer call() {
        limitThreads();
        Sweep sweep = new Sweep(this::readCaseWith, varied, errors());
        return ExitStatus.of(sweep.run(
                folder == null ? Path.of("results", sweep.name() + "-sweep") : folder, out(), Failures::describe));
    }
}
