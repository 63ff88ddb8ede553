package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.mesh.io.Domain;

/** Rings of second-order triangles, whose walls and interface are known parabolas. */
class CurvedEdgesTest {
    private static final int SECTORS = 10;
    private static final double HALF_ANGLE = Math.PI / SECTORS;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true, 1, 0.7", "false, 2, 0.7", "true, 3, 0.504", "false, 4, 0.51"})
    void bisectionKeepsCellsSoundAndPutsVerticesOnTheCurves(boolean inPlane, int seed, double between)
            throws IOException {
        Random random = new Random(seed);
        Mesh mesh = ring(true, 0.5, between, 1).extruded(1, 1);
        for (int level = 0; level < 3; level++) {
            int[] cells = random.ints(8, 0, mesh.cellCount()).toArray();
            mesh = inPlane ? mesh.refinedInPlane(cells) : mesh.refined(cells);
            assertFollows(mesh, 0.5, between, 1);
            assertEquals(inPlane, mesh.isSingleLayer());
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 30", "false, 2, 10", "false, 3, 3"})
    void soDoesRemeshing(boolean inPlane, int seed, double stretching) throws IOException {
        Mesh mesh = ring(true, 0.5, 0.7, 1).extruded(1, 1);
        RandomMetric metric = new RandomMetric(new Random(seed), mesh.bounds(), stretching, 800, inPlane ? 2 : 3);
        for (int level = 0; level < 2; level++) {
            mesh = inPlane ? mesh.remeshedInPlane(metric.at(mesh)) : mesh.remeshed(metric.at(mesh));
            assertFollows(mesh, 0.5, 0.7, 1);
        }
        assertTrue(mesh.cellCount() > 400);
        Mesh checking = mesh.refinedAtCurves(inPlane);
        Measures.of(checking);
        assertTrue(gap(checking) < 0.4 * gap(mesh), gap(checking) + " of " + gap(mesh));
    }

    /** By Archimedes, a parabola's segment is 4/3 of its triangle, and each halving leaves a quarter of what is missing. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void uniformRefinementQuartersTheMissingArea(boolean inPlane) throws IOException {
        double polygon = SECTORS * Math.sin(HALF_ANGLE) * Math.cos(HALF_ANGLE) * (1 - 0.25);
        double missing = SECTORS * 4.0 / 3 * Math.sin(HALF_ANGLE) * (1 - Math.cos(HALF_ANGLE)) * (1 - 0.25);
        Mesh mesh = ring(true, 0.5, 0.7, 1).extruded(1, 1);
        for (int level = 0; level < 3; level++) {
            double volume = IntStream.range(0, mesh.cellCount())
                    .mapToDouble(mesh::volume)
                    .sum();
            assertEquals(polygon + missing * (1 - Math.pow(0.25, level)), volume, 1e-12);
            mesh = inPlane
                    ? mesh.refinedInPlane(IntStream.range(0, mesh.cellCount()).toArray())
                    : mesh.refinedUniformly();
        }
    }

    /** A degree from the equator, the projection is a similarity to a few parts in 10,000. */
    @Test
    void aMeshInDegreesKeepsItsCurves() throws IOException {
        Mesh mesh = ring(true, 0.5, 0.7, 1).projected().extruded(1, 1);
        Mesh finer = mesh.refinedUniformly();
        assertEquals(
                1 / Math.cos(HALF_ANGLE),
                IntStream.range(0, finer.cellCount()).mapToDouble(finer::volume).sum()
                        / IntStream.range(0, mesh.cellCount())
                                .mapToDouble(mesh::volume)
                                .sum(),
                1e-3);
    }

    @Test
    void aTriangleThatFoldsIsNotedAndLeavesThePolygon() throws IOException {
        assertEquals(List.of(), ring(false, 0.5, 0.7, 1).notes());
        Domain folded = ring(false, 0.5, 0.51, 1);
        assertTrue(folded.notes().get(0).contains("folds over itself"), folded.notes()::toString);
        assertFalse(folded.extruded(1, 1).bending().isPresent());
    }

    private static double gap(Mesh mesh) {
        return mesh.curveGaps().stream()
                .mapToDouble(gap -> gap.area() * Math.abs(gap.distance()))
                .sum();
    }

    /** Each vertex of a wall, and each that both regions have, lies on one of the three curves. */
    private static void assertFollows(Mesh mesh, double... radii) {
        Measures.of(mesh);
        int[] seen = new int[mesh.vertexCount()];
        for (int slot = 0; slot < 4 * mesh.cellCount(); slot++) {
            int cell = slot / 4;
            seen[mesh.vertex(cell, slot % 4)] |= 1 << mesh.region(cell);
            for (int step = 1; step < 4 && mesh.faceTag(cell, slot % 4) >= 0; step++) {
                seen[mesh.vertex(cell, slot % 4 ^ step)] = 3;
            }
        }
        for (int vertex = 0; vertex < seen.length; vertex++) {
            double x = mesh.coordinate(vertex, 0);
            double y = mesh.coordinate(vertex, 1);
            double angle = Math.atan2(y, x);
            double turned = angle - (2 * Math.floor(angle / (2 * HALF_ANGLE)) + 1) * HALF_ANGLE;
            double least = Double.POSITIVE_INFINITY;
            for (double radius : radii) {
                double along = Math.hypot(x, y) * Math.sin(turned) / (radius * Math.sin(HALF_ANGLE));
                double height = radius * (1 - (1 - Math.cos(HALF_ANGLE)) * along * along);
                least = Math.min(least, Math.abs(Math.hypot(x, y) * Math.cos(turned) - height));
            }
            assertTrue(seen[vertex] != 3 || least < 1e-8, x + ", " + y + " is off by " + least);
        }
    }

    /** Two rings of triangles, each a region. Unless all edges are curved, only those on the walls are. */
    private Domain ring(boolean allCurved, double... radii) throws IOException {
        List<String> lines = new ArrayList<>(List.of("$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes"));
        lines.add(Integer.toString(5 * 2 * SECTORS));
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 2 * SECTORS; j++) {
                double[] point = new double[2];
                for (int end = 0; end < 2; end++) {
                    double angle = HALF_ANGLE * (allCurved || i % 4 == 0 ? j : (j + end) / 2 * 2);
                    point[0] += radii[(i + end) / 2] * Math.cos(angle) / 2;
                    point[1] += radii[(i + end) / 2] * Math.sin(angle) / 2;
                }
                lines.add(node(i, j) + " " + point[0] + " " + point[1] + " 0");
            }
        }
        lines.addAll(List.of("$EndNodes", "$Elements", Integer.toString(4 * SECTORS)));
        int[][] steps = {{0, 0, 2, 0, 2, 2, 1, 0, 2, 1, 1, 1}, {0, 0, 2, 2, 0, 2, 1, 1, 1, 2, 0, 1}};
        for (int cell = 0; cell < 4 * SECTORS; cell++) {
            int layer = cell / (2 * SECTORS);
            StringBuilder line = new StringBuilder((cell + 1) + " 9 1 " + (layer + 1));
            for (int k = 0; k < 12; k += 2) {
                line.append(' ').append(node(2 * layer + steps[cell % 2][k], cell / 2 * 2 + steps[cell % 2][k + 1]));
            }
            lines.add(line.toString());
        }
        lines.add("$EndElements");
        return Domain.read(Files.write(folder.resolve("ring.msh"), lines));
    }

    private static int node(int i, int j) {
        return 1 + 2 * SECTORS * i + j % (2 * SECTORS);
    }
}
