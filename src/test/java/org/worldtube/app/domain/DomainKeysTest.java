package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.MeshFiles;

/** The keys of {@code [domain]}, measured data, and the {@code mesh} command. */
class DomainKeysTest {
    /** The unit square, with a scalar that is x at t = 0 and 3x at t = 1, and one that lacks a node. */
    private static final String MEASURED = """
            $MeshFormat 2.2 0 8 $EndMeshFormat
            $PhysicalNames 1
            1 1 "a \\ "größe""
            $EndPhysicalNames
            $Nodes 4  1 0 0 0  2 1 0 0  3 1 1 0  4 0 1 0 $EndNodes
            $Elements 3  1 2 0 1 2 3  2 2 0 1 3 4  3 1 1 1 1 2 $EndElements
            $NodeData 1 "k"
            1 1.0  3 1 1 4  1 0  2 3  3 3  4 0 $EndNodeData
            $NodeData 1 "k"
            1 0.0  3 0 1 4  1 0  2 1  3 1  4 0 $EndNodeData
            $NodeData 1 "gappy"
            0  3 0 1 3  1 1  2 1  4 1 $EndNodeData
            $NodeData 1 "signed"
            0  3 0 1 4  1 1  2 -1  3 1  4 1 $EndNodeData
            """;

    @TempDir
    private Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("case.toml"), "[problem]\nend_time = 1\n[domain]\nfile = 'square.msh'\n");
        Files.writeString(folder.resolve("square.msh"), MEASURED);
        for (Path file : List.of(
                Domains.SAMPLES.resolve("ring-lzma.vtu"),
                Domains.SAMPLES.resolve("wedge.poly"),
                Domains.EXAMPLES.resolve("piston.msh"),
                Domains.EXAMPLES.resolve("channel.poly"))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
    }

    @Test
    void pointDataBecomesCoefficients() {
        Problem scalars = read("problem.diffusion={field='k'}", "problem.initial={field='k'}")
                .problem();
        assertEquals(0.6, scalars.diffusion().at(0.3, 0.8, 0.5), 1e-14);
        assertEquals(0.3, scalars.initial().at(0.3, 0.1, 0), 1e-14);
        Problem windy = read("domain.file=ring-lzma.vtu", "problem.velocity={field='wind'}")
                .problem();
        assertEquals(1.5 + 2 * 0.4, windy.velocityX().at(1.5, 0.4, 0.7), 1e-6);
        assertEquals(-0.4, windy.velocityY().at(1.5, 0.4, 0.7), 1e-6);
    }

    /** The wind (x + 2y, -y) is free of divergence, and carries y exp(t) into itself. */
    @Test
    void aMeasuredWindGivesTheExactSolution() {
        Case windy = read(
                "domain.file=ring-lzma.vtu",
                "problem.velocity={field='wind'}",
                "problem.initial=y",
                "problem.exact='y*exp(t)'",
                "boundary.default.value='y*exp(t)'",
                "adapt.levels=0");
        assertEquals(0, windy.study().iterator().next().row().error().orElseThrow(), 2e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.initial={field='kk'}                   | unknown field 'kk'; the nearest is 'k'
            problem.velocity={field='k'}                   | needs 2 or 3 components, but 'k' has 1
            problem.initial={field='gappy'}                | 'gappy' has no value at (1, 1)
            problem.diffusion={field='signed'}             | 'signed' is -1 at (1, 0), but must be at least 0
            domain.file=channel.poly problem.initial={field='k'} | the domain has no point data
            domain.file=none.msh                           | none.msh: no such file
            domain.box=[[0,1],[0,1]]                       | cannot be given with domain.file
            domain.size=0.1                                | domain.size: is for a box, an outline or a surface
            domain.mesher=tetgen                           | the file is a mesh already
            domain.layers=2000000000                       | domain.layers: a starting mesh of
            domain.file=channel.poly domain.size=1e-7      | domain.size: a starting mesh of
            domain.file=channel.poly domain.size=1e-7 domain.mesher=tetgen | domain.size: a starting mesh of
            domain.file=piston.msh domain.layers=2         | spans its time already
            domain.file=piston.msh problem.end_time=2      | it runs from 0 to 1
            problem.end_time=                              | problem.end_time: is required
            """)
    void aFaultIsNamed(String settings, String expected) {
        String message = assertThrows(BadInputException.class, () -> read(settings.split(" ", -1)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void layersFollowTheWindAndABoxTakesASize() {
        assertEquals("10", read("problem.velocity=[8, 0]").settings().get("domain.layers"));
        Mesh box = read("domain.file=", "domain.box=[[0, 2], [0, 1]]", "domain.size=0.25", "domain.layers=5")
                .mesh();
        assertEquals(Optional.of(new Bricks(8, 4, 5)), box.bricks());
    }

    @Test
    void aClosedSurfaceIsMeshedWithItsMarkers() {
        Domains.needTetGen();
        Map<String, Double> areas =
                wallAreas(read("domain.file=wedge.poly", "domain.size=0.5").mesh());
        assertEquals(Math.sqrt(2), areas.get("[3]"), 1e-12);
        assertEquals(4, areas.get("[4]"), 1e-12);
    }

    @Test
    void anExtrusionKeepsItsWalls() {
        Map<String, Double> areas = wallAreas(
                read("domain.file=ring-lzma.vtu", "problem.end_time=3").mesh());
        assertEquals(18, areas.get("[1]"), 1e-12);
        assertEquals(6, areas.get("[2]"), 1e-12);
    }

    @Test
    void aStudyIsDefinedByTheContentOfItsFile() throws IOException {
        Map<String, String> before = read().definingSettings();
        Files.move(folder.resolve("square.msh"), folder.resolve("moved.msh"));
        assertEquals(before, read("domain.file=moved.msh").definingSettings());
        Files.writeString(folder.resolve("square.msh"), MEASURED.replace("3 1 1 0", "3 1 2 0"));
        assertNotEquals(before, read().definingSettings());
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void aWrittenLevelIsAStartingMeshWithItsNames(int degree) {
        Path out = folder.resolve("out");
        Domains.Outcome run = Domains.command(
                "run",
                Domains.EXAMPLES.resolve("piston.toml"),
                "--out",
                out,
                "--set",
                "adapt.levels=0",
                "--set",
                "method.degree=" + degree);
        assertEquals(0, run.status(), run::errors);
        Mesh written = MeshFiles.read(out.resolve("level-00.vtu"));
        assertEquals(48, written.cellCount());
        assertEquals(Math.sqrt(1.25), wallAreas(written).get("[piston, 1]"), 1e-12);
        assertEquals(2.5, wallAreas(written).get("[casing, 2]"), 1e-12);
    }

    @Test
    void theSummaryIsJson() {
        assertEquals(
                "{'kind': 'mesh', 'dimension': 2, 'cells': 2, 'vertices': 4, 'measure': 1.0, 'bounding_box': {'min': [0.0, 0.0], 'max': [1.0, 1.0]},"
                        + " 'boundaries': ['1', 'a \\\\ \\'gr\\u00f6\\u00dfe\\''], 'other_groups': [], 'point_data': ['k', 'gappy', 'signed'], 'regions': [], 'cell_data': []}",
                Domains.command("mesh", folder.resolve("square.msh"), "--json")
                        .out()
                        .strip()
                        .replace('"', '\''));
        assertTrue(Domains.command("mesh", folder.resolve("piston.msh")).out().contains("casing (2), piston (1)"));
    }

    @ParameterizedTest
    @CsvSource({"plume", "bump-tetgen"})
    void theExampleIsValid(String name) {
        if (name.contains("tetgen")) {
            Domains.needTetGen();
        }
        Domains.Outcome check = Domains.command("check", Domains.EXAMPLES.resolve(name + ".toml"));
        assertEquals(0, check.status(), check::errors);
    }

    private Case read(String... settings) {
        return CaseReader.read(folder.resolve("case.toml"), List.of(settings));
    }

    private static Map<String, Double> wallAreas(Mesh mesh) {
        Map<String, Double> areas = new TreeMap<>();
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            int tag = mesh.faceTag(face / 4, face % 4);
            if (tag >= 0) {
                Coordinate[] corners = new Coordinate[3];
                for (int other = 1; other < 4; other++) {
                    int vertex = mesh.vertex(face / 4, (face % 4) ^ other);
                    corners[other - 1] = new Coordinate(
                            mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2));
                }
                areas.merge(
                        mesh.patches().get(tag).toString(),
                        Triangle.area3D(corners[0], corners[1], corners[2]),
                        Double::sum);
            }
        }
        return areas;
    }
}
