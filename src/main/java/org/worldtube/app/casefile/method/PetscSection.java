package org.worldtube.app.casefile.method;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.BadInputException;
import org.worldtube.natives.petsc.PetscSettings;
import org.worldtube.natives.petsc.PetscSolver;
import org.worldtube.natives.petsc.Preconditioner;

/** The keys of {@code [solver]} for {@code kind = "petsc"}. Their paths are relative to the working folder. */
final class PetscSection {
    static final List<String> KEYS = List.of("ranks", "launcher", "preconditioner", "options", "scratch", "worker");

    private static final int MAX_RANKS = 100_000;
    private static final String WORKER_VARIABLE = "WORLDTUBE_PETSC_WORKER";

    private PetscSection() {}

    static Solver read(Section section, Discretization discretization) {
        PetscSettings settings = new PetscSettings(
                section.integer("ranks", 1, 1, MAX_RANKS),
                launcher(section.valueOr("launcher", "mpiexec")),
                Preconditioner.valueOf(
                        section.choice("preconditioner", "hypre", "mumps").toUpperCase(Locale.ROOT)),
                section.value("options").map(PetscSection::options).orElse(List.of()),
                path(section.valueOr("scratch", defaultScratch())),
                worker(section));
        Solver solver = new PetscSolver(settings, System.err::println);
        try {
            solver.check(discretization);
        } catch (BadInputException otherSpace) {
            throw section.error("kind", otherSpace.getMessage() + "; use that space, or kind = \"auto\"");
        }
        return solver;
    }

    /** A string is taken only if it is one word, since no shell will ever split it. */
    private static List<String> launcher(Value value) {
        List<String> words = words(value);
        boolean shellString = value.entry().content() instanceof String text && text.contains(" ");
        if (shellString || words.isEmpty() || words.get(0).isBlank()) {
            throw value.expected("a list of words, as in [\"mpiexec\", \"--oversubscribe\"]");
        }
        return words;
    }

    /** Text that begins with a dash is split at spaces. Other text is a value, such as a path, and stays whole. */
    private static List<String> options(Value value) {
        List<String> options = words(value).stream()
                .map(String::strip)
                .flatMap(text -> text.startsWith("-") ? Stream.of(text.split("\\s+")) : Stream.of(text))
                .filter(word -> !word.isEmpty())
                .toList();
        if (!options.isEmpty() && !options.get(0).startsWith("-")) {
            throw value.expected("PETSc's options with their dashes, as in [\"-ksp_max_it\", \"500\"]");
        }
        return options;
    }

    /** One string, or a list in which a number stands for its digits. */
    private static List<String> words(Value value) {
        List<Value> items = value.entry().content() instanceof String ? List.of(value) : value.list();
        return items.stream().map(PetscSection::word).toList();
    }

    private static String word(Value item) {
        String word = item.word();
        if (word.indexOf('\0') >= 0) {
            throw item.error("holds a null character");
        }
        return word;
    }

    /** On a cluster the folder that a job starts in is shared, and the temporary one is not. */
    private static String defaultScratch() {
        return Files.isWritable(Path.of(".")) ? "." : System.getProperty("java.io.tmpdir");
    }

    private static Optional<Path> worker(Section section) {
        String named = System.getenv().getOrDefault(WORKER_VARIABLE, "");
        return section.has("worker") || !named.isEmpty()
                ? Optional.of(path(section.valueOr("worker", named)))
                : Optional.empty();
    }

    private static Path path(Value value) {
        return value.path().toAbsolutePath().normalize();
    }
}
