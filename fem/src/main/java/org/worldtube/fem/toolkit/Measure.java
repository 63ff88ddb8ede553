package org.worldtube.fem.toolkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/**
 * Where an integral is taken. Unless {@link #withDegree} says otherwise, the rule is exact to twice the highest degree of
 * the spaces, and for an {@link Expression} to two degrees more.
 */
public final class Measure {
    /** All cells. */
    public static final Measure CELLS = new Measure(Kind.CELLS, List.of(), true, -1);

    /** The faces or edges between two cells, each once. A {@link Jet} has two sides there. */
    public static final Measure FACETS = new Measure(Kind.FACETS, List.of(), true, -1);

    /** The whole boundary; on tetrahedra in space-time, with the start and the end. */
    public static final Measure BOUNDARY = boundaryExcept();

    private static final int HIGHEST_DEGREE = 40;
    private static final Map<Integer, List<String>> ENDS =
            Map.of(Mesh.START, List.of("start"), Mesh.END, List.of("end"));

    enum Kind {
        CELLS,
        WALLS,
        FACETS
    }

    private final Kind kind;
    private final List<String> names;
    private final boolean except;
    private final int degree;

    private Measure(Kind kind, List<String> names, boolean except, int degree) {
        this.kind = kind;
        this.names = names;
        this.except = except;
        this.degree = degree;
    }

    /** The cells that have any of these {@link Mesh#regionNames}. */
    public static Measure regions(String name, String... more) {
        return new Measure(Kind.CELLS, joined(name, more), false, -1);
    }

    /**
     * The walls that have any of these {@link Mesh#boundaryNames}. The tetrahedra of a box or another mesh of space-time
     * also have {@code start} and {@code end}, at the least and the greatest t or z.
     */
    public static Measure walls(String name, String... more) {
        return new Measure(Kind.WALLS, joined(name, more), false, -1);
    }

    /** The boundary without these {@link #walls}. */
    public static Measure boundaryExcept(String... names) {
        return new Measure(Kind.WALLS, List.of(names), true, -1);
    }

    /** The same with a rule that is exact to a degree from 0 to 40. */
    public Measure withDegree(int exactness) {
        if (exactness < 0 || exactness > HIGHEST_DEGREE) {
            throw new BadInputException("a rule has a degree of 0 to " + HIGHEST_DEGREE + ", not " + exactness);
        }
        return new Measure(kind, names, except, exactness);
    }

    Kind kind() {
        return kind;
    }

    Rules rules(Grid grid, int usualDegree) {
        return Rules.of(grid.corners(), degree < 0 ? Math.max(2, usualDegree) : degree);
    }

    /** Whether it holds a place 4 × cell + corner, which is the face opposite that corner, or for corner 0 also the cell. */
    IntPredicate on(Grid grid) {
        Mesh mesh = grid.mesh();
        int[] tags = mesh.arrays().faceTags();
        if (kind == Kind.FACETS) {
            return place -> tags[place] == Mesh.INTERIOR;
        }
        if (kind == Kind.CELLS) {
            BitSet chosen = choose("region", mesh.regions());
            return place -> place % 4 == 0 && chosen.get(mesh.region(place / 4));
        }
        List<List<String>> byTag = new ArrayList<>();
        boolean hasEnds = !grid.isPlanar() && !names.isEmpty() && mesh.arrays().hasStart();
        for (int tag = Mesh.END; tag < 0; tag++) {
            byTag.add(hasEnds ? ENDS.getOrDefault(tag, List.of()) : List.of());
        }
        byTag.addAll(mesh.patches());
        BitSet chosen = choose("wall", byTag);
        return place ->
                tags[place] != Mesh.INTERIOR && place % 4 < grid.corners() && chosen.get(tags[place] - Mesh.END);
    }

    private BitSet choose(String noun, List<List<String>> groups) {
        List<String> known = groups.stream().flatMap(List::stream).distinct().toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException("the mesh has no " + noun + " '" + name + "'; it has " + known);
            }
        }
        BitSet chosen = new BitSet();
        for (int group = 0; group < groups.size(); group++) {
            chosen.set(group, Collections.disjoint(groups.get(group), names) == except);
        }
        return chosen;
    }

    private static List<String> joined(String name, String... more) {
        return Stream.concat(Stream.of(name), Stream.of(more)).toList();
    }
}
