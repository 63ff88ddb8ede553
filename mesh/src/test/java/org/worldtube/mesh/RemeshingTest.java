package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.remesh.ThinLayer;
import org.worldtube.mesh.io.MeshFiles;
import org.worldtube.support.Threads;

class RemeshingTest {
    /** A square with a slanting side, a triangular hole, and a straight side that changes its name half way. */
    private static final String OUTLINE = """
            8 2 0 0
            1 0 0
            2 1.7 0
            3 4 0
            4 3.3 3.1
            5 0 3
            6 1 1
            7 2.1 1.2
            8 1.3 2
            8 1
            1 1 2 1
            2 2 3 2
            3 3 4 2
            4 4 5 3
            5 5 1 3
            6 6 7 4
            7 7 8 4
            8 8 6 4
            1
            1 1.4 1.4
            """;

    /** More draws, for a longer search: {@code -Ddraws=100}. */
    private static final int DRAWS = Integer.getInteger("draws", 2);

    @TempDir
    Path folder;

    @Test
    void keepsABoxFarFromTheOrigin() {
        keepsTheDomain(Meshes.box(5e5, 5.2e5, 6e6, 6.003e6, 0.3, 3, 2, 3), false);
    }

    @Test
    void keepsAnOutlineWithAHole() throws IOException {
        keepsTheDomain(outline(3), false);
    }

