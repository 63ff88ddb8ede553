package org.worldtube.output.internal.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.adapt.Check;
import org.worldtube.adapt.ErrorSpan;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Periodicity;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.LevelAnswer;
import org.worldtube.output.internal.table.TableLine;

/**
 * What a checkpoint holds beyond version 1, as named arrays. To store something new, put it in {@link #of} and get it below,
 * with the value that a checkpoint without it means.
 */
record Additions(Map<String, double[]> numbers, Map<String, int[]> counts, Map<String, List<List<String>>> names) {
    static final Additions NONE = new Additions(Map.of(), Map.of(), Map.of());

    static Additions of(StoredState state) {
        Additions additions = new Additions(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (ConvergenceColumn column : ConvergenceColumn.values()) {
            if (column.compareTo(ConvergenceColumn.CHECKED) >= 0 && column != ConvergenceColumn.INNER) {
                additions.numbers.put(
                        column.title(),
                        state.lines().stream()
                                .mapToDouble(line -> line.value(column.title()))
                                .toArray());
            }
        }
        List<List<LevelAnswer>> answers =
                state.lines().stream().map(TableLine::answers).toList();
        if (answers.stream().anyMatch(line -> !line.isEmpty())) {
            additions.names.put(
                    "answers",
                    answers.stream()
                            .map(line -> line.stream().map(LevelAnswer::title).toList())
                            .toList());
            additions.numbers.put(
                    "answers",
                    answers.stream()
                            .flatMap(List::stream)
                            .flatMapToDouble(answer -> DoubleStream.of(answer.value(), answer.error()))
                            .toArray());
        }
        state.check().ifPresent(check -> {
            additions.counts.put("check.level", new int[] {check.level()});
            additions.counts.put("check.dofs", new int[] {check.dofs()});
            additions.numbers.put("check.error", new double[] {check.error()});
            additions.numbers.put("check.estimate", new double[] {check.estimate()});
            additions.numbers.put("check.goal", new double[] {check.goalError(), check.goalEstimate()});
            additions.numbers.put(
                    "check.species",
                    check.bySpecies().stream().mapToDouble(Double::doubleValue).toArray());
            additions.numbers.put(
                    "check.spans",
                    check.inTime().stream()
                            .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to(), span.error()))
                            .toArray());
        });
        if (!state.slabs().isEmpty()) {
            additions.names.put("slabs", List.of(state.slabs()));
        }
        Mesh mesh = state.mesh();
        additions.names.put("regions", mesh.regions());
        if (mesh.regions().size() > 1) {
            additions.counts.put("regions", mesh.arrays().regions());
        }
        if (mesh.isPeriodic()) {
            additions.counts.put("periodic", mesh.periodicity().sides());
        }
        mesh.bending().ifPresent(bending -> {
            additions.numbers.put("curved.triangles", bending.map().triangles());
            additions.numbers.put("curved.straight", bending.straight());
        });
        return additions;
    }

    /** The checked error of the row at an index of the table. */
    OptionalDouble checked(int index) {
        double checked = number("checked", index);
        return Double.isNaN(checked) ? OptionalDouble.empty() : OptionalDouble.of(checked);
    }

    /** The quantities of interest of the row at an index. */
    List<LevelAnswer> answers(int index) {
        List<List<String>> lines = names.getOrDefault("answers", List.of());
        List<String> titles = index < lines.size() ? lines.get(index) : List.of();
        int first = lines.stream().limit(index).mapToInt(List::size).sum();
        return IntStream.range(0, titles.size())
                .mapToObj(own -> new LevelAnswer(
                        titles.get(own),
                        number("answers", 2 * (first + own)),
                        number("answers", 2 * (first + own) + 1)))
                .toList();
    }

    Optional<Check> check() {
        return counts.containsKey("check.level")
                ? Optional.of(new Check(
                        count("check.level"),
                        count("check.dofs"),
                        number("check.error", 0),
                        number("check.estimate", 0),
                        spans(),
                        number("check.goal", 0),
                        number("check.goal", 1),
                        Arrays.stream(numbers.getOrDefault("check.species", new double[0]))
                                .boxed()
                                .toList()))
                : Optional.empty();
    }

    List<List<String>> regionNames() {
        return names.getOrDefault("regions", List.of(List.of()));
    }

    MeshArrays withRegions(MeshArrays arrays) {
        int[] regions = counts.get("regions");
        return regions == null ? arrays : arrays.withRegions(regions);
    }

    /** With its curves and its periodic pairs. */
    Mesh withWalls(Mesh plain) {
        Mesh mesh = plain.with(new Periodicity(counts.getOrDefault("periodic", new int[0])));
        double[] triangles = numbers.get("curved.triangles");
        double[] straight = numbers.get("curved.straight");
        return triangles == null || straight == null
                ? mesh
                : mesh.with(new Bending(new CurvedTriangles(triangles), straight));
    }

    List<String> slabs() {
        return names.getOrDefault("slabs", List.of()).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<ErrorSpan> spans() {
        double[] values = numbers.getOrDefault("check.spans", new double[0]);
        return IntStream.range(0, values.length / 3)
                .mapToObj(span -> new ErrorSpan(values[3 * span], values[3 * span + 1], values[3 * span + 2]))
                .toList();
    }

    /** NaN if there is none. A column of the table goes by its title. */
    double number(String name, int index) {
        double[] values = numbers.get(name);
        return values == null || index >= values.length ? Double.NaN : values[index];
    }

    private int count(String name) {
        int[] values = counts.get(name);
        return values == null || values.length == 0 ? 0 : values[0];
    }
}
