package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.report.Wording;
import org.worldtube.output.ConvergenceTable;

/** Runs that the answers at probes steer. */
class GoalRunTest extends InScratchFolder {
    /** A step that enters a column through a wall with a value: the solution of Ogata and Banks (1961). */
    private static final String COLUMN = """
            [problem]
            velocity = [1, 0]
            diffusion = 0.1
            end_time = 1
            [domain]
            box = [[0, 3], [0, 0.5]]
            cells = [6, 1, 4]
            [boundary.default]
            flux = 0
            [boundary.left]
            value = 1
            [boundary.right]
            open = true
            [output]
            probes = { "a, \\"b\\" & <c>" = [0.5, 0.2], far = [1.5, 0.3] }
            threshold = 0.1
            frames = 0
            vtu = "none"
            report = false
            maps = false
            """;

    GoalRunTest() {
        super(COLUMN);
    }

    private static double exact(double x, double t) {
        double width = Math.sqrt(0.4 * t);
        return (Erfc.value((x - t) / width) + Math.exp(10 * x) * Erfc.value((x + t) / width)) / 2;
    }

    @ParameterizedTest
    @CsvSource({
        "adapt.check=stop, both, anisotropic, 0.02",
        "adapt.theta=0.4, both, dorfler, 0.02",
        "adapt.levels=2, field, dorfler, 0",
        "adapt.tolerance=0.05, both, anisotropic, 0.1",
        "adapt.goal=field, field, dorfler, 0",
        "output.probes=[], field, dorfler, 0"
    })
    void theDefaultsFollowTheProbes(String setting, String goal, String strategy, double answerTolerance) {
        Case study = CaseReader.read(file, List.of(setting));
        assertEquals(goal, study.settings().get("adapt.goal"));
        assertEquals(strategy, study.settings().get("adapt.strategy"));
        assertEquals(answerTolerance, study.stopping().answerTolerance());
    }

    @Test
    void answersWithoutProbesAreRefused() {
        Runs.run(file, out, "output.probes=[]", "adapt.goal=answers").expect(2, "adapt.goal", "output.probes");
        Runs.run(file, out, "output.probes=[]", "adapt.answer_tolerance=0.1").expect(2, "adapt.answer_tolerance");
        Runs.run(file, out, "adapt.answer_tolerance=-1").expect(2, "at least 0");
    }

    @Test
    void everyAnswerHasABarThatHoldsAndTheTablesShowThem() throws IOException {
        Runs.Result result = Runs.run(file, out, "adapt.goal=answers", "output.report=true", "output.maps=true")
                .expect(0, "meets the answer tolerance 0.02");
        AnswerFilesReader read = new AnswerFilesReader(out);
        double arrival = DoubleStream.iterate(0, t -> t + 1e-5)
                .filter(t -> exact(1.5, t) > 0.1)
                .findFirst()
                .orElseThrow();
        Map<String, Double> right = Map.of(
                "peak",
                exact(1.5, 1),
                "dose",
                IntStream.range(0, 1000)
                        .mapToDouble(step -> exact(1.5, (step + 0.5) / 1000))
                        .average()
                        .orElseThrow(),
                "arrival",
                arrival,
                "time_above",
                1 - arrival);
        for (String key : right.keySet()) {
            double bar = read.number("probes", "far", key + "_error");
            assertEquals(right.get(key), read.number("probes", "far", key), 3 * bar, key);
            assertTrue(bar < (key.equals("time_above") ? 0.2 : 0.02) * right.get(key), key);
        }
        List<String> lines = Files.readAllLines(out.resolve("convergence.csv"));
        assertTrue(lines.get(0).contains("answer_error,newton,\"peak(a, \"\"b\"\" & <c>)\","), lines.get(0));
        assertTrue(lines.get(0).endsWith("time_above(far),time_above_error(far)"));
        String[] last = lines.get(lines.size() - 1).split(",");
        assertEquals(read.number("probes", "far", "peak"), Double.parseDouble(last[last.length - 8]), 1e-9);
        assertEquals(
                lines.size() - 1,
                ConvergenceTable.read(out.resolve("convergence.csv")).rows().size());
        assertTrue(result.out().contains("peak(far)"), result.out());
        String page = Files.readString(out.resolve("report.html"));
        assertTrue(page.contains("arrival(far)") && page.contains("dose(a, ") && !page.contains("& <c>"));
        assertTrue(Files.readString(out.resolve("maps.vtu"), StandardCharsets.ISO_8859_1)
                .contains("\"dose_error\""));
    }

