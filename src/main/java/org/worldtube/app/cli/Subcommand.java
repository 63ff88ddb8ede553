package org.worldtube.app.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command and its two streams. Its result is an {@link ExitStatus}. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter errors() {
        return spec.commandLine().getErr();
    }

    void note(String note) {
        errors().println("worldtube: note: " + note);
    }

    void warn(String warning) {
        errors().println("warning: " + warning);
    }
}
