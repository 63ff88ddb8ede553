package org.worldtube.app.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.run.StudyRun;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Summary.Status;
import org.worldtube.support.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code worldtube run}. */
@Command(name = "run", description = "Solve a case level by level, print the table and write the results.")
final class RunCommand extends CaseCommand {
    private static final int MAX_THREADS = 4096;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; results/CASE by default.")
    private @Nullable Path folder;

    @Option(names = "--resume", description = "Go on from the checkpoint in the output folder.")
    private boolean resume;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Use at most so many threads; the results are the same. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        Threads.limit(threads);
        Case study = readCase();
        Status end = StudyRun.run(
                study,
                folder == null ? Path.of("results", study.name()) : folder,
                resume ? StudyRun.Start.FROM_CHECKPOINT : StudyRun.Start.ANEW,
                out(),
                errors());
        return end == Status.DONE ? ExitStatus.DONE : ExitStatus.LIMIT_REACHED;
    }
}
