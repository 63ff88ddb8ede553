package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;

/** Which changes to the files of a case a resumed study notices. The stored checkpoints have the checksums of whole files. */
class ChangedInputsTest {
    private static final String LAND =
            "domain.file=land.geojson domain.land=true domain.box=[[-30.19,-29.81],[44.94,45.08]] domain.size=9000";

    private static final String TRIANGLES = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            2
            1 2 2 1 1 1 2 3
            2 2 2 1 1 1 3 4
            $EndElements
            """;

    @TempDir
    Path folder;

    /** The run ends at t = 1.5. A semicolon stands for the end of a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q.csv       | 5,4,7;     | 5,4,7;4,0,0,9,9,9;         |
            q.csv       | 5,4,7      | 6,6,6                      |
            q.csv       | ,7;        | ,8;                        |
            q.csv       | 1,3,7      | 1,9,7                      |
            q.csv       | 0.2,1,1    | 0.20,1e0,1                 |
            q.csv       | 1,3,7      | 1.001,3,7                  | problem.source.data_checksum
            q.csv       | 2,2,7      | 2,2.5,7                    | problem.decay.data_checksum
            q.csv       | ;1,0.2     | ;1.1,0.2                   | problem.velocity.data_checksum
            q.csv       | t,u,v      | t,v,u                      | problem.velocity.data_checksum
            square.poly | 4 1;1 1 2  | # The walls.;4 1;1 1 2     |
            square.poly | 3 1 1      | 3 1.0 1e0                  |
            square.poly | 3 1 1      | 3 1 1.000001               | domain.sha256
            square.poly | 3 3 4 2    | 3 3 4 1                    | domain.sha256
            """)
    void onlyWhatTheRunReadsCounts(String name, String from, String to, String refusedKey) throws IOException {
        Case before = CaseReader.read(copy("files"), List.of());
        edit(name, from.replace(';', '\n'), to.replace(';', '\n'));
        List<String> changes = changesSince(before);
        assertEquals(
                refusedKey == null ? List.of() : List.of(refusedKey),
                changes.stream()
                        .map(change -> change.split(" ", -1)[0])
                        .limit(1)
                        .toList());
    }

    @Test
    void aFieldOfTheMeshCountsIfItIsUsed() throws IOException {
        String data = "$ElementData\n1\n\"%s\"\n1\n0\n3\n0\n1\n2\n1 1\n2 %d\n$EndElementData\n";
        Files.writeString(folder.resolve("two.msh"), TRIANGLES + data.formatted("a", 5) + data.formatted("b", 6));
        List<String> settings = List.of("domain.file=two.msh", "domain.size=", "problem.diffusion={field='a'}");
        Case before = CaseReader.read(copy("files"), settings);
        edit("two.msh", "\n2 6\n", "\n2 7\n");
        assertEquals(List.of(), changesSince(before));
        edit("two.msh", "\n2 5\n", "\n2 7\n");
        assertEquals(1, changesSince(before).size());
    }

    @Test
    void anEarlierCheckpointResumesAndThenSurvivesOtherLineEndsAndNames() throws IOException {
        Path file = copy("files");
        edit("q.csv", "0.2,1,1", "0.2,2,1");
        Runs.run(file, folder, "--resume").expect(2, "problem.source.data_checksum was");
        edit("q.csv", "0.2,2,1", "0.2,1,1");
        Runs.run(file, folder, "--resume", "adapt.levels=1").expect(0, "resuming after level 0");
        for (String name : List.of("q.csv", "square.poly", "case.toml")) {
            edit(name, "\n", "\r\n");
        }
        Files.copy(folder.resolve("q.csv"), folder.resolve("other.csv"));
        edit("case.toml", "source = { file = \"q.csv", "source = { file = \"other.csv");
        Runs.run(file, folder, "--resume", "adapt.levels=2").expect(0, "resuming after level 1");
    }

    @Test
    void anEarlierCheckpointOfAForecastsCoastResumesFromItsMesh() throws IOException {
        Path file = coast();
        Files.copy(folder.resolve("currents.nc"), folder.resolve("other.nc"));
        Runs.run(file, folder, "--resume", "domain.file=other.nc").expect(2, "domain.file was currents.nc");
        String[] uniform = {"--resume", "adapt.levels=1", "adapt.strategy=uniform"};
        Runs.run(file, folder, uniform).expect(0, "resuming after level 0", "no usable checksum of the shore");
        assertEquals(8 * cells(0), cells(1));
        assertFalse(Runs.run(file, folder, uniform).expect(0).errors().contains("checksum"));
    }

    @Test
    void anEarlierCheckpointOfPolygonsResumesUnlessTheyHaveMoved() throws IOException {
        Path file = coast();
        Files.delete(folder.resolve("checkpoint"));
        Files.move(folder.resolve("checkpoint-geojson"), folder.resolve("checkpoint"));
        String[] settings = (LAND + " --resume adapt.levels=1").split(" ", -1);
        for (int round = 0; round < 2; round++) {
            edit("land.geojson", "[-29.93405, 45.0225]", "[-29.93404, 45.0225]");
            Runs.run(file, folder, settings).expect(2, "domain.sha256 was");
            edit("land.geojson", "[-29.93404, 45.0225]", "[-29.93405, 45.0225]");
            Runs.run(file, folder, settings).expect(0, "resuming after level " + round);
        }
    }

    /** The probes lie a few metres off the island and the mainland, and the outline keeps some vertices for them. */
    @Test
    void newProbesNearAShoreChangeNoLevel() throws IOException {
        Path file = coast();
        String common = LAND + " release.spill.radius= domain.layers=2 domain.slabs=2 --resume ";
        String probes = "output.probes={island=[-29.9339,45.0225],bay=[-30.1,44.9532],cape=[-30.038,44.9731]}";
        assertNotEquals(
                CaseReader.read(file, List.of(LAND.split(" ", -1))).mesh().cellCount(),
                CaseReader.read(file, List.of((LAND + " " + probes).split(" ", -1)))
                        .mesh()
                        .cellCount());
        Path unbroken = folder.resolve("unbroken");
        Path out = folder.resolve("out");
        Runs.run(file, unbroken, (common + "adapt.levels=1").split(" ", -1)).expect(0);
        Runs.run(file, out, (common + "adapt.levels=0").split(" ", -1)).expect(0);
        Runs.run(file, out, (common + "adapt.levels=1 " + probes).split(" ", -1))
                .expect(0, "resuming after level 0", "'bay' lies beyond the simplified shore");
        assertEquals(Runs.table(unbroken), Runs.table(out));
        assertTrue(Files.readAllLines(out.resolve("probes.csv")).stream()
                .skip(1)
                .allMatch(row -> row.matches("([-+.\\deE]+,){3}[-+.\\deE]+")));
    }

    private List<String> changesSince(Case before) {
        return CaseReader.read(before.file(), before.overrides())
                .changesSince(before.settings(), before.definingSettings());
    }

    private int cells(int level) throws IOException {
        return Integer.parseInt(Runs.table(folder).get(level).split(",", -1)[1]);
    }

    private Path coast() throws IOException {
        for (String name : List.of("currents.nc", "land.geojson")) {
            Files.copy(Path.of(System.getProperty("worldtube.root"), "examples/coast", name), folder.resolve(name));
        }
        return copy("coast");
    }

    private Path copy(String resource) throws IOException {
        try (Stream<Path> files = Files.list(Runs.resources().resolve(resource))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName().toString()));
            }
        }
        return folder.resolve("case.toml");
    }

    private void edit(String name, String from, String to) throws IOException {
        String text = Files.readString(folder.resolve(name));
        assertTrue(text.contains(from), from);
        Files.writeString(folder.resolve(name), text.replace(from, to));
    }
}
