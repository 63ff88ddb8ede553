package org.worldtube.app.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.run.StudyRun;
import org.worldtube.output.Summary.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code worldtube run}. */
@Command(name = "run", description = "Solve a case level by level, print the table and write the results.")
final class RunCommand extends SolvingCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; results/CASE by default.")
    private @Nullable Path folder;

    @Option(names = "--resume", description = "Go on from the checkpoint in the output folder.")
    private boolean resume;

    @Override
    public Integer call() {
        limitThreads();
        Case study = readCase();
        Status end = StudyRun.run(
                study,
                folder == null ? Path.of("results", study.name()) : folder,
                resume ? StudyRun.Start.FROM_CHECKPOINT : StudyRun.Start.ANEW,
                out(),
                errors());
        return ExitStatus.of(end);
    }
}
