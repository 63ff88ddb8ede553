package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Marking;
import org.worldtube.app.casefile.method.MethodSection;
import org.worldtube.app.casefile.method.SolverSection;
import org.worldtube.fem.Condition;
import org.worldtube.fem.MassBalance;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.output.Probe;
import org.worldtube.output.Questions;
import org.worldtube.output.StudyFiles.Levels;
import org.worldtube.post.diagnosis.Diagnosis;

class CaseReaderTest {
    private static final String CASE = """
        # 20 °C
        [define]
        "µ" = 0.25

        [problem]
        diffusion = "µ"
        velocity = [1, "-y"]
        end_time = "2*µ"

        [domain]
        box = [[0, 2], [-1, 1]]
        cells = [3, 2, 2]

        [boundary.left]
        value = "y*t"

        [adapt]
        levels = 2
        """;

    @TempDir
    Path folder;

    @Test
    void readsWhatIsWrittenAndDefaultsTheRest() throws IOException {
        Case read = read(CASE, "boundary.right.open=true", "boundary.default.flux=x");
        assertEquals(new Bounds(0, 2, -1, 1, 0, 0.5), read.mesh().bounds());
        assertEquals(6 * 3 * 2 * 2, read.mesh().cellCount());
        assertEquals(0.25, read.problem().diffusion().constant().orElseThrow());
        assertEquals(-3, read.problem().velocityY().at(0, 3, 0));
        List<Condition> walls = read.problem().conditionsOn(read.mesh());
        assertEquals(
                List.of(Condition.Kind.VALUE, Condition.Kind.OPEN, Condition.Kind.FLUX, Condition.Kind.FLUX),
                walls.stream().map(Condition::kind).toList());
        assertEquals(6, walls.get(0).data().at(0, 2, 3));
        assertEquals(new Stopping(0, 0, Checking.STOP, OptionalInt.of(2), OptionalInt.empty()), read.stopping());
        assertEquals(new Output(Levels.ALL, 21, Questions.DEFAULT, true, false, List.of()), read.output());
    }

    @Test
    void theToleranceHasADefaultOnlyWithoutAnotherStop() throws IOException {
        assertEquals(0.01, read(CASE, "adapt.levels=").stopping().tolerance());
        assertEquals(
                0, read(CASE, "adapt.levels=", "adapt.max_dofs=1e5").stopping().tolerance());
    }

    @Test
    void splinesRefineUniformlyAndRefuseAnythingElse() throws IOException {
        String steady = CASE.replace("\"-y\"", "0").replace("\"y*t\"", "0");
        assertEquals(
                Optional.of(Marking.UNIFORM),
                read(steady, "method.space=spline").marking());
        assertRefused("adapt.strategy: the spline space", steady, "method.space=spline", "adapt.strategy=dorfler");
        assertRefused("adapt.strategy: the spline space", steady, "method.space=spline", "adapt.strategy=anisotropic");
    }