    @Test
    void aMissedAnswerIsNamedThoughTheFieldIsGood() {
        Runs.run(file, out, "adapt.tolerance=0.5", "adapt.answer_tolerance=1e-6", "adapt.levels=1")
                .expect(
                        3,
                        "meets the tolerance 0.5",
                        "the worst answer is the arrival at 'a, ",
                        "is not below the answer tolerance 1e-6");
    }

    @ParameterizedTest
    @CsvSource({"anisotropic, 1, stop", "dorfler, 2, all"})
    void aResumedRunHasTheLevelsAndAnswersOfAnUnbrokenOne(String strategy, int slabs, String check) throws IOException {
        List<String> settings = List.of(
                "adapt.goal=answers",
                "adapt.strategy=" + strategy,
                "domain.slabs=" + slabs,
                "adapt.check=" + check,
                "method.degree=1");
        Function<String, String[]> with = more ->
                Stream.concat(settings.stream(), Stream.of(more.split(" "))).toArray(String[]::new);
        Path whole = scratch.resolve("whole");
        Runs.run(file, whole, with.apply("adapt.levels=3")).expect(0);
        Runs.run(file, out, with.apply("adapt.levels=1")).expect(0);
        Runs.run(file, out, with.apply("adapt.levels=3 --resume")).expect(0);
        assertLinesMatch(Runs.table(whole), Runs.table(out));
        Runs.run(file, out, with.apply("adapt.levels=3 --resume")).expect(0);
        assertEquals(new AnswerFilesReader(whole).summary("probes"), new AnswerFilesReader(out).summary("probes"));
    }

    @Test
    void aProbeThatNothingReachesEndsTheRunToo() throws IOException {
        Runs.run(
                        file,
                        out,
                        "adapt.goal=answers",
                        "output.probes=[[2.9, 0.2]]",
                        "output.threshold=",
                        "problem.end_time=0.1",
                        "adapt.answer_tolerance=0.02",
                        "adapt.max_dofs=3e4")
                .expect(0);
        assertEquals(0, new AnswerFilesReader(out).number("probes", "2.9 0.2", "peak"), 1e-5);
    }

    /** The tolerance is below what the solver gives. */
    @Test
    @Tag("accuracy")
    void anAnswerThatNoMeshSettlesEndsTheRun() {
        Runs.run(
                        file,
                        out,
                        "problem.steady=true",
                        "problem.end_time=",
                        "domain.cells=",
                        "output.threshold=",
                        "adapt.goal=answers",
                        "adapt.answer_tolerance=1e-12",
                        "adapt.check=all")
                .expect(3, "the worst answer is the value", "refinement has stopped making progress");
    }

    @Test
    void noTimeHasMoreDigitsThanItsBarSupports() {
        Case study = CaseReader.read(file, List.of("problem.start=2024-03-01T00:00:00Z"));
        Wording dated = new Wording(study.units(), study.georeference());
        assertEquals("2024-03-01T01:02:03Z +- 4.5 s", dated.plainTimeWithError(3723, 4.51));
        assertEquals("2024-03-01T01:03Z", dated.plainTime(3753, 100));
        assertEquals("2024-03-02", dated.plainTime(80_000, 1e5));
        Wording plain =
                new Wording(study.units(), CaseReader.read(file, List.of()).georeference());
        assertEquals("3723 +- 12", plain.plainTimeWithError(3723.4, 12));
        assertEquals("3700", plain.plainTime(3723.4, 500));
        assertEquals("never", plain.plainTimeWithError(Double.NaN, Double.NaN));
    }
}
