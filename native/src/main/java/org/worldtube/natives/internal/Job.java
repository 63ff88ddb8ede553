package org.worldtube.natives.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A scratch folder and the launcher that works on it: of MPI or of a JVM. Neither outlives this object or the JVM, however that ends.
 *
 * <p>Three things see to it. {@link #close} runs on the way out, and on a signal as a shutdown hook. A killed JVM
 * closes the pipe to a small shell, which then stops the launcher and removes the folder. And every MPI rank ends by itself
 * once the folder is gone.
 */
public final class Job implements AutoCloseable {
    /** The last line that it has read is the launcher's process, or empty. Files that are open can delay removal on NFS. */
    private static final String JANITOR = """
            trap '' HUP INT TERM
            launcher=
            while read -r line; do launcher=$line; done
            [ -z "$launcher" ] || kill "$launcher"
            for attempt in 1 2 3 4 5; do rm -rf -- "$1" && break; sleep 1; done
            """;

    private static final Path SETSID = Path.of("/usr/bin/setsid");

    private static final int GRACE_SECONDS = 5;

    private final Path folder;
    private final Process janitor;
    private final Thread hook = new Thread(this::end, "worldtube-cleanup");
    private @Nullable Process launcher;
    private boolean ended;

    /** Makes a new folder in {@code parent}, whose name begins with the prefix. */
    public Job(Path parent, String prefix) throws IOException {
        folder = Files.createTempDirectory(parent.toAbsolutePath(), prefix);
        List<String> command = inOwnSession(List.of("/bin/sh", "-c", JANITOR, "worldtube-janitor", folder.toString()));
        try {
            janitor = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException failure) {
            Files.delete(folder);
            throw failure;
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public Path folder() {
        return folder;
    }

    public synchronized Process launch(ProcessBuilder builder) throws IOException {
        if (ended) {
            throw new IOException("the run is being stopped");
        }
        Process started = builder.command(inOwnSession(builder.command())).start();
        launcher = started;
        tellJanitor(Long.toString(started.pid()));
        started.getOutputStream().close();
        return started;
    }

    @Override
    public void close() {
        end();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook finds nothing left to do.
        }
    }

    private synchronized void end() {
        if (ended) {
            return;
        }
        ended = true;
        boolean interrupted = Thread.interrupted();
        if (launcher != null) {
            stop(launcher);
        }
        try {
            tellJanitor("");
            janitor.getOutputStream().close();
        } catch (IOException janitorIsGone) {
            // Somebody has killed it, which leaves the folder to them.
        }
        janitor.onExit().join();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Asks first, so that the launcher can stop the ranks on other nodes and remove its own files. */
    private static void stop(Process launcher) {
        if (!launcher.isAlive()) {
            return;
        }
        List<ProcessHandle> family = launcher.descendants().toList();
        launcher.toHandle().destroy();
        launcher.onExit()
                .completeOnTimeout(launcher, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        launcher.toHandle().destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
    }

    /**
     * Keeps signals to the JVM's process group away: a kill would take the janitor too, and mpiexec answers Ctrl-C and a
     * further signal by leaving its shared memory behind.
     */
    private static List<String> inOwnSession(List<String> command) {
        List<String> words = new ArrayList<>(Files.isExecutable(SETSID) ? List.of(SETSID.toString()) : List.of());
        words.addAll(command);
        return words;
    }

    private void tellJanitor(String line) throws IOException {
        OutputStream pipe = janitor.getOutputStream();
        pipe.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
        pipe.flush();
    }
}
