package org.worldtube.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.support.internal.Parallel;

/** Runs a case on one thread, and samples how much of its time is spent where further threads could not help. */
public final class SerialShare {
    private static final long MILLISECONDS_APART = 5;

    private SerialShare() {}

    public static void main(String[] arguments) throws InterruptedException {
        Parallel.limitThreads(1);
        Thread study = new Thread(() -> CaseReader.read(
                        Path.of(arguments[0]), List.of(arguments).subList(1, arguments.length))
                .study()
                .forEach(_level -> {}));
        study.start();
        double total = 0;
        double serial = 0;
        double factors = 0;
        // A sample waits for a long loop or a collection to end, so it counts by the time since the last one.
        for (long last = System.nanoTime(); study.isAlive(); study.join(MILLISECONDS_APART)) {
            StackTraceElement[] stack = study.getStackTrace();
            long elapsed = System.nanoTime() - last;
            last += elapsed;
            total += elapsed;
            if (count(stack, Parallel.class, "each") == count(stack, Parallel.class, "both")) {
                serial += elapsed;
            } else if (count(stack, IncompleteLu.class, "") > 0) {
                factors += elapsed;
            }
        }
        System.out.println("serial,factors\n" + serial / total + "," + factors / total);
    }

    private static long count(StackTraceElement[] stack, Class<?> type, String method) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getClassName().equals(type.getName())
                        && frame.getMethodName().startsWith(method))
                .count();
    }
}
