package org.worldtube.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real scripts in a small checkout, with stand-ins for Maven and Java that report their calls. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    private static final String MAVEN = """
        #!/bin/sh
        echo chatter
        echo built >>builds
        [ ! -e broken ] || exit 1
        [ ! -e slow ] || sleep 1
        mkdir -p src/target/lib
        touch src/target/worldtube.jar src/target/lib/library.jar
        """;

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        for (String name : List.of("worldtube", "src/main/dist/bin/worldtube", "src/main/dist/lib/jvm.options")) {
            write(checkout.resolve(name), Files.readString(ROOT.resolve(name)));
        }
        for (String name : List.of("pom.xml", "fem/pom.xml", "fem/src/main/A.java", "examples/a.toml")) {
            write(checkout.resolve(name), "");
        }
        write(folder.resolve("bin/mvn"), MAVEN);
        write(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 3\n");
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/worldtube"));
    }

    /** The Linux form of script gives a command a terminal. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void tellsTheWidthOfATerminalAndNoneForAPipe() throws Exception {
        Process process = start(
                List.of("script", "-qec", "stty cols 57; bin/link run </dev/null; bin/link run | cat", "/dev/null"));
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(
                List.of("-Dworldtube.columns=57", "-Dworldtube.columns=0"),
                out.lines().filter(line -> line.contains("worldtube.columns")).toList());
    }

    @Test
    void passesArgumentsAndStatusAndKeepsTheBuildOffStandardOutput() throws Exception {
        Process process = start("run", "my case.toml", "--set", "problem.source=x * y");
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(3, process.waitFor());
        assertTrue(out.startsWith("@") && out.contains("\n-Xmx1g\n-Xss2m\n-jar\n"), out);
        assertTrue(out.endsWith("worldtube.jar\nrun\nmy case.toml\n--set\nproblem.source=x * y\n"), out);
    }

    /** The real Java tells the encoding in which it takes file names. */
    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=C", "LANG=C.UTF-8 LC_TIME=xx_XX"})
    @EnabledOnOs(OS.LINUX)
    void fileNamesAreUtf8WhereTheLocaleIsMissing(String locale) throws Exception {
        write(
                folder.resolve("bin/java"),
                "#!/bin/sh\ncase $* in *' probe') exec '" + System.getProperty("java.home")
                        + "/bin/java' -XshowSettings:properties -version 2>&1 ;; esac\n");
        Process process = start(List.of("sh", "-c", "unset LC_ALL LC_CTYPE; " + locale + " bin/link probe"));
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertTrue(out.contains("sun.jnu.encoding = UTF-8"), out);
    }

    @Test
    void buildsAgainOnlyWhenWhatItUsesHasChanged() throws Exception {
        assertEquals(1, buildsAfter("run"));
        assertEquals(1, buildsAfter("run"));
        ageAll();
        write(checkout.resolve("examples/a.toml"), "changed");
        assertEquals(1, buildsAfter("run"));
        assertEquals(2, buildsAfter("example"));
        ageAll();
        Files.delete(checkout.resolve("fem/src/main/A.java"));
        assertEquals(3, buildsAfter("run"));
    }

    @Test
    void twoThatStartTogetherBuildOnce() throws Exception {
        write(checkout.resolve("slow"), "");
        Process other = start("run");
        assertEquals(1, buildsAfter("run"));
        assertEquals(3, other.waitFor());
        assertEquals(1, buildsAfter("run"));
    }

    @Test
    void recoversFromAFailedBuildAndADeadHolderOfTheLock() throws Exception {
        write(checkout.resolve("broken"), "");
        Process failed = start("run");
        assertEquals(1, failed.waitFor());
        Files.delete(checkout.resolve("broken"));
        Files.createSymbolicLink(checkout.resolve("target/image.lock"), Path.of(Long.toString(failed.pid())));
        assertEquals(2, buildsAfter("run"));
    }

    private int buildsAfter(String command) throws Exception {
        assertEquals(3, start(command).waitFor());
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private Process start(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(folder.resolve("bin/link").toString()));
        command.addAll(List.of(arguments));
        return start(command);
    }

    private Process start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("WORLDTUBE_JAVA_OPTS", "-Xmx1g -Xss2m");
        return builder.start();
    }

    /** File times are coarse, so a change right after a build could otherwise look as old as the build. */
    private void ageAll() throws IOException {
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
            }
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    }
}
