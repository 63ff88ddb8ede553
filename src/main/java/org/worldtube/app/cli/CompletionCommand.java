package org.worldtube.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code worldtube completion}. */
@Command(name = "completion", description = "Print the completion script for Bash and Zsh.")
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        return ExitStatus.DONE;
    }
}
