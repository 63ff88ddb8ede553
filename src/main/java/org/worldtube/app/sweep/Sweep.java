package org.worldtube.app.sweep;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.compare.Comparison;
import org.worldtube.app.run.StudyRun;
import org.worldtube.app.text.Advice;
import org.worldtube.app.text.Spelling;
import org.worldtube.app.text.Terminal;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Summary.Status;

/** Runs a case for every combination of some values, each in a folder of its own, and compares the results. */
public final class Sweep {
    private final Function<List<String>, Case> reader;
    private final List<Combination> combinations;
    private final PrintWriter errors;
    /** Of the valid combinations. Their cases are read again when they run, since each holds a mesh. */
    private final Map<Combination, Map<String, String>> settings = new LinkedHashMap<>();
    /** Why a run has not ended well. */
    private final Map<Combination, String> shortfalls = new HashMap<>();

    private List<String> columns = List.of();
    private String name = "";

    /**
     * Reads every case, and runs none.
     *
     * @param reader reads the case with more {@code KEY=VALUE} settings
     * @param options each {@code KEY=A,B,C}
     * @throws BadInputException if some value is valid in no combination, as that of an unknown key is
     */
    public Sweep(Function<List<String>, Case> reader, List<String> options, PrintWriter errors) {
        this.reader = reader;
        this.errors = errors;
        combinations = Combination.all(options);
        Map<Combination, BadInputException> refused = new LinkedHashMap<>();
        for (Combination combination : combinations) {
            try {
                Case study = reader.apply(combination.assignments());
                settings.put(combination, study.settings());
                name = study.name();
                columns = study.output().columns();
            } catch (BadInputException refusal) {
                refused.put(combination, refusal);
            }
        }
        List<String> valid = settings.keySet().stream()
                .flatMap(combination -> combination.assignments().stream())
                .toList();
        refused.forEach((combination, refusal) -> {
            if (!valid.containsAll(combination.assignments())) {
                throw new BadInputException("with " + combination + ": " + refusal.getMessage(), refusal);
            }
        });
        settings.keySet().iterator().next().assignments().stream()
                .filter(Sweep::isDefinition)
                .forEach(this::requireDefined);
    }

    /** That of the case. */
    public String name() {
        return name;
    }

    /**
     * Keeps the runs that are finished, and goes on with the others.
     *
     * @param describe puts a run's failure into words
     * @return the worst end of any run
     */
    public Status run(Path path, PrintWriter out, Function<Throwable, String> describe) {
        try (OutputFolder folder = OutputFolder.open(path, Advice.OTHER_FOLDER, this::warn)) {
            // If this sweep is interrupted, the table of an earlier one must not pass for its own.
            combinations.forEach(combination -> shortfalls.put(combination, "may not have finished"));
            comparison(path).writeTo(folder);
            Status worst = Status.DONE;
            for (Combination combination : combinations) {
                errors.println("sweep: run " + (combinations.indexOf(combination) + 1) + " of " + combinations.size()
                        + ": " + combination);
                errors.flush();
                try {
                    shortfalls.remove(combination);
                    if (run(combination, path.resolve(combination.folder())) != Status.DONE) {
                        shortfalls.put(combination, "met a limit before its tolerance");
                        worst = worst == Status.DONE ? Status.LIMIT_REACHED : worst;
                    }
                } catch (RuntimeException | OutOfMemoryError failure) {
                    errors.println("worldtube: " + describe.apply(failure));
                    shortfalls.put(combination, "failed: " + describe.apply(failure));
                    worst = Status.FAILED;
                }
            }
            Comparison comparison = comparison(path);
            Path page = comparison.writeTo(folder);
            out.print(comparison.table().plain(Terminal.width()));
            out.flush();
            comparison.caveat().ifPresent(this::warn);
            remarks().forEach(remark -> errors.println("sweep: " + remark));
            errors.println("sweep: " + (combinations.size() - shortfalls.size()) + " of " + combinations.size()
                    + " runs are done; the page is " + page);
            return worst;
        }
    }

    static boolean isDefinition(String key) {
        return key.matches("(?is)define\\s*\\..*");
    }

    private Status run(Combination combination, Path folder) {
        Case study = reader.apply(combination.assignments());
        if (!study.settings().equals(settings.get(combination))) {
            throw new BadInputException(study.file() + " or its data changed while the sweep ran; run the sweep again");
        }
        study.notes().forEach(note -> errors.println("worldtube: note: " + note));
        if (!StoredRun.isOf(study.settings(), folder)) {
            return StudyRun.run(study, folder, StudyRun.Start.ANEW, errors, errors);
        }
        Optional<Status> end = StoredRun.end(study, folder);
        end.ifPresent(_status -> errors.println(study.name() + ": finished already in " + folder));
        return end.orElseGet(() -> StudyRun.run(study, folder, StudyRun.Start.FROM_CHECKPOINT, errors, errors));
    }

    /** A run that failed at its start leaves the results of an earlier case in its folder, and those stay out. */
    private Comparison comparison(Path path) {
        Map<Path, Map<String, String>> runs = new LinkedHashMap<>();
        for (Combination combination : combinations) {
            Path folder = path.resolve(combination.folder());
            if (settings.containsKey(combination) && StoredRun.isOf(settings.get(combination), folder)) {
                runs.put(folder, combination.labels());
            }
        }
        List<String> keys = List.copyOf(combinations.get(0).values().keySet());
        return Comparison.ofSweep(
                List.copyOf(runs.keySet()),
                new Comparison.Variation(keys, List.copyOf(runs.values()), columns, remarks()),
                this::warn);
    }

    private List<String> remarks() {
        return combinations.stream()
                .filter(shortfalls::containsKey)
                .map(combination -> "the run with " + combination + " " + shortfalls.get(combination))
                .toList();
    }

    /** Any name may be defined, so a misspelt one would give a sweep of equal runs. */
    private void requireDefined(String assignment) {
        Combination sample = settings.keySet().iterator().next();
        Map<String, String> without;
        try {
            without = reader.apply(sample.assignments().stream()
                            .filter(other -> !other.equals(assignment))
                            .toList())
                    .settings();
        } catch (BadInputException needed) {
            return;
        }
        List<String> known =
                without.keySet().stream().filter(Sweep::isDefinition).toList();
        for (String key : Objects.requireNonNull(settings.get(sample)).keySet()) {
            if (isDefinition(key)
                    && !known.contains(key)
                    && known.stream().noneMatch(other -> key.startsWith(other + "."))) {
                throw new BadInputException("--vary: " + Spelling.unknown("definition", key, known));
            }
        }
    }

    private void warn(String warning) {
        errors.println("warning: " + warning);
    }
}
