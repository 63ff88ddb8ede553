package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.report.Report;
import org.worldtube.app.report.TubeLevels;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.output.Answers;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Summary;

/** The report and the comparison. */
class PagesTest {
    static final String AWKWARD = "<marquee>{{data}} & \"$1\", 5%_|";

    @TempDir
    Path scratch;

    @Test
    void aSteadyReportOnAPhoneHasOneMapAndNoSlider() throws Exception {
        Path out = scratch.resolve("out");
        String settings = "problem.steady=true problem.end_time= problem.initial= define.pulse=x*x+y problem.source=0.4"
                + " boundary.default.value=pulse domain.cells=[4,4] method.degree=2 output.frames= output.report=true"
                + " output.probes=[[0.5,0.5]]";
        Runs.run(Runs.write(scratch, Runs.PULSE), out, settings.split(" ", -1)).expect(0);
        Visit visit = Visit.of(out.resolve("report.html"), 500, """
            seen.value = page.read(0.3, 0.6);
            seen.slider = page.one("#frame").checkVisibility();
            seen.answers = page.texts("#answers th");
            """);
        assertEquals(0.69, visit.value("value"), 0.005);
        assertEquals("false", visit.text("slider"));
        assertEquals(List.of("probe", "φ"), visit.texts("answers"));
        assertEquals(
                List.of("Answers", "Map", "Error by level", "Mass budget"),
                visit.texts("sections").subList(0, 4));
    }

    @Test
    @Tag("accuracy")
    void boundsKeepTheMassOfAFrameAndTheThresholdDoesNotFollowAWall() throws Exception {
        Path out = scratch.resolve("out");
        String settings = "method.degree=2 adapt.levels=0 output.report=true output.bounds=[0,inf]";
        Runs.run(Runs.write(scratch, Runs.PULSE), out, settings.split(" ", -1)).expect(0);
        Visit visit = Visit.of(out.resolve("report.html"), 1300, """
            const {values} = rasterise(surfaceOf(data.frames.at(-1).surface), [0, 1, 0, 1], 400, 400);
            seen.holes = d3.sum(data.frames, ({surface}) => rasterise(surfaceOf(surface), [0, 1, 0, 1], 99, 99).inside.includes(0));
            seen.least = d3.min(values);
            seen.mass = d3.mean(values);
            seen.solved = [data.levels.min.at(-1), data.levels.mass.at(-1)];
            const probe = d3.create("svg");
            const wide = rasterise(surfaceOf(data.frames[0].surface), [-1, 2, -1, 2], 90, 90);
            drawContour(probe, {area: {left: 0, top: 0, right: 90}}, wide, -1);
            seen.contour = probe.select(".contour").attr("d") ?? "";
            """);
        assertTrue(visit.numbers("solved")[0] < -0.02, "the bounds have nothing to do");
        assertEquals(0, visit.number("holes"));
        assertEquals(0, visit.number("least"));
        assertEquals(1, visit.number("mass") / visit.numbers("solved")[1], 1e-3);
        assertEquals("", visit.text("contour"));
    }

    @Test
    @Tag("accuracy")
    void aResumedReportSaysWhichLevelsItLacksAndShowsTheResidualsOfAll() throws Exception {
        Path file = Runs.write(scratch, Runs.PULSE + "[solver]\nmonitor = true\n");
        Path out = scratch.resolve("out");
        Runs.run(file, out, "adapt.levels=1").expect(0);
        Files.writeString(out.resolve("residuals.csv"), "0,0,1,0\n0,1,1e-3,4\n", StandardOpenOption.APPEND);
        Runs.run(file, out, "--resume", "output.report=true").expect(0);
        Visit visit = Visit.of(out.resolve("report.html"), 500, """
            await page.click("#coarser");
            seen.words = page.texts("#tube-caption, #levels-missing");
            seen.drawn = page.one("#residuals").naturalWidth;
            seen.chart = decodeURIComponent(page.one("#residuals").src);
            """);
        assertTrue(visit.texts("words").get(0).startsWith("Level 1: "));
        assertTrue(visit.texts("words").get(1).startsWith("The levels before 1 are missing"));
        assertTrue(visit.number("drawn") > 0 && visit.text("chart").contains(">level 0<"));
    }

