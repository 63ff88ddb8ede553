package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.mesh.io.Checks.INPUTS;
import static org.worldtube.mesh.io.Checks.assertNoted;
import static org.worldtube.mesh.io.Checks.assertRefused;
import static org.worldtube.mesh.io.Checks.reachOfWall;
import static org.worldtube.mesh.io.Checks.volumeOfRegion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Meshes from arrays, and through them the search for overlaps that all formats share. */
class DomainBuilderTest {
    private static final double[][] POINTS = {{0, 0}, {2, 0}, {1, 1}, {0, 1}};
    private static final int[][] TRIANGLES = {{0, 1, 2}, {0, 3, 2}};

    @Test
    void trianglesKeepTheirWallsAndRegions() {
        Mesh mesh = trapezium()
                .wall("inlet", new int[] {3, 0})
                .wall("rim", new int[] {0, 3}, new int[] {2, 3})
                .region("sand", 1)
                .region("all", 0, 1)
                .build()
                .extruded(3, 2);
        assertEquals(List.of(0.0, 0.0, 0.0, 1.0), reachOfWall(mesh, "inlet"));
        assertEquals(List.of(0.0, 1.0, 0.0, 1.0), reachOfWall(mesh, "rim"));
        assertEquals(1.5, volumeOfRegion(mesh, "sand"), 1e-14);
        assertEquals(4.5, volumeOfRegion(mesh, "all"), 1e-14);
    }

