package org.worldtube.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code worldtube example}. */
@Command(name = "example", description = "List the bundled cases, or print one.")
final class ExampleCommand implements Callable<Integer> {
    private static final String EXTENSION = ".toml";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A case from the list, or a file that one reads.")
    private String name = "";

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
            spec.commandLine().getOut().printf("%-" + width + "s  %s%n", shortName(file), summary);
        }
    }

    private void print(List<String> files) throws IOException {
        List<String> names = new ArrayList<>();
        for (String file : files) {
            names.add(shortName(file));
        }
        String known = Spelling.match(shortName(name), names)
                .orElseThrow(() -> new BadInputException(
                        Spelling.unknown("example", name, names) + "; 'worldtube example' lists them"));
        String text = textOf(files.get(names.indexOf(known)));
        spec.commandLine().getOut().print(text);
        String folder = known.substring(0, known.lastIndexOf('/') + 1);
        PrintWriter errors = spec.commandLine().getErr();
        for (String file : files) {
            String relative = file.startsWith(folder) ? file.substring(folder.length()) : file;
            if (text.contains("\"" + relative + "\"")) {
                errors.println("This case reads a file. Save it too: worldtube example " + file + " > " + relative);
            }
        }
    }

    private static String shortName(String file) {
        return file.endsWith(EXTENSION) ? file.substring(0, file.length() - EXTENSION.length()) : file;
    }

    private static String textOf(String file) throws IOException {
        return new String(BundledFiles.read(file), StandardCharsets.UTF_8);
    }
}
