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
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Outline;
import org.worldtube.mesh.internal.geometry.SpaceTime;
import org.worldtube.mesh.internal.geometry.Surface;
import org.worldtube.mesh.internal.planar.OutlineMesher;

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
        Mesh mesh = SpaceTime.of(TetGen.of(surface(WEDGE), "wedge").refine(0.3, 0.5, 1e5), "wedge");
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
        Outline outline =
                (Outline) DomainFile.read(Path.of(System.getProperty("worldtube.root"), "examples", "channel.poly"))
                        .geometry();
        CellMesh planar = OutlineMesher.triangulate(outline, "", note -> {});
        Mesh mesh = SpaceTime.of(TetGen.ofPrism(planar, outline.holes(), 3, "").refine(1, 3, 1e5), "");
        assertEquals(
                3 * planar.measure(),
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum(),
                1e-10);
        assertEquals(Set.of("1", "2", "3", "4"), Set.copyOf(mesh.boundaryNames()));
    }

    @Test
    void timeIsScaledSoThatUnitsChangeNothing() {
        Bounds onMap = new Bounds(500_000, 500_300, 4e6, 4e6 + 300, 0, 86_400);
        CellMesh inMetres = box(onMap).refine(60, 86_400 / 3.0, 1e5);
        assertEquals(box(new Bounds(0, 1, 0, 1, 0, 1)).refine(0.2, 1 / 3.0, 1e5).cellCount(), inMetres.cellCount());
        assertEquals(onMap, inMetres.bounds());
    }

    @Test
    void aFaultySurfaceIsNamed() {
        assertRefused("intersects itself; see the facets of lines 14, 18", () -> TetGen.of(surface(PIERCED), "a"));
        assertRefused(
                "line 12: the facet is curved", () -> TetGen.of(surface(WEDGE.replace("7 1 1 1", "7 1 1 1.1")), "a"));
        assertRefused(
                "enclose no volume",
                () -> TetGen.of(surface(WEDGE.replace("\n6 1\n4 1 2 3 4 1", "\n5 1")), "a")
                        .fill());
    }

    @Test
    void aCrashStaysInTheChild() {
        assertRefused("intersects itself", () -> new TetGen(surface(PIERCED), "a", Duration.ofMinutes(1)).fill());
    }

    @Test
    void theLimitsOfTimeAndMemoryHold() {
        assertRefused("did not finish within", () -> new TetGen(surface(WEDGE), "a", Duration.ZERO).fill());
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

    private static TetGen box(Bounds bounds) {
        return TetGen.ofPrism(
                OutlineMesher.triangulate(Outline.of(bounds), "", note -> {}), new double[0], bounds.maxT(), "");
    }

    private Surface surface(String text) throws IOException {
        return (Surface) DomainFile.read(Files.writeString(folder.resolve("a.smesh"), text))
                .geometry();
    }

    private static void assertRefused(String expected, Executable call) {
        String message = assertThrows(BadInputException.class, call).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
