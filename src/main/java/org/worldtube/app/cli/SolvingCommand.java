package org.worldtube.app.cli;

import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Threads;
import picocli.CommandLine.Option;

/** A command that solves a case. */
abstract class SolvingCommand extends CaseCommand {
    private static final int MAX_THREADS = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Use at most so many threads; the results are the same. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    void limitThreads() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        Threads.limit(threads);
    }
}