    @Test
    void keepsAPiston() {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 3, 3, 3);
        keepsTheDomain(moved(box, p -> new double[] {p[0] * (1 - p[2] / 2), p[1], p[2]}), false);
    }

    @Test
    void keepsATwistedWall() {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 3, 3, 3);
        keepsTheDomain(moved(box, p -> new double[] {p[0] * (1 - p[1] * p[2] / 2), p[1], p[2]}), false);
    }

    @Test
    void keepsRegions() {
        keepsTheDomain(withRegions(Meshes.box(0, 1, 0, 1, 1, 4, 4, 4)), false);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "3, 0", "1, 0.5", "0, 2"})
    void aThinLayerGetsTheSameVerticesOnBothSides(int row, double angle) {
        Mesh start = layered(row, p -> new double[] {
            p[0] * Math.cos(angle) - p[1] * Math.sin(angle), p[0] * Math.sin(angle) + p[1] * Math.cos(angle), p[2]
        });
        Measures measures = Measures.of(start);
        Random random = new Random(row);
        Mesh mesh = start;
        for (int round = 0; round < 2; round++) {
            double[][] metrics = new RandomMetric(random, start.bounds(), 5, 1000, 3).at(mesh);
            mesh = start.bent(layerOf(mesh).orElseThrow().remeshed(metrics));
            Measures found = Measures.of(mesh);
            assertEquals(measures.amounts().keySet(), found.amounts().keySet());
            measures.amounts()
                    .forEach((name, amount) ->
                            assertEquals(amount, found.amounts().get(name), 1e-9, name));
            Mesh made = mesh;
            Map<List<Long>, Long> columns = IntStream.range(0, 4 * made.cellCount())
                    .filter(slot -> made.region(slot / 4) == 1)
                    .map(slot -> made.vertex(slot / 4, slot % 4))
                    .distinct()
                    .mapToObj(vertex -> List.of(
                            Math.round(1e7
                                    * (made.coordinate(vertex, 0) * Math.cos(angle)
                                            + made.coordinate(vertex, 1) * Math.sin(angle))),
                            Math.round(1e7 * made.coordinate(vertex, 2))))
                    .collect(Collectors.groupingBy(place -> place, Collectors.counting()));
            assertEquals(Set.of(2L), Set.copyOf(columns.values()));
            assertNotEquals(start.cellCount(), mesh.cellCount());
        }
    }

    @Test
    void aRegionThatTapersOrEndsInsideIsNoLayer() {
        assertTrue(layerOf(layered(1, p -> new double[] {p[0], p[1] * (1 + p[0]), p[2]}))
                .isEmpty());
        assertTrue(layerOf(withRegions(Meshes.box(0, 1, 0, 1, 1, 4, 4, 4))).isEmpty());
    }

    private static Optional<ThinLayer> layerOf(Mesh mesh) {
        return ThinLayer.of(mesh.arrays(), cell -> mesh.region(cell) == 1);
    }

    /** One of four rows of bricks is region 1. */
    private static Mesh layered(int row, UnaryOperator<double[]> motion) {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 3, 4, 3);
        int[] regions = IntStream.range(0, box.cellCount())
                .map(cell -> (int) (4 * Measures.centre(box, cell, 1)) == row ? 1 : 0)
                .toArray();
        return new Mesh(
                moved(box, motion).arrays().withRegions(regions),
                box.patches(),
                List.of(List.of("a"), List.of("b")),
                null);
    }

    @Test
    void keepsThemInThePlane() throws IOException {
        keepsTheDomain(outline(1), true);
        keepsTheDomain(withRegions(Meshes.box(0, 1, 0, 1, 1, 8, 8, 1)), true);
    }

    @Test
    void mostEdgesHaveAboutUnitLength() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 4, 4, 4);
        RandomMetric metric = new RandomMetric(new Random(1), mesh.bounds(), 10, 5000, 3);
        mesh = mesh.remeshed(metric.at(mesh));
        mesh = mesh.remeshed(metric.at(mesh));
        assertTrue(metric.shareOfUnitEdges(mesh) > 0.9, "share " + metric.shareOfUnitEdges(mesh));
    }

    @Test
    void coarsensABoxToItsCorners() {
        Mesh fine = Meshes.box(0, 1, 0, 1, 1, 11, 11, 11);
        Mesh coarse = fine.remeshed(uniform(fine, 0.01, 0, 0, 0.01, 0, 0.01));
        assertTrue(coarse.vertexCount() <= 9, coarse.vertexCount() + " vertices");
        Measures.of(fine).assertKeptBy(coarse);
    }

    @Test
    void givesTheSameMeshOnAnyNumberOfThreads() {
        Mesh start = Meshes.box(0, 1, 0, 1, 1, 11, 11, 11);
        double[][] metrics = new RandomMetric(new Random(2), start.bounds(), 4, 8000, 3).at(start);
        int before = Threads.count();
        try {
            Threads.limit(1);
            MeshArrays alone = start.remeshed(metrics).arrays();
            Threads.limit(4);
            MeshArrays together = start.remeshed(metrics).arrays();
            assertArrayEquals(alone.coordinates(), together.coordinates());
            assertArrayEquals(alone.cells(), together.cells());
        } finally {
            Threads.limit(before);
        }
    }

    @Test
    void refusesMetricsThatCannotBeFitted() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 2, 2, 2);
        for (double[][] metrics : List.of(
                new double[1][6],
                uniform(mesh, 1, 1, 1),
                uniform(mesh, 1, 2, 0, 1, 0, 1),
                uniform(mesh, 1, 0, 0, Double.NaN, 0, 1),
                uniform(mesh, 1, Double.NaN, 0, 1, 0, 1),
                uniform(mesh, 1e13, 0, 0, 1, 0, 1),
                uniform(mesh, 1e8, 0, 0, 1e8, 0, 1e8))) {
            assertThrows(IllegalArgumentException.class, () -> mesh.remeshed(metrics));
        }
        assertThrows(IllegalStateException.class, () -> mesh.remeshedInPlane(uniform(mesh, 1, 0, 0, 1, 0, 1)));
    }

    /** Each draw goes to a metric stretched by up to 1,000, on to an unrelated one, and is then bisected. */
    private static void keepsTheDomain(Mesh start, boolean inPlane) {
        Measures measures = Measures.of(start);
        for (int draw = 0; draw < DRAWS; draw++) {
            Random random = new Random(31L * draw + start.cellCount());
            Mesh mesh = start;
            for (double stretching : new double[] {
                draw % 2 == 0 ? 1000 : Math.pow(1000, random.nextDouble()), 1 + 9 * random.nextDouble()
            }) {
                double[][] metrics =
                        new RandomMetric(random, start.bounds(), stretching, 300, inPlane ? 2 : 3).at(mesh);
                mesh = inPlane ? mesh.remeshedInPlane(metrics) : mesh.remeshed(metrics);
                measures.assertKeptBy(mesh);
                assertTrue(!inPlane || mesh.isSingleLayer());
            }
            for (int round = 0; round < 3; round++) {
                int[] cells = random.ints(5, 0, mesh.cellCount()).toArray();
                mesh = inPlane ? mesh.refinedInPlane(cells) : mesh.refined(cells);
            }
            measures.assertKeptBy(mesh);
        }
    }

    private Mesh outline(int layers) throws IOException {
        return MeshFiles.extrudeOutline(Files.writeString(folder.resolve("hole.poly"), OUTLINE), 1, 0.7, layers);
    }

    private static double[][] uniform(Mesh mesh, double... metric) {
        double[][] metrics = new double[mesh.vertexCount()][];
        Arrays.fill(metrics, metric);
        return metrics;
    }

    private static Mesh moved(Mesh mesh, UnaryOperator<double[]> motion) {
        MeshArrays arrays = mesh.arrays();
        double[] coordinates = IntStream.range(0, mesh.vertexCount())
                .mapToObj(vertex -> motion.apply(Arrays.copyOfRange(arrays.coordinates(), 3 * vertex, 3 * vertex + 3)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Mesh(
                new MeshArrays(coordinates, arrays.cells(), arrays.faceTags(), arrays.marks(), arrays.parents()),
                mesh.patches(),
                null);
    }

    /** A slanting interface, and a block that touches it along an edge. */
    private static Mesh withRegions(Mesh box) {
        int[] regions = new int[box.cellCount()];
        Arrays.setAll(regions, cell -> {
            double x = Measures.centre(box, cell, 0);
            double y = Measures.centre(box, cell, 1);
            return y > x ? 0 : x > 0.5 && x < 0.75 && y > 0.25 && y < 0.5 ? 2 : 1;
        });
        return new Mesh(
                box.arrays().withRegions(regions),
                box.patches(),
                List.of(List.of("a"), List.of("b"), List.of("c")),
                null);
    }
}
