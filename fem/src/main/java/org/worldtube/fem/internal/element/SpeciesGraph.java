package org.worldtube.fem.internal.element;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.Mesh;

/** Which species read which, through their {@link StateField}s. */
public final class SpeciesGraph {
    private SpeciesGraph() {}

    /** Whether a species' equation depends on the species at an index. */
    public static boolean reads(Problem problem, int species) {
        return problem.stateFields().stream().anyMatch(field -> reads(problem, field, species));
    }

    /** Whether one linear solve gives a species, once the others are known. */
    public static boolean isLinearInItself(Problem problem, Mesh mesh) {
        int own = problem.indexOf(StateField.OWN);
        return problem.mean().isEmpty()
                && problem.inRegions(mesh).stream()
                        .allMatch(region -> Arrays.stream(Coefficient.values())
                                .allMatch(each -> !reads(region, region.field(each), own)
                                        || (each == Coefficient.REACTION
                                                && isAffine(region, (StateField) region.reaction(), own))));
    }

    /** The strongly connected components, each after those that it reads. */
    public static List<List<Integer>> blocks(List<Problem> species) {
        int count = species.size();
        BitSet[] reached = new BitSet[count];
        for (int index = 0; index < count; index++) {
            Problem own = species.get(index);
            reached[index] = new BitSet();
            reached[index].set(index);
            IntStream.range(0, count).filter(other -> reads(own, other)).forEach(reached[index]::set);
        }
        // Warshall's closure. The members of a component reach the same set,
        // which is larger than that of any that they read.
        for (int through = 0; through < count; through++) {
            for (BitSet own : reached) {
                if (own.get(through)) {
                    own.or(reached[through]);
                }
            }
        }
        return List.copyOf(IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingInt(index -> reached[index].cardinality()))
                .collect(Collectors.groupingBy(index -> reached[index], LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static boolean reads(Problem problem, Field field, int species) {
        return StateField.arguments(field).stream().anyMatch(name -> problem.indexOf(name) == species);
    }

    private static boolean isAffine(Problem problem, StateField field, int species) {
        List<String> names = StateField.arguments(field);
        return !field.derivatives().isEmpty()
                && IntStream.range(0, names.size())
                        .noneMatch(index -> problem.indexOf(names.get(index)) == species
                                && reads(problem, field.derivatives().get(index), species));
    }
}
