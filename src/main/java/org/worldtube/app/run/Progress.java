package org.worldtube.app.run;

import java.io.PrintWriter;

/** Says on standard error what a run is doing. */
interface Progress extends AutoCloseable {
    /** A bar if standard error is a terminal, and otherwise plain lines. */
    static Progress on(PrintWriter errors) {
        boolean terminal = Boolean.getBoolean("worldtube.terminal") && !"dumb".equals(System.getenv("TERM"));
        return terminal ? TerminalProgress.start(errors) : new PlainProgress(errors);
    }

    /** Names the step that begins, and the fraction of the study, from 0 to 1, that lies behind it. */
    void step(String name, double share);

    /** Lets {@code printing} write whole lines to either stream. */
    void print(Runnable printing);

    @Override
    void close();
}
