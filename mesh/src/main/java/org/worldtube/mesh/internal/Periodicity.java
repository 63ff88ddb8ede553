package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.geometry.BoxTree;

/**
 * The pairs of walls that are joined. The mesh keeps the vertices of both walls, and each face of one is a translate of a
 * face of the other.
 *
 * @param sides for each patch: k on the first wall of pair k, −k on its second, and otherwise 0. Empty if there is no pair
 */
public record Periodicity(int[] sides) {
    public static final Periodicity NONE = new Periodicity(new int[0]);

    /** As a fraction of the domain: what a file that has six digits leaves of a translation. */
    static final double TOLERANCE = 1e-5;

    /**
     * How the first wall of a pair lies on the second. A face is its place in the list of tags.
     *
     * @param images for each vertex of the first wall, its translate
     * @param twins the same for each face, in ascending order
     */
    public record Match(Map<Integer, Integer> images, Map<Integer, Integer> twins) {}

    /** Walls that cannot be joined, with the reason for a user. */
    public static final class Unjoinable extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Unjoinable(String reason) {
            super(reason);
        }
    }

    /** Simplices whose face k is opposite corner k. Of the {@code stride} entries of each, the first {@code corners} count. */
    record Walls(double[] coordinates, int[] cells, int[] tags, int stride, int corners) {
        static Walls of(Triangles plane) {
            return new Walls(plane.coordinates(), plane.corners(), plane.edgeTags(), 3, 3);
        }

        IntStream vertices(int face) {
            return IntStream.range(0, corners)
                    .filter(corner -> corner != face % stride)
                    .map(corner -> cells[face - face % stride + corner]);
        }

        int[] vertices(int[] faces) {
            return Arrays.stream(faces).flatMap(this::vertices).distinct().toArray();
        }

        /** The vector in x and y between the boxes around two sets of vertices. */
        double[] shift(int[] from, int[] to) {
            return new double[] {least(to, 0) - least(from, 0), least(to, 1) - least(from, 1), 0};
        }

        private double least(int[] vertices, int axis) {
            return Arrays.stream(vertices)
                    .mapToDouble(vertex -> coordinates[3 * vertex + axis])
                    .min()
                    .orElse(0);
        }

        /** In x, y and t. */
        double[] tolerances() {
            double[] extent = MeshArrays.extent(coordinates);
            double inSpace = TOLERANCE * Math.max(extent[1] - extent[0], extent[3] - extent[2]);
            return new double[] {inSpace, inSpace, Math.max(Double.MIN_NORMAL, TOLERANCE * (extent[5] - extent[4]))};
        }
    }

    public int pairs() {
        return Arrays.stream(sides).max().orElse(0);
    }

    /** See {@link #sides}; 0 also for a tag that is no patch. */
    public int side(int tag) {
        return tag >= 0 && tag < sides.length ? sides[tag] : 0;
    }

    /**
     * With one more pair, unless it has that one.
     *
     * @throws Unjoinable if a name is no wall, or its wall is joined to another
     */
    public Periodicity with(List<List<String>> patches, String first, String second) {
        int[] more = Arrays.copyOf(sides, patches.size());
        int known = side(patchesOf(patches, first)[0]);
        if (known != 0 && side(patchesOf(patches, second)[0]) == -known) {
            return this;
        }
        for (int sign : new int[] {1, -1}) {
            for (int patch : patchesOf(patches, sign > 0 ? first : second)) {
                if (more[patch] != 0) {
                    throw new Unjoinable("the wall '" + (sign > 0 ? first : second)
                            + "' can be joined only once, and not to itself");
                }
                more[patch] = sign * (pairs() + 1);
            }
        }
        return new Periodicity(more);
    }

    /**
     * One for each pair, of a mesh's tetrahedra or, with 3 corners, of the triangles that their first corners span.
     *
     * @throws Unjoinable with a place where two walls do not match
     */
    public List<Match> matches(MeshArrays mesh, int corners) {
        return matches(new Walls(mesh.coordinates(), mesh.cells(), mesh.faceTags(), 4, corners));
    }

    List<Match> matches(Walls walls) {
        return IntStream.rangeClosed(1, pairs())
                .mapToObj(pair -> match(walls, pair))
                .toList();
    }

    /** Whether a cell touches both walls of a pair, so that it would hold an unknown twice. */
    public boolean isSpannedByACell(MeshArrays mesh) {
        return matches(mesh, 4).stream().anyMatch(match -> {
            Set<Integer> second = new HashSet<>(match.images.values());
            return IntStream.range(0, mesh.cells().length)
                    .filter(slot -> match.images.containsKey(mesh.cells()[slot]))
                    .anyMatch(slot -> IntStream.range(0, 4).anyMatch(k -> second.contains(mesh.cells()[slot ^ k])));
        });
    }

    /** The x, y and t of the vector from a patch's wall to the other of its pair. */
    public double[] shift(MeshArrays mesh, int patch) {
        Walls walls = new Walls(mesh.coordinates(), mesh.cells(), mesh.faceTags(), 4, 4);
        return walls.shift(walls.vertices(faces(walls, side(patch))), walls.vertices(faces(walls, -side(patch))));
    }

    int[] faces(Walls walls, int side) {
        return IntStream.range(0, walls.tags.length)
                .filter(face -> side(walls.tags[face]) == side)
                .toArray();
    }

    private Match match(Walls walls, int pair) {
        int[] first = faces(walls, pair);
        int[] second = faces(walls, -pair);
        Map<Integer, Integer> images = images(walls, walls.vertices(first), walls.vertices(second));
        Map<Set<Integer>, Integer> unmatched = new LinkedHashMap<>();
        Arrays.stream(second)
                .forEach(face -> unmatched.put(walls.vertices(face).boxed().collect(Collectors.toSet()), face));
        Map<Integer, Integer> twins = new LinkedHashMap<>();
        for (int face : first) {
            Integer twin = unmatched.remove(walls.vertices(face)
                    .mapToObj(vertex -> images.getOrDefault(vertex, -1))
                    .collect(Collectors.toSet()));
            if (twin == null) {
                throw mismatch(walls, face);
            }
            twins.put(face, twin);
        }
        if (!unmatched.isEmpty()) {
            throw mismatch(walls, unmatched.values().iterator().next());
        }
        return new Match(images, twins);
    }

    private static Map<Integer, Integer> images(Walls walls, int[] from, int[] to) {
        double[] shift = walls.shift(from, to);
        double[] tolerances = walls.tolerances();
        Map<Integer, Integer> images = new HashMap<>();
        if (to.length == 0) {
            return images;
        }
        int dimension = walls.corners - 1;
        BoxTree tree = new BoxTree(dimension, walls.coordinates, to, 1);
        double[] low = new double[3];
        double[] high = new double[3];
        for (int vertex : from) {
            Arrays.setAll(low, axis -> walls.coordinates[3 * vertex + axis] + shift[axis] - tolerances[axis]);
            Arrays.setAll(high, axis -> low[axis] + 2 * tolerances[axis]);
            ToDoubleFunction<Integer> gap = other -> IntStream.range(0, dimension)
                    .mapToDouble(axis ->
                            Math.abs((walls.coordinates[3 * other + axis] - low[axis]) / tolerances[axis] - 1))
                    .sum();
            tree.forEach(
                    low,
                    high,
                    item -> images.merge(
                            vertex,
                            to[item],
                            (known, other) -> gap.applyAsDouble(other) < gap.applyAsDouble(known) ? other : known));
        }
        return images;
    }

    private static int[] patchesOf(List<List<String>> patches, String name) {
        int[] found = IntStream.range(0, patches.size())
                .filter(patch -> patches.get(patch).contains(name))
                .toArray();
        if (found.length == 0) {
            throw new Unjoinable("the mesh has no boundary '" + name + "' to join");
        }
        return found;
    }

    private static Unjoinable mismatch(Walls walls, int face) {
        IntToDoubleFunction centre = axis -> walls.vertices(face)
                .mapToDouble(vertex -> walls.coordinates[3 * vertex + axis])
                .average()
                .orElseThrow();
        return new Unjoinable(String.format(
                Locale.ROOT,
                "the periodic walls do not match: no translation takes one onto the other, face for face, as at x = %g, y = %g",
                centre.applyAsDouble(0),
                centre.applyAsDouble(1)));
    }
}
