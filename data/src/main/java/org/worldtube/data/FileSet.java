package org.worldtube.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.TimeAxis;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

/** NetCDF files that are read as one. Only those that bring a new variable stay open. */
final class FileSet implements AutoCloseable {
    /** What is kept of a file: the names of its variables, and those times that can be read, by their dimension. */
    record Member(Path path, Set<String> names, Map<String, TimeAxis> times) {}

    private final List<Path> paths;
    private final Map<Path, Dataset> open = new LinkedHashMap<>();
    private final List<Member> members = new ArrayList<>();

    /** The last refusal that was given its file's name, and needs no other. */
    private @Nullable BadInputException named;

    FileSet(List<Path> paths) {
        if (paths.isEmpty()) {
            throw new BadInputException("no file is given");
        }
        this.paths = List.copyOf(paths);
        open.put(paths.get(0), naming(paths.get(0), () -> Dataset.open(paths.get(0))));
    }

    /** The variables of all, each as the first file has it. */
    Dataset catalogue() {
        scan();
        return read(paths.get(0), first -> first.with(openVariables()));
    }

    List<Member> holding(Variable variable) {
        scan();
        return members.stream()
                .filter(member -> member.names().contains(variable.name()))
                .toList();
    }

    /** Reads from the first file that has a variable. */
    <T> T read(Variable variable, Function<Dataset, T> reading) {
        return read(holding(variable).get(0).path(), variable, reading);
    }

    /** A file that does not place the variable borrows what is constant in time from the others, as from a model's grid file. */
    <T> T read(Path path, Variable variable, Function<Dataset, T> reading) {
        return read(path, dataset -> {
            Variable own = dataset.variable(variable.name()).orElseThrow();
            if (open.size() == 1 || VariableLayout.of(dataset, own).horizontal() != null) {
                return reading.apply(dataset);
            }
            return reading.apply(dataset.with(openVariables()
                    .filter(other -> other.dimensions().stream()
                            .noneMatch(axis -> TimeAxis.isTime(dataset, axis)
                                    || (own.dimensions().contains(axis) && own.length(axis) != other.length(axis))))));
        });
    }

    /** Reads from the first file that has a grid or a mesh. */
    <T> T readPlaced(Function<Footprints, T> reading) {
        Path placed = paths.stream()
                .filter(path -> read(path, Footprints::find).isPresent())
                .findFirst()
                .orElse(paths.get(0));
        return read(placed, dataset -> reading.apply(Footprints.of(dataset)));
    }

    <T> T read(Path path, Function<Dataset, T> reading) {
        return naming(path, () -> {
            try (Dataset passing = open.containsKey(path) ? null : Dataset.open(path)) {
                return reading.apply(passing == null ? open.get(path) : passing);
            }
        });
    }

    /** Puts a name before a refusal that has none yet. */
    <T> T naming(Object name, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException refusal) {
            named = refusal.equals(named)
                    ? refusal
                    : new BadInputException(name + ": " + refusal.getMessage(), refusal);
            throw named;
        }
    }

    @Override
    public String toString() {
        int last = paths.size() - 1;
        return paths.get(0)
                + (last == 0
                        ? ""
                        : (last == 1 ? " and " : " to ") + paths.get(last).getFileName());
    }

    @Override
    public void close() {
        open.values().forEach(Dataset::close);
    }

    private Stream<Variable> openVariables() {
        return open.values().stream().flatMap(dataset -> dataset.variables().stream());
    }

    private void scan() {
        for (Path path : paths.subList(members.size(), paths.size())) {
            Member member = read(path, dataset -> member(path, dataset));
            Set<String> known = openVariables().map(Variable::name).collect(Collectors.toSet());
            if (!known.containsAll(member.names())) {
                open.put(path, naming(path, () -> Dataset.open(path)));
            }
            members.add(member);
        }
    }

    private Member member(Path path, Dataset dataset) {
        Set<String> names = new HashSet<>();
        Set<String> dimensions = new HashSet<>();
        for (Variable variable : dataset.variables()) {
            names.add(variable.name().intern());
            dimensions.addAll(variable.dimensions());
        }
        Map<String, TimeAxis> times = new HashMap<>();
        for (String dimension : dimensions) {
            try {
                if (paths.size() > 1 && TimeAxis.isTime(dataset, dimension)) {
                    times.put(dimension, TimeAxis.read(dataset, dimension));
                }
            } catch (BadInputException unreadable) {
                // They matter only if a variable along them is read.
            }
        }
        return new Member(path, Set.copyOf(names), times);
    }
}
