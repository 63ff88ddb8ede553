package org.worldtube.natives.tetgen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.domain.FacetSurface;
import org.worldtube.mesh.io.Domain;

/** TetGen keeps shapes and markers, and each way in which it fails becomes a message. */
class TetGenTest {
    /** A rectangle that shrinks from 2 by 1 to 1 by 1; its moving wall has the marker 3. */
    private static final String WEDGE = """
        8 3
        1 0 0 0
        2 2 0 0
        3 2 1 0
        4 0 1 0
        5 0 0 1
        6 1 0 1
        7 1 1 1
        8 0 1 1
        6 1
        4 1 2 3 4 1
        4 5 6 7 8 2
        4 2 3 7 6 3
        4 1 2 6 5 4
        4 3 4 8 7 4
        4 4 1 5 8 4
        """;
    /** The wedge, with a triangle that pierces its wall at y = 0. */
    private static final String PIERCED = WEDGE.replace(
                    "8 3\n1", "11 3\n9 0.5 -1 0.5\n10 0.4 0.5 0.4\n11 0.6 0.5 0.6\n1")
            .replace("\n6 1\n", "\n7 1\n3 9 10 11 5\n");

    @TempDir
    private Path folder;

    @BeforeAll
    static void needTetGen() {
        assumeTrue(TetGen.isAvailable() || "true".equals(System.getenv("CI")), "TetGen is not installed");
    }

