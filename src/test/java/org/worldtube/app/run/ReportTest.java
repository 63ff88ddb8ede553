package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.output.Maps;

/** Reads the report of a pulse in a browser. φ is exp(−60 r²) around (0.5, 0.3 + 0.4 t). */
class ReportTest {
    private static final String PROBE = "<marquee>\\u0007&</script>";
    private static final String SCRIPT = """
        seen.opening = page.one("#map .title").textContent;
        seen.answers = page.texts("#answers td");
        seen.labels = [...page.texts("#map .probes text"), ...page.texts("#map .keys text")];
        seen.flank = page.read(0.6, 0.5);
        seen.colours = [page.colour(0.5, 0.52)[1], page.colour(0.6, 0.5)[1], page.colour(0.72, 0.5)[1]];
        const pixels = () => page.along("#map", "x", 1) - page.along("#map", "x", 0);
        const ring = page.one("#map .contour").getBBox();
        seen.contour = [ring.width / pixels(), ring.height / pixels()];
        seen.arrows = [...new Set(page.all("#map .wind path").map(arrow => arrow.getAttribute("transform").split(" ")[1]))];

        const [before, place] = [pixels(), page.onMap(0.6, 0.5)];
        seen.scrolls = [await page.scroll(0.6, 0.5, 1, false), await page.scroll(0.6, 0.5, 6, true)];
        seen.zoom = pixels() / before;
        seen.drift = page.onMap(0.6, 0.5).map((pixel, axis) => pixel - place[axis]);
        await page.drag(".glass", place, [place[0] - 40, place[1] + 30]);
        seen.moved = page.onMap(0.6, 0.5).map((pixel, axis) => pixel - place[axis]);
        seen.zoomedFlank = page.read(0.6, 0.5);
        await page.click("#whole");
        seen.outside = page.read(1.1, 0.5);

        await page.set("frame", 0);
        seen.start = page.read(0.55, 0.3);
        await page.set("show-mesh", true);
        const ends = y => [...page.one("#map .mesh").getAttribute("d").matchAll(/M([^,]+),([^L]+)/g)].filter(([, left, top]) => {
          const [[x0, y0], figure] = [page.onMap(0.5, y), page.one("#map svg").getBoundingClientRect()];
          return Math.hypot(figure.x + +left - x0, figure.y + +top - y0) < 0.2 * pixels();
        }).length;
        await page.set("frame", 1);
        seen.fineCells = [ends(0.25), ends(0.75)];
        await page.set("frame", page.one("#frame").max);
        seen.end = page.read(0.5, 0.7);
        await page.click("#play");
        await new Promise(done => setTimeout(done, 500));
        await page.click("#play");
        seen.played = page.one("#frame").value;
        await page.click("#play");
        await page.set("layer", "dose");
        await new Promise(done => setTimeout(done, 500));
        seen.chosen = [page.one("#layer").value, page.one("#play").textContent];
        await page.set("layer", "phi");
        await page.set("scale", "log");
        seen.bar = page.texts("#map .colour-bar text");
        for (const layer of ["max", "max_time", "dose", "arrival", "time_above"]) {
          await page.set("layer", layer);
          seen[layer] = page.read(0.5, 0.5);
        }
        await page.set("layer", "arrival");
        seen.never = page.read(0.8, 0.5);
        for (const key of Object.keys(data.maps)) {
          const {x, y, columns, rows} = GRIDS[key];
          const {values} = rasteriseLayer(layerAt(key, data.frames[0]), [...x, ...y], columns, rows);
          seen["drawn " + key] = d3.range(rows).reverse().flatMap(row => [...values.slice(row * columns, (row + 1) * columns)])
            .map(value => String(Number(value.toPrecision(7))));
        }
        seen.dashes = page.all("#convergence .legend path[stroke-width='1.8']").map(line => line.getAttribute("stroke-dasharray") ?? "");

        seen.radii = unpackTube(data.tube).vertices.map(([x, y, t]) => Math.hypot(x - 0.5, y - 0.3 - 0.4 * t));
        seen.tube = [page.one("#tube polygon").outerHTML];
        await page.drag("#tube", [0, 0], [50, 0]);
        seen.tube.push(page.one("#tube polygon").outerHTML);
        seen.levelRadii = unpackTube(data.earlier.at(-1).tube).vertices.map(([x, y, t]) => Math.hypot(x - 0.5, y - 0.3 - 0.4 * t));
        seen.levels = [];
        for (let level = 0; level < 5; level++) {
          await (level ? page.click("#finer") : page.set("tube-level", 0));
          seen.levels.push(page.one("#tube-caption").textContent);
        }
        await page.set("tube-frame", 0);
        seen.tubeTime = page.one("#tube-caption").textContent;

        const onChart = (t, phi) => [page.along("#probes", "x", t), page.along("#probes", "y", phi)];
        await page.send("#probes svg", "pointermove", onChart(0.25, Math.exp(-0.6)));
        seen.onCurve = page.one("#probes output").textContent;
        await page.drag("#probes .overlay", onChart(0.39, 0.5), onChart(0.61, 0.5));
        seen.zoomedTicks = page.texts("#probes .x-axis text");
        await page.send("#probes svg", "dblclick", [0, 0]);
        seen.wholeTicks = page.texts("#probes .x-axis text");

        seen.rows = page.all("tbody tr").map(row => row.textContent);
        document.body.style.width = "390px";
        await new Promise(done => setTimeout(done, 1000));
        """;

