package org.worldtube.natives.tetgen;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.worldtube.mesh.BadInputException;
import org.worldtube.natives.internal.Job;

/** Runs one request in a JVM of its own, since TetGen may crash or never end, and is not thread-safe. */
final class ChildJvm {
    private static final String INSTALL =
            "install it and a C++ compiler (on Debian or Ubuntu: apt install g++ libtet1.5-dev),"
                    + " then build Worldtube again with mvn clean package";
    private static final String LOG = "log";

    private ChildJvm() {}

    static boolean hasWrapper() {
        return Child.class.getResource(Child.LIBRARY) != null;
    }

    /** Throws {@link BadInputException}, beginning with {@code subject}, if TetGen is missing or does not succeed. */
    static Reply run(Request request, Duration limit, String subject) {
        try (InputStream wrapper = Child.class.getResourceAsStream(Child.LIBRARY)) {
            if (wrapper == null) {
                throw new BadInputException(
                        subject + ": this needs TetGen, which was not there when Worldtube was built; " + INSTALL);
            }
            try (Job job = new Job(Path.of(System.getProperty("java.io.tmpdir")), "worldtube-tetgen")) {
                Path folder = job.folder();
                Files.copy(wrapper, folder.resolve(Child.LIBRARY));
                Child.write(folder.resolve(Child.REQUEST), request);
                Process child = job.launch(command(folder));
                if (!child.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw new BadInputException(subject + ": TetGen did not finish within " + limit.toSeconds()
                            + " s; look for facets that nearly touch, or choose a larger size");
                }
                if (child.exitValue() != 0) {
                    throw new BadInputException(subject + ": " + explain(child.exitValue(), folder));
                }
                return (Reply) Child.read(folder.resolve(Child.REPLY));
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException("TetGen was interrupted", new InterruptedIOException("interrupted"));
        } catch (IOException failure) {
            throw new UncheckedIOException("TetGen could not be run: " + failure, failure);
        } catch (ClassNotFoundException | URISyntaxException broken) {
            throw new IllegalStateException(broken);
        }
    }

    private static ProcessBuilder command(Path folder) throws URISyntaxException {
        Path classes = Path.of(
                Child.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        // A signal then ends it at once, whatever TetGen is doing.
                        "-Xrs",
                        "-XX:+SuppressFatalErrorMessage",
                        "-XX:-CreateCoredumpOnCrash",
                        "-XX:-UsePerfData",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classes.toString(),
                        Child.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(LOG).toFile());
        // These are meant for the user's own JVM, and may name files or ports that the child cannot have.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder;
    }

    /** The codes are those of terminatetetgen in tetgen.h. */
    private static String explain(int status, Path folder) throws IOException {
        if (status == Child.NO_LIBRARY) {
            String cause = new String(Files.readAllBytes(folder.resolve(LOG)), StandardCharsets.UTF_8).strip();
            return "TetGen cannot be loaded (" + cause + "); " + INSTALL;
        }
        return switch (status - Child.GAVE_UP) {
            case 1 -> "TetGen ran out of memory; choose a larger size";
            case Child.SELF_INTERSECTION -> "TetGen found that the surface intersects itself";
            case 4, 5 -> "TetGen found vertices or facets that nearly touch";
            default ->
                "TetGen crashed (status " + status + "), as it does on a surface that intersects itself"
                        + " or has degenerate facets";
        };
    }
}