    @Test
    void tetrahedraKeepTheirWallsAndRegions() {
        double[][] prism = {{0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {0, 0, 4}, {1, 0, 4}, {0, 1, 4}};
        Mesh mesh = DomainBuilder.tetrahedra(prism, new int[][] {{0, 1, 2, 3}, {1, 2, 3, 4}, {2, 3, 4, 5}})
                .wall("inlet", new int[] {0, 2, 3}, new int[] {2, 3, 5})
                .region("last", 2)
                .build()
                .spaceTime();
        assertEquals(new Bounds(0, 1, 0, 1, 1, 4), mesh.bounds());
        assertEquals(List.of(0.0, 0.0, 0.0, 1.0), reachOfWall(mesh, "inlet"));
        assertEquals(0.5, volumeOfRegion(mesh.refinedUniformly(), "last"), 1e-14);
    }

    @Test
    void aFaultIsNamed() {
        assertRefused(
                "point 1: it needs 2 finite",
                () -> DomainBuilder.triangles(new double[][] {{0, 0}, {Double.NaN, 0}}, TRIANGLES));
        assertRefused("point 0: it needs 3 finite", () -> DomainBuilder.tetrahedra(POINTS, TRIANGLES));
        assertRefused("at least one cell", () -> DomainBuilder.triangles(POINTS, new int[0][]));
        assertRefused(
                "cell 0: it needs 3 points, not 4", () -> DomainBuilder.triangles(POINTS, new int[][] {{0, 1, 2, 3}}));
        assertRefused("cell 0: there is no point 4", () -> DomainBuilder.triangles(POINTS, new int[][] {{2, 3, 4}}));
        assertRefused("cell 0: the cell at (0, 0) is degenerate", DomainBuilder.triangles(POINTS, new int[][] {{0, 1, 1}
        })::build);
        assertRefused(
                "cell 1: the mesh is folded",
                DomainBuilder.triangles(POINTS, new int[][] {{0, 1, 2}, {0, 1, 3}})::build);
        assertRefused(
                "wall 'a', edge 1: it is not an edge on the boundary",
                trapezium().wall("a", new int[] {0, 1}, new int[] {0, 2})::build);
        assertRefused(
                "wall 'a', edge 0: it is not an edge on the boundary",
                trapezium().wall("a", new int[] {1, 3})::build);
        assertRefused("region 'a': there is no cell 2", () -> trapezium().region("a", 2));
        assertRefused("must not be blank", () -> trapezium().region(" ", 0));
        assertRefused("not a mesh of tetrahedra", trapezium().build()::spaceTime);
    }

    @Test
    void aDiscOnARectangleIsRefusedWithAPointOfIt() {
        double[] point = pointIn(assertRefused("BooleanDifference", () -> Domain.read(INPUTS.resolve("overlap.msh"))));
        assertTrue(Math.hypot(point[0] - 1, point[1] - 0.5) < 0.3, Arrays.toString(point));
    }

    /** Boxes on one lattice touch, cross, coincide and hold each other, often with faces in common planes. */
    @Property(tries = 300, seed = "50")
    void twoBoxesAreRefusedExactlyIfTheyShareAVolume(
            @ForAll long seed, @ForAll boolean solid, @ForAll boolean sheared) {
        Random random = new Random(seed);
        int dimension = solid ? 3 : 2;
        int[][] lows = {random.ints(3, 0, 3).toArray(), random.ints(3, 0, 4).toArray()};
        int[][] sides = {random.ints(3, 1, 6).toArray(), random.ints(3, 1, 3).toArray()};
        double shear = sheared ? random.nextDouble(3) : 0;
        List<double[]> points = new ArrayList<>();
        List<int[]> cells = new ArrayList<>();
        for (int box = 0; box < 2; box++) {
            int[] side = sides[box];
            int split = 1 + random.nextInt(2);
            addBox(
                    Meshes.box(0, side[0], 0, side[1], side[2], split * side[0], side[1], side[2]),
                    lows[box],
                    dimension,
                    points,
                    cells);
        }
        points.forEach(point -> point[0] += 1000 + shear * point[1]);
        double[][] allPoints = points.toArray(double[][]::new);
        int[][] allCells = cells.toArray(int[][]::new);
        DomainBuilder both =
                solid ? DomainBuilder.tetrahedra(allPoints, allCells) : DomainBuilder.triangles(allPoints, allCells);
        if (IntStream.range(0, dimension)
                .anyMatch(axis -> lows[0][axis] + sides[0][axis] <= lows[1][axis]
                        || lows[1][axis] + sides[1][axis] <= lows[0][axis])) {
            assertEquals(cells.size(), both.build().cells().cellCount());
            return;
        }
        double[] point = pointIn(assertRefused("cells overlap", both::build));
        point[0] -= 1000 + shear * point[1];
        for (int index = 0; index < 2 * dimension; index++) {
            double inside = point[index / 2] - lows[index % 2][index / 2];
            assertTrue(inside > -1e-4 && inside < sides[index % 2][index / 2] + 1e-4, Arrays.toString(point));
        }
    }

    /** One sheet, folded nowhere. The boxes of all its cells meet at the hub, which must not cost quadratic time. */
    @Test
    void aFanOverlapsOnlyPastAFullTurn() {
        assertNoted("touch without sharing", fan(1).build());
        assertRefused("cells overlap", fan(1.01)::build);
    }

    private static DomainBuilder fan(double turns) {
        int count = 20_000;
        double[][] points = new double[count + 2][2];
        int[][] cells = new int[count][];
        for (int spoke = 0; spoke <= count; spoke++) {
            double angle = 2 * Math.PI * (turns * spoke / count % 1);
            points[spoke + 1] = new double[] {Math.cos(angle), Math.sin(angle)};
        }
        Arrays.setAll(cells, cell -> new int[] {0, cell + 1, cell + 2});
        return DomainBuilder.triangles(points, cells);
    }

    /** The cells of a box, or in the plane the faces of its start. */
    private static void addBox(Mesh box, int[] low, int dimension, List<double[]> points, List<int[]> cells) {
        int first = points.size();
        IntStream.range(0, box.vertexCount())
                .forEach(vertex -> points.add(IntStream.range(0, dimension)
                        .mapToDouble(axis -> low[axis] + box.coordinate(vertex, axis))
                        .toArray()));
        IntStream.range(0, box.cellCount())
                .mapToObj(cell -> IntStream.range(0, 4)
                        .map(corner -> box.vertex(cell, corner))
                        .filter(vertex -> dimension == 3 || box.coordinate(vertex, 2) == 0)
                        .map(vertex -> first + vertex)
                        .toArray())
                .filter(corners -> corners.length == dimension + 1)
                .forEach(cells::add);
    }

    private static double[] pointIn(String message) {
        String point = message.substring(message.indexOf('(') + 1, message.indexOf(')'));
        return Arrays.stream(point.split(", ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static DomainBuilder trapezium() {
        return DomainBuilder.triangles(POINTS, TRIANGLES);
    }
}