    @Test
    @Tag("accuracy")
    void theTubeOfManyTidesShowsAFewAroundTheMapsTime() throws Exception {
        Path file = Runs.write(scratch, """
            [problem]
            velocity = ["1.5*cos(2*pi*t)", 0]
            initial = "exp(-40*(x - 0.5)^2)"
            end_time = 10
            [domain]
            box = [[0, 1], [0, 0.2]]
            cells = [8, 1, 80]
            [adapt]
            levels = 0
            """);
        Runs.run(file, scratch.resolve("out")).expect(0);
        Visit visit = Visit.of(scratch.resolve("out/report.html"), 1300, """
            const ticks = () => page.texts("#tube .t-axis text").map(Number).filter(Number.isFinite);
            await page.set("frame", page.one("#frame").max);
            seen.part = d3.extent(ticks());
            await page.set("whole-run", true);
            seen.whole = d3.extent(ticks());
            """);
        assertArrayEquals(new double[] {7, 10}, visit.numbers("part"), 1.5);
        assertArrayEquals(new double[] {0, 10}, visit.numbers("whole"));
    }

    @Test
    @Tag("accuracy")
    void aBriefEventOnTheEarthGetsTheFramesWithDegreesAndDates() throws Exception {
        Path file = Runs.write(scratch, """
            [define]
            fading = "(lat - 59) * exp(-t/100)"
            [problem]
            start = 2024-02-29T23:58:00Z
            end_time = 3000
            velocity = [-0.5, 0]
            decay = 0.01
            initial = "fading"
            [boundary.default]
            value = "fading"
            [domain]
            coordinates = "lonlat"
            box = [[-11, -9], [59.5, 60.5]]
            cells = [2, 2, 40]
            [adapt]
            levels = 0
            [output]
            bounds = [0, 1.25]
            """);
        Runs.run(file, scratch.resolve("out")).expect(0);
        Visit visit = Visit.of(scratch.resolve("out/report.html"), 1000, """
            seen.times = data.frames.map(frame => frame.t);
            await page.set("frame", 0);
            seen.title = page.one("#map .title").textContent;
            seen.value = page.read(-9.5, 59.8);
            seen.bounded = page.read(-9.5, 60.4);
            seen.shape = (page.along("#map", "x", 1) - page.along("#map", "x", 0))
              / (page.along("#map", "y", 0) - page.along("#map", "y", 1));
            seen.turns = page.all("#map .wind path").map(arrow => /rotate.-?([.0-9]+)/.exec(arrow.outerHTML)[1]);
            seen.ticks = page.texts("#budget .x-axis text");
            """);
        assertTrue(
                Arrays.stream(visit.numbers("times")).filter(time -> time < 600).count() >= 16,
                visit.texts("times").toString());
        assertEquals("2024-02-29 23:58:00 UTC, t = 0 s", visit.text("title"));
        // φ is raised by s = (0.25 + s)² / 2 = 0.043, which gives back the mass that the upper bound cuts off.
        assertEquals(0.843, visit.value("value"), 0.01);
        assertTrue(visit.text("value").matches(".* at \\(9\\.[45]\\d*°W, 59\\.[78]\\d*°N\\)"), visit.text("value"));
        assertEquals(1.25, visit.value("bounded"));
        assertEquals(0.5, visit.number("shape"), 0.005);
        assertEquals(List.of("180.0"), visit.texts("turns").stream().distinct().toList());
        assertTrue(
                visit.texts("ticks").containsAll(List.of("1 Mar", "time (UTC), from 2024-02-29")),
                visit.texts("ticks").toString());
    }

