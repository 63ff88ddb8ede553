package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.MeshFiles;

/** Public mesh files against the values that other programs found in them. */
class ManifestTest {
    private static final Path FOLDER = Domains.ROOT.resolve("../shared/meshes");

    @BeforeAll
    static void needTheFiles() {
        Domains.need(Files.exists(FOLDER.resolve("manifest.tsv")), FOLDER.toString());
    }

    @TestFactory
    Stream<DynamicTest> everyRow() throws IOException {
        List<String[]> lines = Files.readAllLines(FOLDER.resolve("manifest.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .toList();
        String[] titles = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> DynamicTest.dynamicTest(
                        cells[0],
                        () -> check(IntStream.range(0, titles.length)
                                .boxed()
                                .collect(Collectors.toMap(column -> titles[column], column -> cells[column])))));
    }

    private static void check(Map<String, String> row) {
        Path file = FOLDER.resolve(row.get("file"));
        String expected = row.get("expected");
        boolean surface = row.get("format").equals("smesh");
        if (surface) {
            Domains.needTetGen();
        } else if (expected.startsWith("refuse: ")) {
            Domains.Outcome outcome = Domains.command("mesh", file);
            assertEquals(2, outcome.status());
            String cause = outcome.errors().replace(file.toString(), "");
            assertTrue(
                    outcome.errors().contains(file.toString()) && cause.contains(expected.split(" ", -1)[1]),
                    outcome::errors);
            return;
        }
        DomainSummary summary = DomainSummary.of(Domain.read(file), note -> {});
        double measure = Double.parseDouble(row.get("measure"));
        assertEquals(measure, summary.filled().cells().measure(), 1e-9 * measure);
        assertEquals(
                Integer.parseInt(row.get("used_vertices")), summary.filled().vertexCount());
        assertArrayEquals(numbers(row.get("bbox_min")), summary.box()[0], 1e-9);
        assertArrayEquals(numbers(row.get("bbox_max")), summary.box()[1], 1e-9);
        checkNames(row, summary);
        if (summary.kind().equals("mesh")) {
            assertEquals(
                    Integer.parseInt(row.get("cells")), summary.filled().cells().cellCount());
            assertEquals(
                    Long.parseLong(row.get("boundary_facets")),
                    Arrays.stream(summary.filled().cellMesh().faceTags())
                            .filter(tag -> tag >= 0)
                            .count());
        }
        if (expected.contains("no flat bottom")) {
            assertTrue(assertThrows(BadInputException.class, () -> MeshFiles.read(file))
                    .getMessage()
                    .contains("flat bottom"));
        } else if (!surface) {
            Mesh mesh = spaceTime(file, summary);
            assertEquals(
                    measure,
                    IntStream.range(0, mesh.cellCount())
                            .mapToDouble(mesh::volume)
                            .sum(),
                    1e-9 * measure);
            checkRegions(row, summary, mesh);
            assertEquals(Set.copyOf(summary.boundaries()), Set.copyOf(mesh.boundaryNames()));
        }
    }

    /** Each tag of a mesh's cells is a region with as many. */
    private static void checkRegions(Map<String, String> row, DomainSummary summary, Mesh mesh) {
        if (summary.kind().equals("mesh")
                && !List.of("-", "0:" + row.get("cells")).contains(row.get("tag_counts"))) {
            int cellsEach = mesh.cellCount() / summary.filled().cells().cellCount();
            for (String entry : row.get("tag_counts").split("[;,]", -1)) {
                String[] tag = entry.split(":", 2);
                assertEquals(
                        cellsEach * Long.parseLong(tag[1]),
                        IntStream.range(0, mesh.cellCount())
                                .filter(cell ->
                                        mesh.regions().get(mesh.region(cell)).contains(tag[0]))
                                .count(),
                        entry);
            }
        }
    }

    /** Each name is a boundary's, together with its number, or else that of another group. */
    private static void checkNames(Map<String, String> row, DomainSummary summary) {
        List<String[]> groups = Arrays.stream(row.get("physical_names").split(";"))
                .filter(group -> !group.equals("-"))
                .map(group -> group.split(":", 3))
                .toList();
        for (String[] group : groups) {
            boolean isFacet =
                    Integer.parseInt(group[0]) == summary.filled().cells().dimension() - 1;
            boolean isInterior = isFacet
                    && row.get("quirk").contains("interior interface")
                    && summary.otherGroups().contains(group[2]);
            List<String> listed = isFacet && !isInterior ? summary.boundaries() : summary.otherGroups();
            assertTrue(listed.contains(group[2]), group[2]);
            assertTrue(!isFacet || isInterior || listed.contains(group[1]), group[1]);
        }
    }

    private static Mesh spaceTime(Path file, DomainSummary summary) {
        if (summary.kind().equals("outline")) {
            return MeshFiles.extrudeOutline(
                    file, summary.filled().cells().bounds().length() / 10, 1, 2);
        }
        return summary.filled().cells().dimension() == 2 ? MeshFiles.extrude(file, 1, 2) : MeshFiles.read(file);
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
