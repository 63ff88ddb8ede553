package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.io.MeshFiles;

/** Cases on files that are easy to misread, as a user meets them. */
class AwkwardInputsTest {
    private static final Path INPUTS = Domains.ROOT.resolve("mesh/src/test/resources/inputs");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dg_left_first.vtu", "dg_right_first.vtu"})
    void aStartThatJumpsHasItsMassInEitherOrderOfTheCells(String name) throws IOException {
        Case read = read(name, "problem.initial={field='c0'}", "boundary.default.flux=0", "adapt.levels=0");
        assertEquals(1, read.study().iterator().next().row().mass(), 1e-3);
    }

    /** The wind is 1 + t, so the profile moves by t + t^2 / 2. */
    @Test
    void aWindWithTimeStepsGivesTheExactSolution() throws IOException {
        String exact = "'x - t - t^2/2'";
        Case read = read(
                "v_steps.vtu",
                "problem.velocity={field='wind'}",
                "problem.initial=x",
                "problem.exact=" + exact,
                "boundary.default.value=" + exact,
                "method.degree=2",
                "adapt.levels=0");
        assertEquals(0, read.study().iterator().next().row().error().orElseThrow(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cli_saveall.msh | boundary.inlet.value=1     | -save_all
            v_twoint.vtu    | boundary.inlet.value=1     | numbered by the cell array 'boundary_id'
            v_twoint.vtu    | domain.boundary_array=ids  | it has no cell array 'ids'
            v_twoint.vtu    | domain.region_array=ids    | it has no cell array 'ids'
            overlap.msh     | adapt.levels=0             | cells overlap at (
            """)
    void theCauseIsNamed(String name, String setting, String expected) {
        String message =
                assertThrows(BadInputException.class, () -> read(name, setting)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"inlet", "18", "'_part{3}_physical{1}_dim{1}'"})
    void theWallOfAPartitionHasNamesThatAreNotShown(String wall) throws IOException {
        read("partnew_4.1_0.msh");
        Path file = folder.resolve("case.toml");
        Files.writeString(file, Files.readString(file) + "\n[boundary." + wall + "]\nvalue = 1\n");

        Domains.Outcome check = Domains.command("check", file);

        assertEquals(0, check.status(), check::errors);
        String walls = check.out()
                .lines()
                .filter(line -> line.startsWith("Walls:"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of("1", "2", "3", "bank", "inlet", "outlet"),
                Stream.of(walls.split("[:,] +")).skip(1).sorted().toList());
    }

    @Test
    void theMeshCommandListsRegionsAndCellData() {
        String zones = Domains.command("mesh", INPUTS.resolve("zones-41.msh")).out();
        assertTrue(
                zones.contains("regions       clay (2), ground (3), sand (1)") && zones.contains("cell data     k"),
                zones);
        String chosen = Domains.command(
                        "mesh",
                        INPUTS.resolve("v_twoint.vtu"),
                        "--json",
                        "--region-array",
                        "RegionId",
                        "--boundary-array",
                        "RegionId")
                .out();
        assertTrue(chosen.contains("\"boundaries\": []") && chosen.contains("\"regions\": [\"0\"]"), chosen);
    }

    @Test
    void aWrittenLevelKeepsItsRegions() throws IOException {
        List<List<String>> regions = read("zones-41.msh").mesh().regions();
        Path out = folder.resolve("out");
        Domains.Outcome run =
                Domains.command("run", folder.resolve("case.toml"), "--out", out, "--set", "adapt.levels=0");
        assertEquals(0, run.status(), run::errors);
        assertEquals(regions, MeshFiles.read(out.resolve("level-00.vtu")).regions());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[define]\nε=1e-3 # ε = 'x\n[problem]\ndiffusion = 'ε'",
                "define.ε0 = 2e-3\ndefine . größe = '''\nε0 / 2'''\n[problem]\ndiffusion = \"größe\"",
                "define = { a = 1, 扩散 = 1e-3 }\n[problem]\nvelocity = [\n1, 0]\ndiffusion = '扩散'"
            })
    void aBareKeyMayBeInAnyAlphabet(String start) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"), start + "\nend_time = 1\n[domain]\nbox = [[0, 1], [0, 1]]\n");
        assertEquals(
                1e-3, CaseReader.read(file, List.of()).problem().diffusion().at(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ε = ε             | not valid TOML at column 5
            a = [ε]           | not valid TOML at column 6
            [boundary.Zufluß] | unknown boundary 'Zufluß'
            """)
    void onlyKeysAreQuoted(String line, String expected) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"), "problem.end_time = 1\ndomain.box = [[0, 1], [0, 1]]\n" + line);
        String message = assertThrows(BadInputException.class, () -> CaseReader.read(file, List.of()))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private Case read(String domain, String... settings) throws IOException {
        Files.copy(INPUTS.resolve(domain), folder.resolve(domain));
        Path file = Files.writeString(
                folder.resolve("case.toml"), "[problem]\nend_time = 1\n[domain]\nfile = '" + domain + "'\n");
        return CaseReader.read(file, List.of(settings));
    }
}
