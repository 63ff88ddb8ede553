package org.worldtube.app.cli;

import java.util.concurrent.Callable;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code worldtube run}. */
@Command(name = "run", description = "Solve a case level by level, print the table and write the results.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        threads.apply();
        Case study = caseOptions.read();
        boolean missed = false;
        for (Level level : study.study()) {
            spec.commandLine().getOut().println(level.row());
            missed = study.stopping().isMissedBy(level);
        }
        return missed ? ExitStatus.LIMIT_REACHED : ExitStatus.DONE;
    }
}
