package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.mesh.io.Checks.INPUTS;
import static org.worldtube.mesh.io.Checks.assertNoted;
import static org.worldtube.mesh.io.Checks.assertRefused;
import static org.worldtube.mesh.io.Checks.reachOfWall;
import static org.worldtube.mesh.io.Checks.volumeOfRegion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.mesh.Mesh;

/** The names of walls and regions, from each format and through each way of making and refining a mesh. */
class GroupsTest {
    private static final List<Double> WALL_AT_X_0 = List.of(0.0, 0.0, 0.0, 1.0);
    /** The rectangle 2 × 1: region 7 left of a slanted segment, 2.5 right of it, and a hole in that. */
    private static final String OUTLINE = """
            9 2
            1 0 0
            2 2 0
            3 2 1
            4 0 1
            5 0.3 0
            6 0.7 1
            7 1.2 0.2
            8 1.7 0.2
            9 1.2 0.6
            8
            1 1 2
            2 2 3
            3 3 4
            4 4 1
            5 6 5
            6 7 8
            7 8 9
            8 9 7
            1
            1 1.3 0.3
            2
            1 0.1 0.5 7 -1
            2 1.9 0.5 2.5
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"zones-22.msh", "zones-22-binary.msh", "zones-41.msh", "zones-41-binary.msh"})
    void aCellAnswersToTheNameAndTheNumberOfEachOfItsGroups(String name) {
        Mesh mesh = MeshFiles.extrude(INPUTS.resolve(name), 3, 2);
        assertEquals(
                Set.of(List.of("sand", "1", "ground", "3"), List.of("clay", "2", "ground", "3")),
                Set.copyOf(mesh.regions()));
        assertEquals(1.5, volumeOfRegion(mesh, "sand"), 1e-12);
        assertEquals(4.5, volumeOfRegion(mesh, "2"), 1e-12);
    }

    @Test
    void meditAndTriangleNumberTheirRegionsFromZero() throws IOException {
        write("a.node", "4 2\n1 0 0\n2 2 0\n3 1 1\n4 0 1\n");
        for (Path file : List.of(
                write("a.ele", "2 3 2\n1 1 2 3 0.5 0\n2 1 4 3 0.5 4.0\n"),
                write(
                        "a.mesh",
                        "Dimension 2 Vertices 4\n0 0 0\n2 0 0\n1 1 0\n0 1 0\nTriangles 2 1 2 3 0 1 4 3 4 End"))) {
            Mesh mesh = MeshFiles.extrude(file, 1, 1);
            assertEquals(1, volumeOfRegion(mesh, "0"), 1e-14);
            assertEquals(0.5, volumeOfRegion(mesh, "4"), 1e-14);
        }
    }

    @Property(tries = 6, seed = "40")
    void regionsKeepTheirVolumesAndTheirInterface(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path file = Files.writeString(Files.createTempFile("regions", ".poly"), OUTLINE);
        Mesh mesh = MeshFiles.extrudeOutline(file, random.nextDouble(0.3, 1), 3, 1 + random.nextInt(2));
        Files.delete(file);
        int uniformRound = random.nextInt(3);
        for (int round = 0; round < 5; round++) {
            assertEquals(3 * 0.5, volumeOfRegion(mesh, "7"), 1e-10);
            assertEquals(3 * 1.4, volumeOfRegion(mesh, "2.5"), 1e-10);
            for (int corner = 0; corner < 4 * mesh.cellCount(); corner++) {
                int vertex = mesh.vertex(corner / 4, corner % 4);
                double rightOfInterface = mesh.coordinate(vertex, 0) - 0.3 - 0.4 * mesh.coordinate(vertex, 1);
                boolean left = mesh.regions().get(mesh.region(corner / 4)).contains("7");
                assertTrue((left ? rightOfInterface : -rightOfInterface) < 1e-12);
            }
            mesh = round == uniformRound
                    ? mesh.refinedUniformly()
                    : mesh.refined(random.ints(20, 0, mesh.cellCount()).toArray());
        }
    }

    @Test
    void aRegionPointThatNamesNothingIsNoted() throws IOException {
        Domain gap = Domain.read(write("a.poly", OUTLINE.replace("6 0.7 1", "6 0.7 0.9")));
        assertEquals(List.of(List.of("2.5")), gap.regions());
        assertNoted("region 7 has no cells", gap);
        assertNoted("its regions are left out", Domain.read(write("b.poly", OUTLINE.replace("0.5 2.5", "0.5 clay"))));
    }

    @Test
    void partitionsLeaveTheGroupsWhole() {
        Mesh mesh = MeshFiles.extrude(INPUTS.resolve("partnew_4.1_0.msh"), 1, 1);
        assertEquals(
                Set.of(List.of("inlet", "1"), List.of("outlet", "2"), List.of("bank", "3")),
                Set.copyOf(mesh.patches().stream()
                        .map(names -> names.subList(0, 2))
                        .toList()));
        assertEquals(List.of(List.of("water", "10")), mesh.regions());
        for (String name : List.of("inlet", "1", "_part{3}_physical{1}_dim{1}", "18")) {
            assertEquals(WALL_AT_X_0, reachOfWall(mesh, name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"v_twoint.vtu", "v_floatids.vtu"})
    void theArrayThatNumbersTheLinesIsFoundAndNamed(String name) {
        Domain domain = Domain.read(INPUTS.resolve(name));
        assertEquals(WALL_AT_X_0, reachOfWall(domain.extruded(1, 1), "1"));
        assertEquals(List.of(List.of("10")), domain.regions());
        assertNoted("boundaries are numbered by the cell array 'boundary_id'", domain);
    }

    @Test
    void arraysCanBeChosen() {
        Path file = INPUTS.resolve("v_twoint.vtu");
        Domain swapped = Domain.read(file, "regionid", "RegionId");
        assertEquals(List.of(List.of(List.of()), List.of(List.of("0"))), List.of(swapped.patches(), swapped.regions()));
        assertEquals(List.of(), swapped.notes());
        assertRefused("no cell array 'ids', but 'RegionId', 'boundary_id'", () -> Domain.read(file, "ids", null));
        assertRefused("one whole number a cell", () -> Domain.read(INPUTS.resolve("v_cellwind.vtu"), null, "wind"));
        assertRefused("it has no line cells", () -> Domain.read(INPUTS.resolve("v_xz.vtu"), "ids", null));
        assertRefused("only a VTU file", () -> Domain.read(INPUTS.resolve("zones-41.msh"), "k", null));
    }

    @Test
    void periodicSidesAndDroppedGroupsAreNoted() {
        assertNoted("periodic sides", Domain.read(INPUTS.resolve("periodic_4.1_0.msh")));
        assertNoted("-save_all", Domain.read(INPUTS.resolve("cli_saveall.msh")));
        assertEquals(
                List.of(), Domain.read(INPUTS.resolve("zones-41-binary.msh")).notes());
        assertEquals(List.of(), Domain.read(INPUTS.resolve("v_cellwind.vtu")).notes());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