    @Test
    void theManualHasEveryKey() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("worldtube.root"), "docs/reference/case-file.md"));
        List<String> missing = Stream.of(
                        ProblemSection.KEYS,
                        DomainSection.KEYS,
                        ReleaseSection.KEYS,
                        MethodSection.KEYS,
                        SolverSection.KEYS,
                        AdaptSection.KEYS,
                        OutputSection.KEYS)
                .flatMap(List::stream)
                .filter(key -> !manual.contains("| `" + key + "` |"))
                .toList();
        assertEquals(List.of(), missing);
    }

    @Test
    void anInlineTableMayTakeSeveralLines() {
        assertRefused(
                "case.toml:4: output.probes.é",
                "problem.end_time = 1\noutput.probes = { # two of them\n  a = [0.5, 0.5],\n  é = [0.2],\n}\n"
                        + "domain.box = [[0, 1], [0, 1]]\n");
    }

    @Test
    void setTakesTomlOrABareWord() throws IOException {
        Case read = read(
                CASE,
                "output.vtu=last",
                "output.probes=[[1, 0.5]]",
                "problem.source=2*(x == 1)",
                "define.µ=1",
                "boundary.left={ flux = 0 }");
        assertEquals(Levels.LAST, read.output().vtu());
        assertEquals(List.of(Probe.at(1, 0.5)), read.output().questions().probes());
        assertEquals(2, read.problem().source().at(1, 0, 0));
        assertEquals(2, read.mesh().bounds().maxT());
        assertEquals(
                Condition.Kind.FLUX,
                read.problem().conditionsOn(read.mesh()).get(0).kind());
    }

    @Test
    void onlyTheProblemMeshAndMethodDefineAStudy() throws IOException {
        Case stored = read(CASE);
        Case same = read(CASE, "adapt.tolerance=1e-3", "output.frames=0", "method.degree=2.0", "problem.decay=0");
        assertEquals(List.of(), same.changesSince(stored.settings(), stored.definingSettings()));
        assertEquals(List.of(), stored.changesSince(same.settings(), same.definingSettings()));
        assertEquals(
                List.of("problem.decay was 0 and is now 1", "problem.diffusion was µ and is now 0"),
                read(CASE, "problem.diffusion=", "problem.decay=1")
                        .changesSince(stored.settings(), stored.definingSettings()));
        assertEquals("0.5", read(CASE, "define.µ=5e-1").definingSettings().get("define.µ"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void otherEncodingsAndLineEndsReadAlike(String charset, boolean marked) throws IOException {
        Map<String, String> clean = read(CASE).settings();
        String text = (marked ? "\uFEFF" : "") + CASE.replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("saved.toml"), text.getBytes(Charset.forName(charset)));
        assertEquals(clean, CaseReader.read(file, List.of()).settings());
    }

    @Test
    void noBreakSpacesReadAsSpaces() throws IOException {
        assertEquals(read(CASE).settings(), read(CASE.replace(" =", "\u00A0=")).settings());
    }

    @Test
    void keysAndChoicesMayBeInAnyLetterCase() throws IOException {
        String shouted = CASE.replace("[problem]", "[Problem]").replace("end_time", "END_TIME");
        assertEquals(
                read(CASE, "adapt.strategy=uniform").settings(),
                read(shouted.replace(".left", ".Left"), "Adapt.Strategy=Uniform")
                        .settings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        diffusion | difusion | :6: problem.difusion: unknown key 'difusion'; the nearest is 'diffusion'
        [adapt] | [adpat] | :17: adpat: unknown section 'adpat'; the nearest is 'adapt'
        .left | .lefft | :14: boundary.lefft: unknown boundary 'lefft'; the nearest is 'left'
        "y*t" | "cso(t)" | :15: boundary.left.value: at character 1: unknown function 'cso'; the nearest is 'cos'
        0.25 | "1/µ" | :3: define.µ: a cyclic definition: µ -> µ
        = "µ" | = -1 | :6: problem.diffusion: is -1, but must be at least 0
        = "µ" | = "y" | :6: problem.diffusion: is -0.
        = "µ" | = nan | :6: problem.diffusion: is NaN, but must be finite
        "-y" | "log(y)" | :7: problem.velocity: is NaN at x =
        "y*t" | "1/x" | :15: boundary.left.value: is Infinity at x = 0, y =
        [1, "-y"] | [1, 2, 3] | :7: problem.velocity: must be two components
        "2*µ" | "t" | :8: problem.end_time: must be one number
        end_time = "2*µ" | `` | :5: problem.end_time: is required
        [3, 2, 2] | [9999, 9999, 9999] | :12: domain.cells: a starting mesh of
        value = "y*t" | open = false | :14: boundary.left: needs exactly one of value, flux, open = true, inflow and transfer
        levels = 2 | levels = 1.5 | :18: adapt.levels: must be a whole number of at least 0, not 1.5
        levels = 2 | theta = 0 | :18: adapt.theta: must be above 0 and at most 1, not 0
        levels = 2 | strategy = "unifrom" | :18: adapt.strategy: unknown value 'unifrom'; the nearest is 'uniform'
        levels = 2 | levels = 2001-02-03 | :18: adapt.levels: must be a number
        "y*t" | y*t | :15: not valid TOML at column 9: Unexpected 'y', expected a value: a number such as 0.5
        """)
    void namesTheKeyLineAndCause(String written, String instead, String message) {
        assertRefused("case.toml" + message, CASE.replace(written, instead));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        adapt.tolerence=1 | --set: adapt.tolerence: unknown key 'tolerence'; the nearest is 'tolerance'
        levels=1 | --set: levels: unknown section 'levels'
        boundary.left.periodic=true | boundary.left.periodic: must stand alone in one wall, and name the other
        boundary.left.value=periodic | periodic walls are joined by name
        boundary.left.type=Periodic | periodic walls are joined by name
        boundary.right=periodic | boundary.right: periodic walls are joined by name
        boundary.periodic.value=0 | periodic walls are joined by name
        domain.periodic_x=true | periodic walls are joined by name
        adapt.levels | --set takes KEY=VALUE
        adapt.levels.first=1 | --set: adapt.levels has no keys below it
        adapt.theta= | the case does not have this one
        adapt=3 | --set: adapt: must be a table
        output.probes=[[5, 0]] | --set: output.probes: [5, 0] is outside the domain
        output.report=yes | --set: output.report: must be true or false, not yes
        """)
    void namesABadSetting(String setting, String message) {
        assertRefused(message, CASE, setting);
    }

    @Test
    void dataMayBeSingularWhereNoSolveReadsIt() throws IOException {
        Case read = read(CASE, "problem.source=log(x*t)", "problem.initial=sqrt(-t)", "boundary.left.value=sqrt(-x)");
        Diagnosis.of(read.problem(), read.mesh()).checkData(10_000);
        assertThrows(BadInputException.class, () -> read.problem().source().at(0, 0, 0));
    }

    @Test
    void aPulseFarNarrowerThanACellIsFound() throws IOException {
        double width = 0.002;
        String pulse = "exp(-((x - 0.513)^2 + (y - 0.377)^2) / " + width + "^2)";
        Case read = read(
                CASE,
                "problem.initial=" + pulse,
                "problem.source=" + pulse + " * exp(-((t - 0.31) / " + width + ")^2)");
        MassBalance mass = read.study().iterator().next().solution().massBalance();
        double gaussian = Math.sqrt(Math.PI) * width;
        assertEquals(1, mass.initial() / Math.pow(gaussian, 2), 0.01);
        assertEquals(1, mass.source() / Math.pow(gaussian, 3), 0.01);
    }

    @Test
    void refusesFilesPastTheLimits() {
        assertRefused("larger than the limit of 128 KiB", CASE + "#".repeat(CaseReader.MAX_BYTES));
        assertRefused("nested", CASE + "theta = " + "[".repeat(50_000) + "]".repeat(50_000));
        assertRefused("nested", CASE + "a" + ".a".repeat(20) + " = 1");
        assertRefused("not a text file", "PK\3\4\0\0\0\1");
    }

    @Test
    void aDamagedFileIsReadOrRefusedClearly() throws IOException {
        Random random = new Random(1);
        String symbols = "[]{}=.,\"'\\#\n -e0x(";
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            int place = random.nextInt(CASE.length() - 3);
            String damaged = CASE.substring(0, place)
                    + symbols.charAt(random.nextInt(symbols.length()))
                    + CASE.substring(place + random.nextInt(3));
            try {
                assertFalse(read(damaged).settings().isEmpty());
            } catch (BadInputException refusal) {
                assertTrue(refusal.getMessage().contains("case.toml"), refusal.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 200, refused + " were refused");
    }

    private Case read(String text, String... overrides) throws IOException {
        return CaseReader.read(Files.writeString(folder.resolve("case.toml"), text), List.of(overrides));
    }

    private void assertRefused(String expected, String text, String... overrides) {
        String message = assertThrows(BadInputException.class, () -> read(text, overrides))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