    @Test
    @Tag("accuracy")
    void noiseOnAFineMeshWithEndlessLevelsAndLongNamesStaysUnderFiveMegabytes() throws IOException {
        StringBuilder names = new StringBuilder("[define]\n");
        for (int name = 0; name < 250; name++) {
            names.append("n" + name + " = \"" + "x+".repeat(150) + "x\" # " + "&".repeat(100) + "\n");
        }
        Case study = CaseReader.read(
                Runs.write(scratch, Runs.PULSE.replace("[define]", names)),
                List.of(
                        "define.pulse=0",
                        "domain.cells=[50,50,1]",
                        "output.threshold=0.5",
                        IntStream.range(0, 120)
                                .mapToObj(point ->
                                        "\"" + "<".repeat(200).substring(point) + "\"=[0.503," + 0.008 * point + "]")
                                .collect(Collectors.joining(",", "output.probes={", "}"))));
        DiscreteSystem system = study.discretization().discretize(study.problem(), study.mesh());
        double[] noise = new Random(1).doubles(system.firstGuess(null).length).toArray();
        Solution solution = system.solution(noise, new Convergence(1, 1, 0, 1));
        Level level = CaseReader.read(Runs.write(scratch, Runs.PULSE), List.of())
                .study()
                .iterator()
                .next();
        ConvergenceTable table = ConvergenceTable.EMPTY.with(level);
        for (int doubling = 0; doubling < 14; doubling++) {
            table = table.followedBy(table);
        }
        Row later = CaseReader.read(Runs.write(scratch, Runs.PULSE), List.of())
                .study()
                .after(level)
                .iterator()
                .next()
                .row();
        TubeLevels tubes = new TubeLevels();
        for (int repeat = 0; repeat < 14; repeat++) {
            tubes.add(study, new Level(solution, level.row()));
        }
        Answers answers = Answers.of(study.problem(), solution, study.output().questions());
        String page = Report.html(
                study,
                new Report.History(table, tubes, ""),
                new Level(solution, later),
                answers,
                "done",
                Summary.Status.DONE);
        assertTrue(page.getBytes(StandardCharsets.UTF_8).length < 5_000_000);
    }

