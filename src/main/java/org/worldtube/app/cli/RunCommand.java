package org.worldtube.app.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.run.StudyRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code worldtube run}. */
@Command(name = "run", description = "Solve a case level by level, print the table and write the results.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder; results/CASE by default.")
    private @Nullable Path folder;

    @Option(names = "--resume", description = "Go on from the checkpoint in the output folder.")
    private boolean resume;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        threads.apply();
        Case study = caseOptions.read();
        StudyRun.End end = StudyRun.run(
                study,
                folder == null ? Path.of("results", study.name()) : folder,
                resume ? StudyRun.Start.FROM_CHECKPOINT : StudyRun.Start.ANEW,
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
        return end == StudyRun.End.DONE ? ExitStatus.DONE : ExitStatus.LIMIT_REACHED;
    }
}