    @TempDir
    static Path scratch;

    private static Visit visit;

    @BeforeAll
    static void runAndRead() throws Exception {
        Path file = Files.writeString(
                scratch.resolve(PagesTest.AWKWARD + ".toml"),
                "# </pre></script><marquee>\n" + Runs.PULSE + "probes = { \"" + PROBE + "\" = [0.5, 0.5] }\n");
        String settings = "output.report=true output.threshold=0.5 adapt.levels=4 method.degree=2 adapt.check=all"
                + " units.length=km units.time=h units.concentration=<marquee>";
        Runs.run(file, scratch.resolve("out"), settings.split(" ", -1)).expect(0);
        visit = Visit.of(scratch.resolve("out/report.html"), 1300, SCRIPT);
    }

    @Test
    void theAnswersComeFirstAndUsersWordsStayText() {
        assertEquals(PagesTest.AWKWARD, visit.text("heading"));
        assertEquals(
                List.of(
                        "Answers",
                        "Map",
                        "φ at the probes",
                        "The tube in space-time",
                        "Error by level",
                        "Error in time"),
                visit.texts("sections").subList(0, 6));
        String name = PROBE.replace("\\u0007", "\u0007");
        List<String> answers = visit.texts("answers");
        assertEquals(name, answers.get(0));
        assertEquals(1, Double.parseDouble(answers.get(1).split(" ± ", -1)[0]), 0.05);
        assertEquals(List.of(name, "0.4 km/h", "0.5 <marquee>"), visit.texts("labels"));
    }

    @Test
    void theMapOpensAtTheProbesPeakAndShowsThePulseTheThresholdAndTheWind() {
        assertEquals(0.5, visit.value("opening"), 0.04);
        assertEquals(Math.exp(-0.6), visit.value("flank"), 0.03);
        assertTrue(visit.text("flank").endsWith("<marquee> at (0.6 km, 0.5 km)"), visit.text("flank"));
        double[] green = visit.numbers("colours");
        assertTrue(
                green[0] < 60 && green[1] > 90 && green[1] < 150 && green[2] > 220,
                visit.texts("colours").toString());
        double diameter = 2 * Math.sqrt(Math.log(2) / 60);
        assertArrayEquals(new double[] {diameter, diameter}, visit.numbers("contour"), 0.01);
        assertEquals(List.of("rotate(-90.0)"), visit.texts("arrows"));
    }

    @Test
    void zoomingKeepsThePointUnderThePointerAndDraggingMovesIt() {
        assertEquals(List.of("true", "false"), visit.texts("scrolls"));
        assertEquals(8, visit.number("zoom"), 0.01);
        assertArrayEquals(new double[] {0, 0}, visit.numbers("drift"), 8);
        assertArrayEquals(
                new double[] {visit.numbers("drift")[0] - 40, visit.numbers("drift")[1] + 30},
                visit.numbers("moved"),
                1);
        assertEquals(visit.value("flank"), visit.value("zoomedFlank"), 0.01);
        assertTrue(visit.text("outside").endsWith("is outside the domain"));
    }

    @Test
    void theFramesRunFromTheGivenStateToTheEndWithFineCellsAtThePulse() {
        assertEquals(Math.exp(-0.15), visit.value("start"), 0.01);
        assertEquals(1, visit.value("end"), 0.05);
        assertTrue(visit.numbers("fineCells")[0] > 1.5 * visit.numbers("fineCells")[1]);
        assertEquals(1, visit.number("played"));
        assertTrue(
                visit.texts("bar").containsAll(List.of("0.01", "0.1", "1")),
                visit.texts("bar").toString());
    }

