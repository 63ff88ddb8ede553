package org.worldtube.app.run;

import java.io.PrintWriter;

/** Lines for a log. Quick steps get none, since the table already has a line for each. */
final class PlainProgress implements Progress {
    private static final long QUIET_NANOS = 5_000_000_000L;

    private final PrintWriter errors;
    private long lastLine = System.nanoTime();

    PlainProgress(PrintWriter errors) {
        this.errors = errors;
    }

    @Override
    public void step(String name, double share) {
        if (System.nanoTime() - lastLine > QUIET_NANOS) {
            errors.println(name + " (" + (int) (100 * share) + " % of the way)");
            errors.flush();
            lastLine = System.nanoTime();
        }
    }

    @Override
    public void print(Runnable printing) {
        printing.run();
    }

    @Override
    public void close() {}
}
