package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.PointLocator;
import org.worldtube.mesh.internal.domain.Outline;

/** Water from grids and triangles, and its simplification. */
class WatersTest {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final Waters.View PLANE = new Waters.View(false, null);
    private static final Waters.Detail ALL = Waters.Detail.within(0, List.of());

    /** A dry node takes half a cell; a dry column at the rim takes half a cell's width. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theCoastRunsHalfwayToTheDryNodes(int handedness) {
        Waters waters = grid(7, handedness, (column, row) -> column < 6 && !(column == 2 && row == 3), PLANE);
        assertEquals(5.5 * 6 - 0.5, waters.area(), 1e-12);
        assertEquals(1, waters.islandCount());
        Outline outline = (Outline) waters.outline(ALL).geometry();
        assertEquals(6, shore(outline, "coast").getLength(), 1e-12);
        assertEquals(6 + 2 * 5.5, shore(outline, "sea").getLength(), 1e-12);
        assertEquals(2 * Math.sqrt(2), shore(outline, "islands").getLength(), 1e-12);
        assertEquals(8, outline.vertexCount());
    }

    @Test
    void aBoxCutsSeaIntoTheWater() {
        Waters waters =
                grid(7, 1, (column, row) -> column < 6, new Waters.View(false, new Bounds(4.2, 9, 1.1, 1.3, 0, 0)));
        Outline outline = (Outline) waters.outline(ALL).geometry();
        assertEquals(1.3 * 0.2, waters.area(), 1e-12);
        assertEquals(0.2, shore(outline, "coast").getLength(), 1e-12);
        assertEquals(0.2 + 2 * 1.3, shore(outline, "sea").getLength(), 1e-12);
    }

    @Test
    void aLakeOnAnIslandIsWater() {
        Waters waters = grid(9, 1, (column, row) -> Math.max(Math.abs(column - 4), Math.abs(row - 4)) != 2, PLANE);
        assertTrue(waters.contains(4, 4));
        assertFalse(waters.contains(4, 2));
        assertEquals(64 - 16, waters.outline(ALL).cells().measure(), 1e-12);
    }

    @Test
    void trianglesKnowTheirSeaIfTheFileDoes() {
        double[] x = {0, 2, 2, 0, 1};
        double[] y = {0, 0, 2, 2, 1};
        int[] corners = {0, 1, 4, 1, 2, 4, 2, 3, 4};
        Waters waters = Waters.ofTriangles("mesh", x, y, corners, new int[] {2, 1}, PLANE);
        assertEquals(3, waters.area(), 1e-12);
        assertEquals(2, shore((Outline) waters.outline(ALL).geometry(), "sea").getLength(), 1e-12);
        int[] overlapping = {0, 1, 2, 0, 1, 3};
        assertThrows(BadInputException.class, () -> Waters.ofTriangles("mesh", x, y, overlapping, new int[0], PLANE));
    }

    /** Random masks are all straits, spits, islets and ponds. */
    @Test
    void aSimplifiedShoreNeverCrossesItselfAndKeepsItsPoints() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 25; trial++) {
            double dry = random.nextDouble(0.05, 0.5);
            Waters waters = grid(20, 1, (column, row) -> random.nextDouble() > dry, PLANE);
            List<double[]> points = IntStream.range(0, 6)
                    .mapToObj(point -> random.doubles(2, 0, 19).toArray())
                    .toList();
            double tolerance = random.nextDouble(0.4, 3);
            Domain outline =
                    waters.outline(new Waters.Detail((x, y) -> tolerance, 0, tolerance, 10_000, points, false));
            MultiLineString shore = shore((Outline) outline.geometry(), "");
            assertTrue(shore.isSimple());
            assertTrue(outline.vertexCount() < waters.outline(ALL).vertexCount());
            PointLocator locator = PointLocator.of(outline.triangulated(30, 1e6).extruded(1, 1));
            for (double[] point : points) {
                assertEquals(
                        waters.contains(point[0], point[1]),
                        locator.locate(point[0], point[1], 0.5, new double[4]) != PointLocator.OUTSIDE);
            }
        }
    }

    @Test
    void theShoreMovesByNoMoreThanItsToleranceThere() {
        Waters waters = grid(120, 1, (column, row) -> row < 80 + 20 * Math.sin(column / 6.0), PLANE);
        Domain outline = waters.outline(new Waters.Detail((x, y) -> 0.3 + x / 20, 0, 4, 10_000, List.of(), true));
        MultiLineString shore = shore((Outline) outline.geometry(), "");
        for (double[] vertex : waters.vertices()) {
            double moved = shore.distance(SHAPES.createPoint(new Coordinate(vertex[0], vertex[1])));
            // The tolerance is sampled at a quarter of its own size.
            assertTrue(moved <= 1.02 * Math.min(4, 0.3 + vertex[0] / 20), moved + " at x = " + vertex[0]);
        }
        assertTrue(outline.vertexCount() < 40, outline.vertexCount() + " vertices");
        assertEquals(
                12,
                waters.outline(new Waters.Detail((x, y) -> 0.1, 0, 4, 12, List.of(), true))
                        .vertexCount());
    }

    @Test
    void whatIsDroppedIsTold() {
        Set<List<Integer>> islets = Set.of(List.of(3, 3), List.of(3, 15));
        Waters waters = grid(
                20,
                1,
                (column, row) -> !islets.contains(List.of(column, row)) && Math.hypot(column - 12, row - 10) > 4,
                PLANE);
        Domain outline = waters.outline(Waters.Detail.within(0.6, List.of()));
        assertTrue(
                outline.notes().get(0).endsWith("dropped: 2 of 3 islands, up to 1 across"), outline.notes()::toString);
        assertEquals(List.of(), waters.outline(ALL).notes());
    }

    /** Nodes at whole x, and at whole y times the handedness. */
    private static Waters grid(int side, int handedness, BiPredicate<Integer, Integer> isWet, Waters.View view) {
        double[] x = new double[side * side];
        double[] y = new double[x.length];
        boolean[] wet = new boolean[x.length];
        for (int node = 0; node < x.length; node++) {
            int row = node / side;
            x[node] = node % side;
            y[node] = handedness * row;
            wet[node] = isWet.test(node % side, row);
        }
        return Waters.ofGrid("grid", x, y, side, wet, view);
    }

    /** The segments of one wall, or of all for an empty name. */
    private static MultiLineString shore(Outline outline, String wall) {
        List<LineString> lines = new ArrayList<>();
        for (int segment = 0; segment < outline.segmentPatches().length; segment++) {
            if (wall.isEmpty()
                    || outline.patches().get(outline.segmentPatches()[segment]).contains(wall)) {
                lines.add(SHAPES.createLineString(IntStream.of(2 * segment, 2 * segment + 1)
                        .map(end -> 3 * outline.segments()[end])
                        .mapToObj(at -> new Coordinate(outline.coordinates()[at], outline.coordinates()[at + 1]))
                        .toArray(Coordinate[]::new)));
            }
        }
        return SHAPES.createMultiLineString(lines.toArray(LineString[]::new));
    }
}
