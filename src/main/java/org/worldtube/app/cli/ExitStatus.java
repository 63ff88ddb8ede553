package org.worldtube.app.cli;

import org.worldtube.output.Summary.Status;

/** What the process tells its caller. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    /** A limit came before the tolerance; the results so far are all written. */
    static final int LIMIT_REACHED = 3;

    private ExitStatus() {}

    static int of(Status end) {
        return end == Status.DONE ? DONE : end == Status.LIMIT_REACHED ? LIMIT_REACHED : FAILED;
    }
}
