package org.worldtube.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher with a real JVM, and in the place of Worldtube a program that prints its garbage collectors. */
@DisabledOnOs(OS.WINDOWS)
class CollectorTest {
    private static final Path DIST = Path.of(System.getProperty("worldtube.root"), "src/main/dist");

    @TempDir
    private Path folder;

    /** The program. */
    static final class Report {
        private Report() {}

        public static void main(String[] arguments) {
            ManagementFactory.getGarbageCollectorMXBeans()
                    .forEach(collector -> System.out.println(collector.getName()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "WORLDTUBE_JAVA_OPTS, -Xmx1g -XX:+UseGCOverheadLimit, MarkSweepCompact",
        "WORLDTUBE_JAVA_OPTS, -Xmx1g -XX:+UseG1GC, G1 Old",
        "WORLDTUBE_JAVA_OPTS, @options, PS MarkSweep",
        "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, PS MarkSweep",
        "JDK_JAVA_OPTIONS, -XX:+UseG1GC, G1 Old",
        "_JAVA_OPTIONS, -XX:+UseParallelGC, PS MarkSweep"
    })
    void theUsersCollectorReplacesOurs(String variable, String options, String expected) throws Exception {
        install();
        Files.writeString(folder.resolve("options"), "-XX:+UseParallelGC\n");
        ProcessBuilder builder = new ProcessBuilder("sh", "bin/worldtube")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.contains("JAVA"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put(variable, options);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), out);
        assertTrue(out.contains(expected), out);
    }

    private void install() throws IOException {
        for (String name : List.of("bin/worldtube", "lib/jvm.options")) {
            Files.createDirectories(folder.resolve(name).getParent());
            // Recording a class-data archive would take seconds.
            Files.writeString(
                    folder.resolve(name), Files.readString(DIST.resolve(name)).replace("(record_classes)", "true"));
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Main-Class", Report.class.getName());
        manifest.getMainAttributes()
                .putValue(
                        "Class-Path",
                        Report.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString());
        new JarOutputStream(Files.newOutputStream(folder.resolve("lib/worldtube.jar")), manifest).close();
    }
}
