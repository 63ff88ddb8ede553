package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;
import org.worldtube.mesh.internal.LongestEdgeMarks;

class RefinementTest {
    private static final int ROUNDS = 24;
    /** The box 2 × 1 × 3: left, right, bottom, top, then the start and the end. */
    private static final Map<Integer, Double> AREAS =
            Map.of(0, 3.0, 1, 3.0, 2, 6.0, 3, 6.0, Mesh.START, 2.0, Mesh.END, 2.0);

    @Property(tries = 12, seed = "20")
    void randomAndUniformRoundsKeepTheMeshValid(@ForAll long seed, @ForAll boolean irregular) {
        Random random = new Random(seed);
        Mesh mesh = irregular ? irregular(random) : Meshes.box(0, 2, 0, 1, 3, 2, 1, 3);
        double firstQuality = worstQuality(mesh);
        int uniformRound = random.nextInt(4);
        for (int round = 0; round < ROUNDS; round++) {
            int[] marks = random.ints(3, 0, mesh.cellCount()).toArray();
            marks[2] = marks[0];
            boolean uniform = round == uniformRound || (round > uniformRound && mesh.cellCount() < 400);
            Mesh finer = uniform ? mesh.refinedUniformly() : mesh.refined(marks);

            assertConformingWithTheBoxAreas(finer);
            int[] children = assertChildrenFillTheirParents(mesh, finer);
            assertTrue(children[marks[0]] >= (uniform ? 8 : 4) && children[marks[1]] >= 4);
            assertTrue(worstQuality(finer) > firstQuality / 12, "shapes degrade in round " + round);
            mesh = finer;
        }
    }

    @Property(tries = 6, seed = "21")
    void shapesStopChangingHoweverDeepOneRefines(@ForAll long seed) {
        Mesh mesh = irregular(new Random(seed));
        double[] worst = {1, 1};
        for (int round = 0; round < 30; round++) {
            Mesh current = mesh;
            mesh = mesh.refined(IntStream.range(0, mesh.cellCount())
                    .filter(cell -> corners(current, cell).contains(0))
                    .toArray());
            worst[round / 15] = Math.min(worst[round / 15], worstQuality(mesh));
        }
        assertConformingWithTheBoxAreas(mesh);
        assertTrue(worst[1] > 0.99 * worst[0]);
    }

    @Test
    void aBoxRefinedUniformlyIsTheFinerBox() {
        Mesh refined = Meshes.box(0, 2, 0, 1, 3, 2, 4, 1).refinedUniformly().refinedUniformly();
        Mesh finer = Meshes.box(0, 2, 0, 1, 3, 8, 16, 4);

        assertEquals(cellsByPosition(finer), cellsByPosition(refined));
        assertEquals(finer.bricks(), refined.bricks());
    }

    @Test
    void unitsAndOriginChangeNoCell() {
        Mesh plain = Meshes.box(0, 1, 0, 1, 1, 3, 3, 3);
        Mesh mapped = Meshes.box(500_000, 500_700, 4_000_000, 4_000_700, 86_400, 3, 3, 3);
        for (int round = 0; round < 6; round++) {
            plain = round == 0 ? plain.refinedUniformly() : plain.refined(7 * round, 100);
            mapped = round == 0 ? mapped.refinedUniformly() : mapped.refined(7 * round, 100);
        }
        assertArrayEquals(plain.arrays().cells(), mapped.arrays().cells());
    }

    @Test
    void impossibleRequestsAreRefused() {
        assertThrows(BadInputException.class, () -> Meshes.box(0, 0, 0, 1, 1, 1, 1, 1));
        assertThrows(BadInputException.class, () -> Meshes.box(0, 1, 0, 1, Double.NaN, 1, 1, 1));
        assertThrows(BadInputException.class, () -> Meshes.box(0, 1, 0, 1, 1, 1, 0, 1));
        assertThrows(BadInputException.class, () -> Meshes.box(0, 1, 0, 1, 1, 9999, 9999, 9999));
        assertThrows(
                IndexOutOfBoundsException.class,
                () -> Meshes.box(0, 1, 0, 1, 1, 1, 1, 1).refined(6));
    }

