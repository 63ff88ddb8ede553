package org.worldtube.app.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code worldtube example}. */
@Command(name = "example", description = "List the bundled cases, or print one.")
final class ExampleCommand extends Subcommand {
    private static final String EXTENSION = ".toml";

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A case from the list, or a file that one reads.")
    private String name = "";

    @Option(names = "--to", paramLabel = "FOLDER", description = "Save the case there, with the files that it reads.")
    private @Nullable Path target;

    @Override
    public Integer call() throws IOException {
        List<String> files = BundledFiles.names();
        if (name.isEmpty()) {
            list(files);
        } else {
            print(files);
        }
        return ExitStatus.DONE;
    }

    private void list(List<String> files) throws IOException {
        List<String> cases = files.stream()
                .filter(file -> file.endsWith(EXTENSION))
                .sorted(Comparator.comparing((String file) -> file.contains("/"))
                        .thenComparing(ExampleCommand::shortName))
                .toList();
        int width =
                cases.stream().mapToInt(file -> shortName(file).length()).max().orElse(1);
        for (String file : cases) {
            String firstLine = textOf(file).lines().findFirst().orElse("");
            String summary = firstLine.startsWith("#") ? firstLine.substring(1).strip() : "";
            out().printf("%-" + width + "s  %s%n", shortName(file), summary);
        }
    }

    private void print(List<String> files) throws IOException {
        List<String> names = files.stream().map(ExampleCommand::shortName).toList();
        String known = Spelling.match(shortName(name), names)
                .orElseThrow(() -> new BadInputException(
                        Spelling.unknown("example", name, names) + "; 'worldtube example' lists them"));
        String file = files.get(names.indexOf(known));
        String folder = known.substring(0, known.lastIndexOf('/') + 1);
        String text = textOf(file);
        List<String> needed = files.stream()
                .filter(other ->
                        other.startsWith(folder) && text.contains("\"" + other.substring(folder.length()) + "\""))
                .toList();
        if (target != null) {
            save(Stream.concat(Stream.of(file), needed.stream()).toList(), folder, target);
            return;
        }
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(file + " is not text; save it with --to FOLDER");
        }
        out().print(text);
        if (!needed.isEmpty()) {
            errors().println("This case reads " + String.join(" and ", needed)
                    + ". To save them all: worldtube example " + known + " --to FOLDER");
        }
    }

    /** A file that is there already, and differs, may be the user's work. */
    private void save(List<String> files, String folder, Path to) throws IOException {
        for (String file : files) {
            Path copy = to.resolve(file.substring(folder.length()));
            if (Files.exists(copy) && !Arrays.equals(Files.readAllBytes(copy), BundledFiles.read(file))) {
                throw new BadInputException(copy + " exists, and is not the example's; choose another folder");
            }
        }
        for (String file : files) {
            Path copy = to.resolve(file.substring(folder.length()));
            Files.createDirectories(copy.toAbsolutePath().getParent());
            Files.write(copy, BundledFiles.read(file));
            out().println(copy);
        }
    }

    private static String shortName(String file) {
        return file.endsWith(EXTENSION) ? file.substring(0, file.length() - EXTENSION.length()) : file;
    }

    private static String textOf(String file) throws IOException {
        return new String(BundledFiles.read(file), StandardCharsets.UTF_8);
    }
}
