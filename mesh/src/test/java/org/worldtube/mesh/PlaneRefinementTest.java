package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.SingleLayer;
import org.worldtube.mesh.internal.Triangles;

/** Refinement of one layer of prisms over the rectangle 2 × 1, from t = 0 to 3. */
class PlaneRefinementTest {
    @Property(tries = 6, seed = "30")
    void randomRoundsKeepWallsRegionsAndAngles(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh mesh = irregular(random);
        double firstAngle = leastAngle(mesh);
        for (int round = 0; round < 20; round++) {
            // Cell 0 is marked every time, so that the refinement goes deep as well as wide.
            int[] marks = {0, random.nextInt(mesh.cellCount()), random.nextInt(mesh.cellCount())};
            Mesh finer = mesh.refinedInPlane(marks);

            RefinementTest.assertConformingWithTheBoxAreas(finer);
            assertEquals(3, volumeOfRegion(finer, 0), 1e-12);
            assertEquals(3, volumeOfRegion(finer, 1), 1e-12);
            assertChildrenLieInTheirPrisms(mesh, finer, marks);
            assertTrue(leastAngle(finer) >= firstAngle / 2, "angles degrade in round " + round);
            mesh = finer;
        }
    }

    @Test
    void allCellsTogetherHalveEveryEdge() {
        Mesh mesh = irregular(new Random(1));
        Mesh finer = mesh.refinedInPlane(IntStream.range(0, mesh.cellCount()).toArray());
        assertEquals(4 * mesh.cellCount(), finer.cellCount());
        SingleLayer coarse = layer(mesh);
        SingleLayer fine = layer(finer);
        for (int cell = 0; cell < finer.cellCount(); cell++) {
            assertArrayEquals(
                    Arrays.stream(sides(coarse, finer.parent(cell)))
                            .map(side -> side / 2)
                            .toArray(),
                    sides(fine, cell),
                    1e-14);
        }
    }

    @Test
    void unitsAndOriginChangeNoCell() {
        Mesh plain = Meshes.box(0, 1, 0, 1, 1, 3, 3, 1);
        Mesh mapped = Meshes.box(500_000, 500_700, 4_000_000, 4_000_700, 86_400, 3, 3, 1);
        for (int round = 0; round < 6; round++) {
            plain = plain.refinedInPlane(7 * round, 40);
            mapped = mapped.refinedInPlane(7 * round, 40);
        }
        assertArrayEquals(plain.arrays().cells(), mapped.arrays().cells());
    }

    @Test
    void onlyUprightPrismsAreASingleLayer() {
        Mesh box = Meshes.box(0, 2, 0, 1, 3, 4, 2, 1);
        assertTrue(box.isSingleLayer());
        assertFalse(box.refined(0).isSingleLayer());
        assertThrows(IndexOutOfBoundsException.class, () -> box.refinedInPlane(box.cellCount()));
        assertThrows(
                IllegalStateException.class,
                () -> Meshes.box(0, 2, 0, 1, 3, 4, 2, 2).refinedInPlane(0));
        int[] splitPrism = new int[box.cellCount()];
        splitPrism[0] = 1;
        assertFalse(new Mesh(box.arrays().withRegions(splitPrism), box.patches(), null).isSingleLayer());
        box.arrays().coordinates()[3 * (box.vertexCount() - 1)] += 0.1;
        assertFalse(box.isSingleLayer(), "a wall moves");
    }

    @Test
    void theBanksOfASlitStayApart() {
        int inner = Mesh.INTERIOR;
        Triangles slit = new Triangles(
                new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 1, 0, 0},
                new int[] {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5},
                new int[] {0, inner, 0, 0, inner, inner, 0, inner, inner, 0, 0, inner},
                new int[4]);
        Mesh mesh = new Mesh(Extrusion.of(slit, 0, 1, 1), List.of(List.of()), null);
        assertNotEquals(layer(mesh).baseVertices()[6 + 1], layer(mesh).baseVertices()[6 + 5]);
        assertEquals(2 * (6 + 9), mesh.refinedInPlane(0, 3, 6, 9).vertexCount());
    }

    /** The vertices are moved, but not off the walls or off x = 1, which parts two regions. */
    private static Mesh irregular(Random random) {
        Mesh box = Meshes.box(0, 2, 0, 1, 3, 4, 3, 1);
        Triangles base = layer(box).base();
        double[] at = base.coordinates();
        Arrays.setAll(base.regions(), triangle -> at[3 * base.corners()[3 * triangle]] < 1 ? 0 : 1);
        Arrays.setAll(at, index -> at[index] + (at[index] % 1 == 0 ? 0 : 0.15 * (random.nextDouble() - 0.5)));
        return new Mesh(Extrusion.of(base, 0, 3, 1), box.patches(), List.of(List.of("west"), List.of("east")), null);
    }

    private static void assertChildrenLieInTheirPrisms(Mesh coarse, Mesh fine, int[] marks) {
        int[] prisms = layer(coarse).triangleOfCell();
        PointLocator locator = PointLocator.of(coarse);
        int[] children = new int[coarse.cellCount() / 3];
        for (int cell = 0; cell < fine.cellCount(); cell++) {
            double[] centre = new double[3];
            for (int index = 0; index < 12; index++) {
                centre[index % 3] += fine.coordinate(fine.vertex(cell, index / 3), index % 3) / 4;
            }
            int holder = locator.locate(centre[0], centre[1], centre[2], new double[4]);
            assertEquals(prisms[holder], prisms[fine.parent(cell)]);
            assertEquals(
                    centre[0] < 1 ? "west" : "east",
                    fine.regions().get(fine.region(cell)).get(0));
            children[prisms[holder]]++;
        }
        for (int mark : marks) {
            assertEquals(3 * 4, children[prisms[mark]]);
        }
    }

    private static double volumeOfRegion(Mesh mesh, int region) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.region(cell) == region)
                .mapToDouble(mesh::volume)
                .sum();
    }

    private static double leastAngle(Mesh mesh) {
        Triangles base = layer(mesh).base();
        return IntStream.range(0, 3 * base.count())
                .mapToDouble(index -> Angle.angleBetween(
                        corner(base, index / 3, index + 1),
                        corner(base, index / 3, index),
                        corner(base, index / 3, index + 2)))
                .min()
                .orElseThrow();
    }

    private static double[] sides(SingleLayer layer, int cell) {
        int triangle = layer.triangleOfCell()[cell];
        return IntStream.range(0, 3)
                .mapToDouble(
                        side -> corner(layer.base(), triangle, side).distance(corner(layer.base(), triangle, side + 1)))
                .sorted()
                .toArray();
    }

    private static Coordinate corner(Triangles base, int triangle, int corner) {
        int vertex = base.corners()[3 * triangle + corner % 3];
        return new Coordinate(base.coordinates()[3 * vertex], base.coordinates()[3 * vertex + 1]);
    }

    private static SingleLayer layer(Mesh mesh) {
        return SingleLayer.of(mesh.arrays()).orElseThrow();
    }
}
