package org.worldtube.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import org.worldtube.adapt.MemoryLimitException;
import org.worldtube.app.text.Advice;
import org.worldtube.fem.SolverException;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Heap;
import org.worldtube.support.TextFiles;

/** Turns whatever a command throws into one message and an exit status. */
final class Failures {
    private Failures() {}

    static int report(Throwable thrown, PrintWriter errors) {
        errors.println("worldtube: " + describe(thrown));
        errors.flush();
        if (thrown instanceof BadInputException) {
            return ExitStatus.BAD_INPUT;
        }
        return thrown instanceof MemoryLimitException ? ExitStatus.LIMIT_REACHED : ExitStatus.FAILED;
    }

    static String describe(Throwable thrown) {
        if (thrown instanceof BadInputException || thrown instanceof SolverException) {
            return String.valueOf(thrown.getMessage());
        }
        if (thrown instanceof MemoryLimitException) {
            return thrown.getMessage() + "; " + Advice.MORE_MEMORY;
        }
        if (thrown instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + Heap.bytes() / 1_000_000 + " MB; " + Advice.MORE_MEMORY;
        }
        if (thrown instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            boolean hasOwnMessage = !unchecked.getCause().toString().equals(unchecked.getMessage());
            return hasOwnMessage ? String.valueOf(unchecked.getMessage()) : describe(unchecked.getCause());
        }
        if (thrown instanceof FileSystemException failure && failure.getReason() == null) {
            return failure.getMessage() + ": " + TextFiles.reason(failure);
        }
        if (thrown instanceof IOException && thrown.getMessage() != null) {
            return thrown.getMessage();
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        return "internal error: " + thrown + (trace.length > 0 ? " in " + trace[0] : "");
    }
}
