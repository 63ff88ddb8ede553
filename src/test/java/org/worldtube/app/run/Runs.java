package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.worldtube.app.cli.Main;

/** Runs the command line, in this process or another, and reads what it leaves. */
final class Runs {
    /** Small enough that a level takes milliseconds. */
    static final String PULSE = """
            [define]
            pulse = "exp(-60*((x-0.5)^2 + (y-0.3-0.4*t)^2))"
            [problem]
            velocity = [0, 0.4]
            initial = "pulse"
            exact = "pulse"
            end_time = 1
            [domain]
            box = [[0, 1], [0, 1]]
            cells = [4, 4, 2]
            [method]
            degree = 1
            [adapt]
            levels = 2
            [output]
            frames = 3
            report = false
            """;

    record Result(int status, String out, String errors) {
        Result expect(int expected, String... messages) {
            assertEquals(expected, status, errors);
            for (String message : messages) {
                assertTrue(errors.contains(message), errors);
            }
            assertTrue(!errors.contains("Exception") && !errors.contains("\tat "), errors);
            return this;
        }
    }

    private Runs() {}

    static Path write(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("case.toml"), text);
    }

    /** The arguments of a run. An extra word is an option if it begins with dashes, and otherwise a setting. */
    static List<String> arguments(Path file, Path out, String... extras) {
        List<String> words = new ArrayList<>(List.of("run", file.toString(), "--out", out.toString()));
        for (String extra : extras) {
            words.addAll(extra.startsWith("--") ? List.of(extra) : List.of("--set", extra));
        }
        return words;
    }

    static Result run(Path file, Path out, String... extras) {
        return execute(arguments(file, out, extras).toArray(String[]::new));
    }

    static Result execute(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(errors), arguments);
        return new Result(status, out.toString(), errors.toString());
    }

    /** The product in a JVM of its own, started through the words of {@code wrapper}. */
    static ProcessBuilder process(List<String> wrapper, List<String> javaOptions, List<String> arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    /** For a process that says little on standard error. */
    static Result await(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.waitFor(), out, errors);
    }

    /** Skips the test if a command fails, except in CI. */
    static void require(String... command) throws InterruptedException {
        boolean works;
        try {
            works = await(new ProcessBuilder(command).start()).status() == 0;
        } catch (IOException missing) {
            works = false;
        }
        assertTrue(works || !"true".equals(System.getenv("CI")), "CI needs " + List.of(command));
        assumeTrue(works, "needs " + List.of(command));
    }

    static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    /** The lines of convergence.csv without their two times. */
    static List<String> table(Path out) throws IOException {
        return Files.readAllLines(out.resolve("convergence.csv")).stream()
                .skip(1)
                .map(line -> line.replaceFirst("^((?:[^,]*,){10}[^,]*),[^,]*,[^,]*", "$1"))
                .toList();
    }

    /** Every file below a folder but the lock, with a hash of its bytes. */
    static Map<String, Integer> files(Path folder) throws IOException {
        Map<String, Integer> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                files.put(folder.relativize(path).toString(), Arrays.hashCode(Files.readAllBytes(path)));
            }
        }
        files.remove(".worldtube-lock");
        return files;
    }

    static String resource(String name) throws IOException {
        return Files.readString(resources().resolve(name));
    }

    static Path resources() {
        return Path.of(System.getProperty("worldtube.root"), "src/test/resources/org/worldtube/app/run");
    }
}