    @Test
    void aComparisonOverlaysStudiesAndNamesWhatDiffers() throws Exception {
        Path file = Runs.write(scratch, Runs.PULSE);
        Path first = scratch.resolve("a").resolve(AWKWARD);
        Path second = scratch.resolve("b").resolve(AWKWARD);
        Path out = scratch.resolve("both");
        String shared = "'well, \"north\"'=[0.5,0.5]";
        Runs.run(file, first, "output.probes={own=[0.5,0.6]," + shared + "}").expect(0);
        Runs.run(
                        file,
                        second,
                        "adapt.strategy=uniform",
                        "adapt.levels=1",
                        "problem.initial=2*pulse",
                        "output.probes={" + shared + "}")
                .expect(0);
        Runs.Result result = Runs.execute("compare", first.toString(), second.toString(), "--out", out.toString());
        assertEquals(6, result.expect(0).out().lines().count());
        assertTrue(!result.errors().contains("warning"), result.errors());

        String a = "initial=pulse, strategy=dorfler, levels=2";
        String b = "initial=2*pulse, strategy=uniform, levels=1";
        String quoted = "\"" + b + "\",";
        assertEquals(
                quoted + Files.readAllLines(second.resolve("convergence.csv")).get(2),
                Files.readAllLines(out.resolve("compare.csv")).get(5));
        String page = Files.readString(out.resolve("compare.html"));
        assertTrue(page.contains("adapt.strategy") && !page.contains("problem.velocity"));
        assertTrue(Files.readString(out.resolve("compare-short.tex"))
                .contains("study & level & dofs & estimate & rate & $\\|e\\| / \\|\\phi\\|$ & rate &"));
        Visit visit = Visit.of(out.resolve("compare.html"), 1300, """
            seen.dashes = page.all("#probe-1 .legend path").map(line => line.getAttribute("stroke-dasharray") ?? "");
            seen.legends = [...page.texts("#probe-1 .legend text"), ...page.texts("#error .legend text")];
            seen.answers = page.texts("#answers td");
            await page.send("#probe-1 svg", "pointermove", [page.along("#probe-1", "x", 0.5), page.along("#probe-1", "y", 2)]);
            seen.pointed = page.one("#probe-1 output").textContent;
            """);
        assertEquals(2, visit.texts("dashes").stream().distinct().count());
        assertEquals(List.of(a, b, a, b, "order 2: slope −2/3"), visit.texts("legends"));
        assertEquals(
                List.of("Answers", "Settings that differ", "φ at well, \"north\"", "φ at own"),
                visit.texts("sections").subList(0, 4));
        assertEquals(List.of("well, \"north\"", b), visit.texts("answers").subList(5, 7));
        assertEquals(2, Double.parseDouble(visit.texts("answers").get(7).split(" ", -1)[0]), 0.5);
        assertTrue(visit.text("pointed").startsWith(b.substring(0, 30)), visit.text("pointed"));

        Files.delete(second.resolve("checkpoint"));
        Runs.execute("compare", first.toString(), second.toString(), "--out", out.toString())
                .expect(0);
        assertTrue(
                Files.readString(out.resolve("compare.csv")).contains("\"b/" + AWKWARD.replace("\"", "\"\"") + "\","));
        assertTrue(Files.readString(out.resolve("compare.tex")).contains("\\{\\{data\\}\\} \\& \"\\$1\", 5\\%\\_"));
        assertTrue(Files.readString(out.resolve("compare.md")).contains("5%\\_\\| | 1 |"));
    }

    @Test
    void aComparisonOfSpacesSaysThatTheirFunctionalsDiffer() throws IOException {
        Path file = Runs.write(scratch, Runs.PULSE);
        for (String name : List.of("broken", "raviart-thomas")) {
            Runs.run(file, scratch.resolve(name), "method.space=" + name, "adapt.levels=0")
                    .expect(0);
        }
        String[] compare = {"compare", scratch + "/broken", scratch + "/raviart-thomas", "--out", scratch + "/out"};
        String caveat = "J and the estimate cannot be compared between spaces (here: broken, ";
        Runs.execute(compare).expect(0, caveat + "raviart-thomas)");
        assertTrue(Files.readString(scratch.resolve("out/compare.html")).contains(caveat));
        Files.delete(scratch.resolve("raviart-thomas/checkpoint"));
        Runs.execute(compare).expect(0, caveat + "not known");
    }

    @Test
    void compareReadsATableThatASpreadsheetSavedAndRefusesOtherFiles() throws IOException {
        Path study = scratch.resolve("study");
        Runs.run(Runs.write(scratch, Runs.PULSE), study).expect(0);
        String[] compare = {
            "compare", study.toString(), "--out", scratch.resolve("out").toString()
        };
        String clean = Runs.execute(compare).expect(0).out();
        Path table = study.resolve("convergence.csv");
        String text = Files.readString(table);
        String german =
                text.replace(',', ';').replace('.', ',').replace("\n", "\r\n").replace("e-", "E-");
        Files.writeString(table, german, StandardCharsets.UTF_16);
        assertEquals(clean, Runs.execute(compare).expect(0).out());
        Files.writeString(study.resolve("probes.csv"), "t,phi(a)\n0,1,2\n");
        Runs.execute(compare).expect(0, study.resolve("probes.csv") + " cannot be read");
        Files.writeString(table, text.replace("0,192,480", "0,192,many"));
        Runs.execute(compare).expect(2, table + ":2: dofs is not a number");
        Files.delete(table);
        Runs.execute(compare).expect(2, study + " is not the output folder of a study");
    }
}
