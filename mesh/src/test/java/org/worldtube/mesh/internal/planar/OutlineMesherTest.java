package org.worldtube.mesh.internal.planar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.Outline;

/** Meshes of outlines keep their area, and have the promised sizes and angles. */
class OutlineMesherTest {
    private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};
    private static final double[] NO_HOLES = {};

    @Property(tries = 150, seed = "4")
    void aRandomStarWithAHoleIsFilled(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] outer = star(random, 1, 1 + 3 * random.nextDouble() * random.nextDouble());
        double[] inner = star(random, 0.2, 0.21);
        double size = random.nextDouble(0.2, 3);
        CellMesh mesh =
                OutlineMesher.refine(outline(new double[3], outer, inner), "star", size, 1e5, OutlineMesher.BEST_ANGLE);
        assertEquals(area(outer) - area(inner), mesh.measure(), 1e-12);
        assertTrue(longestEdge(mesh) <= size * (1 + 1e-6));
        double sharpest = sharpestCorner(outer);
        assertTrue(
                leastAngle(mesh) >= (sharpest >= 60 ? 28 - 1e-6 : Math.min(sharpest / 2, 20)),
                () -> leastAngle(mesh) + " at a corner of " + sharpest);
        assertEquals(2, mesh.patches().size());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 10, 29, 45, 59})
    void refinementEndsAtASharpCorner(double degrees) {
        double[] wedge = {0, 0, 1, 0, 0.7 * Math.cos(Math.toRadians(degrees)), 0.7 * Math.sin(Math.toRadians(degrees))};
        assertEquals(
                area(wedge),
                OutlineMesher.refine(outline(NO_HOLES, wedge), "wedge", 0.05, 1e5, OutlineMesher.BEST_ANGLE)
                        .measure(),
                1e-14);
    }

    @Test
    void unitsAndOriginChangeNothing() {
        double[] star = star(new SplittableRandom(2), 1, 2);
        for (double[] ring : List.of(SQUARE, star)) {
            double[] onMap =
                    DoubleStream.of(ring).map(value -> 500_000 + 1000 * value).toArray();
            assertEquals(
                    OutlineMesher.refine(outline(NO_HOLES, ring), "", 0.125, 1e5, OutlineMesher.BEST_ANGLE)
                            .cellCount(),
                    OutlineMesher.refine(outline(NO_HOLES, onMap), "", 125, 1e5, OutlineMesher.BEST_ANGLE)
                            .cellCount());
        }
    }

    @Test
    void ringsMayShareVerticesAndPartsOfSegments() {
        CellMesh mesh = OutlineMesher.refine(
                outline(NO_HOLES, SQUARE, new double[] {1, 0.1 + 0.2, 2, 0.3, 2, 1, 1, 1, 1, 1}),
                "",
                0.5,
                1e4,
                OutlineMesher.BEST_ANGLE);
        assertEquals(1.7, mesh.measure(), 1e-12);
        assertTrue(leastAngle(mesh) >= 28);
    }

    @Test
    void faultsAreNamed() {
        assertRefused(
                outline(NO_HOLES, new double[] {0, 0, 1, 1, 1, 0, 0, 1}),
                "a.poly, segment 2: the outline crosses itself: this segment meets that of segment 0 at (0.5, 0.5)");
        assertRefused(outline(new double[] {0.5, 0.5, 0}, SQUARE), "enclose no area");
        assertRefused(outline(NO_HOLES, new double[] {0, 0, 1, 0, 1, 1e-7, 0, 1e-7}), "segments that nearly touch");
    }

    @Test
    void aSegmentThatBoundsNothingIsNoted() {
        List<String> notes = new ArrayList<>();
        OutlineMesher.triangulate(outline(NO_HOLES, SQUARE), "a.poly", notes::add);
        OutlineMesher.triangulate(outline(NO_HOLES, SQUARE, new double[] {2, 0, 2, 1}), "a.poly", notes::add);
        assertEquals(
                List.of("a.poly, segment 4: this segment has the domain on neither side; has the outline a gap?"),
                notes);
    }

    private static void assertRefused(Outline outline, String expected) {
        String message = assertThrows(
                        BadInputException.class,
                        () -> OutlineMesher.refine(outline, "a.poly", 1, 1e4, OutlineMesher.BEST_ANGLE))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private static double[] star(SplittableRandom random, double least, double greatest) {
        double[] ring = new double[2 * random.nextInt(5, 30)];
        for (int x = 0; x < ring.length; x += 2) {
            double angle = 2 * Math.PI * (x + random.nextDouble()) / ring.length;
            double radius = random.nextDouble(least, greatest);
            ring[x] = radius * Math.cos(angle);
            ring[x + 1] = radius * Math.sin(angle);
        }
        return ring;
    }

    /** Closed rings of x and y in turn, each a patch. */
    private static Outline outline(double[] holes, double[]... rings) {
        DoubleStream.Builder coordinates = DoubleStream.builder();
        IntStream.Builder segments = IntStream.builder();
        IntStream.Builder patches = IntStream.builder();
        int first = 0;
        for (int ring = 0; ring < rings.length; ring++) {
            int count = rings[ring].length / 2;
            for (int vertex = 0; vertex < count; vertex++) {
                coordinates
                        .add(rings[ring][2 * vertex])
                        .add(rings[ring][2 * vertex + 1])
                        .add(0);
                segments.add(first + vertex).add(first + (vertex + 1) % count);
                patches.add(ring);
            }
            first += count;
        }
        return new Outline(
                coordinates.build().toArray(),
                segments.build().toArray(),
                patches.build().toArray(),
                List.of(List.of("a"), List.of("b")),
                holes,
                List.of(),
                segment -> "segment " + segment);
    }

    private static Coordinate[] closed(double[] ring) {
        return IntStream.rangeClosed(0, ring.length / 2)
                .mapToObj(
                        vertex -> new Coordinate(ring[2 * vertex % ring.length], ring[(2 * vertex + 1) % ring.length]))
                .toArray(Coordinate[]::new);
    }

    private static double area(double[] ring) {
        return Area.ofRing(closed(ring));
    }

    private static double sharpestCorner(double[] ring) {
        Coordinate[] points = closed(ring);
        return IntStream.range(1, points.length)
                .mapToDouble(corner -> Math.toDegrees(Angle.angleBetween(
                        points[corner - 1], points[corner], points[corner % (points.length - 1) + 1])))
                .min()
                .orElseThrow();
    }

    private static List<double[]> triangles(CellMesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> IntStream.range(0, 6)
                        .mapToDouble(index -> mesh.coordinates()[3 * mesh.cells()[3 * cell + index / 2] + index % 2])
                        .toArray())
                .toList();
    }

    private static double leastAngle(CellMesh mesh) {
        return triangles(mesh).stream()
                .mapToDouble(OutlineMesherTest::sharpestCorner)
                .min()
                .orElseThrow();
    }

    private static double longestEdge(CellMesh mesh) {
        return triangles(mesh).stream()
                .map(OutlineMesherTest::closed)
                .flatMapToDouble(points -> Arrays.stream(points)
                        .mapToDouble(point -> Math.max(point.distance(points[0]), point.distance(points[1]))))
                .max()
                .orElseThrow();
    }
}