    @Test
    void aSurfaceKeepsItsVolumeAndItsMarkers() throws IOException {
        Mesh mesh = TetGen.of(surface(WEDGE)).refine(0.3, 0.5, 1e5).spaceTime();
        assertEquals(Set.of("3", "4"), Set.copyOf(mesh.boundaryNames()));
        double volume = 0;
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            volume += mesh.volume(face / 4) / 4;
            int tag = mesh.faceTag(face / 4, face % 4);
            double offMovingWall = 0;
            for (int other = 1; other < 4; other++) {
                int vertex = mesh.vertex(face / 4, (face % 4) ^ other);
                offMovingWall += Math.abs(mesh.coordinate(vertex, 0) + mesh.coordinate(vertex, 2) - 2);
            }
            assertEquals(
                    offMovingWall < 1e-12, tag >= 0 && mesh.patches().get(tag).equals(List.of("3")));
        }
        assertEquals(1.5, volume, 1e-12);
    }

    @Test
    void anOutlineKeepsItsHole() {
        Domain outline = Domain.read(Path.of(System.getProperty("worldtube.root"), "examples", "channel.poly"));
        Mesh mesh = TetGen.ofPrism(outline, 3).refine(1, 3, 1e5).spaceTime();
        assertEquals(
                3 * outline.cells().measure(),
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum(),
                1e-10);
        assertEquals(Set.of("1", "2", "3", "4"), Set.copyOf(mesh.boundaryNames()));
    }

    /** A facet at x = 0.5 parts the wedge; only the part behind it has a point. */
    @Test
    void aSurfaceKeepsItsRegions() throws IOException {
        String parted = WEDGE.replace("8 3\n1", "12 3\n9 0.5 0 0\n10 0.5 1 0\n11 0.5 1 1\n12 0.5 0 1\n1")
                        .replaceFirst("(?s)\n6 1\n.*", "\n")
                + """
                11 0
                4 9 10 11 12
                4 1 9 10 4
                4 9 2 3 10
                4 5 12 11 8
                4 12 6 7 11
                4 1 9 12 5
                4 9 2 6 12
                4 4 10 11 8
                4 10 3 7 11
                4 2 3 7 6
                4 4 1 5 8
                0
                1
                1 0.2 0.5 0.5 8
                """;
        Mesh mesh = TetGen.of(surface(parted)).refine(0.3, 0.5, 1e5).spaceTime();
        assertEquals(0.5, volumeOfRegion(mesh, List.of("8")), 1e-12);
        assertEquals(1, volumeOfRegion(mesh, List.of()), 1e-12);
    }

    @Test
    void anOutlineKeepsItsRegions() throws IOException {
        Domain outline = Domain.read(Files.writeString(folder.resolve("a.poly"), """
            7 2
            1 0 0
            2 2 0
            3 2 1
            4 0 1
            5 0.3 0
            6 1.1 0.2
            7 0.3 0.7
            7
            1 1 2
            2 2 3
            3 3 4
            4 4 1
            5 5 6
            6 6 7
            7 7 5
            0
            1
            1 0.5 0.3 8
            """));
        Mesh mesh = TetGen.ofPrism(outline, 3).refine(0.5, 1, 1e5).spaceTime();
        assertEquals(3 * 0.28, volumeOfRegion(mesh, List.of("8")), 1e-12);
        assertEquals(3 * 1.72, volumeOfRegion(mesh, List.of()), 1e-12);
    }

    @Test
    void timeIsScaledSoThatUnitsChangeNothing() {
        Bounds onMap = new Bounds(500_000, 500_300, 4e6, 4e6 + 300, 0, 86_400);
        Cells inMetres = box(onMap).refine(60, 86_400 / 3.0, 1e5).cells();
        assertEquals(
                box(new Bounds(0, 1, 0, 1, 0, 1))
                        .refine(0.2, 1 / 3.0, 1e5)
                        .cells()
                        .cellCount(),
                inMetres.cellCount());
        assertEquals(onMap, inMetres.bounds());
    }

    @Test
    void noCellIsLargerThanThreeTenthsOfABrick() {
        Mesh mesh = box(new Bounds(0, 5, 0, 5, 0, 3)).refine(1, 1, 1e5).spaceTime();
        assertTrue(IntStream.range(0, mesh.cellCount()).allMatch(cell -> mesh.volume(cell) <= 0.3));
    }

    @Test
    void aFaultySurfaceIsNamed() {
        String message = assertThrows(BadInputException.class, () -> TetGen.of(surface(PIERCED)))
                .getMessage();
        // TetGen 1.6 tells only of the facet that is pierced.
        assertTrue(message.matches(".*intersects itself; see the facets of lines (14, )?18"), message);
        assertRefused("line 12: the facet is curved", () -> TetGen.of(surface(WEDGE.replace("7 1 1 1", "7 1 1 1.1"))));
        assertRefused(
                "enclose no volume",
                () -> TetGen.of(surface(WEDGE.replace("\n6 1\n4 1 2 3 4 1", "\n5 1")))
                        .fill());
    }

    @Test
    void aCrashStaysInTheChild() {
        assertRefused(
                "intersects itself",
                () -> new SurfaceMesher((FacetSurface) surface(PIERCED).geometry(), "a", Duration.ofMinutes(1)).fill());
    }

    @Test
    void theLimitsOfTimeAndMemoryHold() {
        assertRefused(
                "did not finish within",
                () -> new SurfaceMesher((FacetSurface) surface(WEDGE).geometry(), "a", Duration.ZERO).fill());
        assertEquals(
                0,
                ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().commandLine().orElse("").contains(Child.class.getName()))
                        .count());
        assertRefused(
                "more than the 1000 cells",
                () -> box(new Bounds(0, 1, 0, 1, 0, 1)).refine(0.01, 0.01, 1000));
    }

    private static double volumeOfRegion(Mesh mesh, List<String> names) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.regions().get(mesh.region(cell)).equals(names))
                .mapToDouble(mesh::volume)
                .sum();
    }

    private static TetGen box(Bounds bounds) {
        return TetGen.ofPrism(Domain.rectangle(bounds), bounds.maxT());
    }

    private Domain surface(String text) throws IOException {
        return Domain.read(Files.writeString(folder.resolve("a.smesh"), text));
    }

    private static void assertRefused(String expected, Executable call) {
        String message = assertThrows(BadInputException.class, call).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