    /** The box with its vertices moved along the walls and renumbered, so that every type of marking occurs. */
    private static Mesh irregular(Random random) {
        Mesh box = Meshes.box(0, 2, 0, 1, 3, 3, 2, 3);
        double[] sides = {2, 1, 3};
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, box.vertexCount()).boxed().toList());
        Collections.shuffle(numbers, random);
        double[] coordinates = new double[3 * box.vertexCount()];
        for (int index = 0; index < coordinates.length; index++) {
            double value = box.coordinate(index / 3, index % 3);
            boolean free = value > 0 && value < sides[index % 3];
            coordinates[3 * numbers.get(index / 3) + index % 3] =
                    value + (free ? 0.25 * (random.nextDouble() - 0.5) : 0);
        }
        int[] cells = IntStream.of(box.arrays().cells()).map(numbers::get).toArray();
        // Marks are chosen in a sheared copy, where the longest edges are others than the box's diagonals.
        double[] sheared = coordinates.clone();
        for (int vertex = 0; vertex < box.vertexCount(); vertex++) {
            sheared[3 * vertex] -= 0.6 * coordinates[3 * vertex + 1] + 0.4 * coordinates[3 * vertex + 2];
            sheared[3 * vertex + 1] -= 0.25 * coordinates[3 * vertex + 2];
        }
        Mesh mesh = new Mesh(
                LongestEdgeMarks.mark(sheared, cells, box.arrays().faceTags().clone(), new int[0]),
                box.patches(),
                null);
        System.arraycopy(coordinates, 0, sheared, 0, coordinates.length);
        return mesh;
    }

    static void assertConformingWithTheBoxAreas(Mesh mesh) {
        Map<Set<Integer>, Integer> uses = new HashMap<>();
        Map<Integer, Double> areas = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            assertTrue(mesh.volume(cell) > 0);
            for (int face = 0; face < 4; face++) {
                int a = mesh.vertex(cell, face ^ 1);
                int b = mesh.vertex(cell, face ^ 2);
                int c = mesh.vertex(cell, face ^ 3);
                int tag = mesh.faceTag(cell, face);
                uses.merge(Set.of(a, b, c), tag == Mesh.INTERIOR ? 1 : 2, Integer::sum);
                if (tag != Mesh.INTERIOR) {
                    areas.merge(tag, area(mesh, a, b, c), Double::sum);
                }
            }
        }
        assertEquals(Set.of(2), Set.copyOf(uses.values()), "a face has one neighbour, or else a tag");
        assertEquals(AREAS.keySet(), areas.keySet());
        AREAS.forEach((tag, area) -> assertEquals(area, areas.get(tag), 1e-10));
    }

    private static int[] assertChildrenFillTheirParents(Mesh coarse, Mesh fine) {
        PointLocator locator = PointLocator.of(coarse);
        double[] volumes = new double[coarse.cellCount()];
        int[] children = new int[coarse.cellCount()];
        for (int cell = 0; cell < fine.cellCount(); cell++) {
            volumes[fine.parent(cell)] += fine.volume(cell);
            children[fine.parent(cell)]++;
            double[] centre = new double[3];
            for (int index = 0; index < 12; index++) {
                centre[index % 3] += fine.coordinate(fine.vertex(cell, index / 3), index % 3) / 4;
            }
            if (cell % 7 == 0) {
                assertEquals(fine.parent(cell), locator.locate(centre[0], centre[1], centre[2], new double[4]));
            }
        }
        for (int cell = 0; cell < volumes.length; cell++) {
            assertEquals(coarse.volume(cell), volumes[cell], 1e-9 * volumes[cell]);
        }
        assertEquals(6, Arrays.stream(volumes).sum(), 1e-10);
        return children;
    }

    /** The least volume over the cube of the root of the sum of squared edges. */
    private static double worstQuality(Mesh mesh) {
        double worst = 1;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double squares = 0;
            for (int pair = 0; pair < 16; pair++) {
                squares += squaredLength(mesh, mesh.vertex(cell, pair / 4), mesh.vertex(cell, pair % 4)) / 2;
            }
            worst = Math.min(worst, mesh.volume(cell) / (squares * Math.sqrt(squares)));
        }
        return worst;
    }

    private static double area(Mesh mesh, int a, int b, int c) {
        return Triangle.area3D(point(mesh, a), point(mesh, b), point(mesh, c));
    }

    private static Coordinate point(Mesh mesh, int vertex) {
        return new Coordinate(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2));
    }

    private static double squaredLength(Mesh mesh, int a, int b) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = mesh.coordinate(a, axis) - mesh.coordinate(b, axis);
            sum += step * step;
        }
        return sum;
    }

    private static List<Integer> corners(Mesh mesh, int cell) {
        return List.of(mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), mesh.vertex(cell, 3));
    }

    private static Set<Set<List<Double>>> cellsByPosition(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> corners(mesh, cell).stream()
                        .map(v -> List.of(mesh.coordinate(v, 0), mesh.coordinate(v, 1), mesh.coordinate(v, 2)))
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }
}
