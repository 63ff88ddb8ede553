package org.worldtube.app.run;

import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar with a running clock, on the line below the table. */
final class TerminalProgress implements Progress {
    private static final int WIDTH = 72;
    private static final int STEPS = 100;
    private static final int REFRESH_MILLIS = 250;
    private static final int NAME_WIDTH = 20;
    private static final String ERASE_LINE = "\r\033[K";
    /** Wrapping is off while the bar is drawn, so that a narrow window cuts it short and one erase clears it. */
    private static final String NO_WRAP = "\033[?7l";

    private static final String WRAP = "\033[?7h";

    private final Line line;
    private final ProgressBar bar;

    private TerminalProgress(PrintWriter errors) {
        line = new Line(errors);
        bar = ProgressBar.builder()
                .setTaskName("")
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REFRESH_MILLIS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(line)
                .build();
    }

    /** Its type is the interface, so that a run in a pipe loads none of this. */
    static Progress start(PrintWriter errors) {
        return new TerminalProgress(errors);
    }

    @Override
    public void step(String name, double share) {
        bar.stepTo((long) (STEPS * share)).setExtraMessage(name + " ".repeat(Math.max(0, NAME_WIDTH - name.length())));
        bar.refresh();
    }

    @Override
    public void print(Runnable printing) {
        line.aside(printing);
    }

    @Override
    public void close() {
        line.close();
        bar.close();
    }

    private static final class Line implements ProgressBarConsumer {
        private final PrintWriter errors;
        private boolean closed;

        Line(PrintWriter errors) {
            this.errors = errors;
        }

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public synchronized void accept(String text) {
            if (!closed) {
                errors.print(ERASE_LINE + NO_WRAP + text + WRAP);
                errors.flush();
            }
        }

        synchronized void aside(Runnable printing) {
            accept("");
            printing.run();
        }

        @Override
        public synchronized void close() {
            accept("");
            closed = true;
        }
    }
}