    @Test
    void theMapsOfTheWholeRunHaveTheExactValues() {
        double halfPassage = Math.sqrt(Math.log(2) / 60) / 0.4;
        assertEquals(1, visit.value("max"), 0.05);
        assertEquals(0.5, visit.value("max_time"), 0.04);
        // √(π/60) / 0.4 times erf(0.2 √60).
        assertEquals(0.5558, visit.value("dose"), 0.015);
        assertEquals(0.5 - halfPassage, visit.value("arrival"), 0.015);
        assertEquals(2 * halfPassage, visit.value("time_above"), 0.02);
        assertTrue(visit.text("never").startsWith("arrival: never"));
    }

    @Test
    @Tag("accuracy")
    void everyPixelOfEveryMapIsThatOfTheFile() throws Exception {
        AnswerFilesReader.requireTools();
        List<double[]> file = new AnswerFilesReader(scratch.resolve("out")).pixels();
        for (Maps.Quantity quantity : EnumSet.range(Maps.Quantity.MAX, Maps.Quantity.TIME_ABOVE)) {
            double[] expected = file.get(quantity.ordinal());
            double[] drawn = visit.numbers("drawn " + quantity.key());
            for (int pixel = 0; quantity == Maps.Quantity.MAX_TIME && pixel < expected.length; pixel++) {
                expected[pixel] =
                        Double.isNaN(drawn[pixel]) && file.get(0)[pixel] < 1.1e-3 ? Double.NaN : expected[pixel];
            }
            assertArrayEquals(expected, drawn, 4e-5, quantity.key());
        }
    }

    @Test
    void choosingAMapStopsTheAnimationAndCurvesDifferWithoutColour() {
        assertEquals(List.of("dose", "Play"), visit.texts("chosen"));
        assertTrue(visit.texts("dashes").size() > 2);
        assertEquals(visit.texts("dashes").stream().distinct().toList(), visit.texts("dashes"));
    }

    @Test
    @Tag("accuracy")
    void aPrintHoldsEveryCellOfEveryTable() throws Exception {
        String printed = Visit.printed(scratch.resolve("out/report.html")).replaceAll("\\s", "");
        assertTrue(visit.texts("rows").size() > 40);
        for (String row : visit.texts("rows")) {
            // The bell in the probe's name has no letter.
            assertTrue(printed.contains(row.replaceAll("\\s|.*\u0007", "")), row);
        }
    }

    @Test
    void theTubeSurroundsThePathOfThePulseAndTurns() {
        assertTrue(visit.numbers("radii").length > 200);
        for (double radius : visit.numbers("radii")) {
            assertEquals(Math.sqrt(Math.log(10) / 120), radius, 0.02);
        }
        assertNotEquals(visit.texts("tube").get(0), visit.texts("tube").get(1));
    }

    @Test
    void theTubeStepsThroughTheLevelsAndHasItsOwnTime() {
        assertEquals(
                List.of("Level 0", "Level 1", "Level 2", "Level 3", "Level 4"),
                visit.texts("levels").stream()
                        .map(caption -> caption.substring(0, 7))
                        .toList());
        assertTrue(visit.texts("levels").get(0).contains("192 cells"));
        assertEquals(0, visit.value("tubeTime"));
        assertTrue(visit.numbers("levelRadii").length > 100);
        assertEquals(
                Math.sqrt(Math.log(10) / 120),
                Arrays.stream(visit.numbers("levelRadii")).average().orElseThrow(),
                0.01);
    }

    @Test
    void aChartIsReadAndZoomedAndEveryFigureSavesWithItsLabels() {
        assertEquals(0.25, visit.value("onCurve"), 0.02);
        assertEquals("0.4", visit.texts("zoomedTicks").get(0));
        assertEquals("0", visit.texts("wholeTicks").get(0));
        assertEquals(
                "map probes tube convergence error-in-time budget masses iterations seconds",
                String.join(" ", visit.saved().keySet()).replace(".svg", ""));
        assertTrue(visit.saved().getOrDefault("probes.svg", "").contains("t (h)"));
        assertTrue(visit.saved().getOrDefault("convergence.svg", "").contains("checkedestimatetrueorder 3: slope −1"));
    }
}
