package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.report.Report;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Probes;

/** The report and the comparison. */
class PagesTest {
    private static final String AWKWARD = "<marquee>{{data}} & \"$1\", 5%_|";

    @TempDir
    Path scratch;

    @Test
    void theReportWorksInABrowserAndUsersWordsStayText() throws Exception {
        Path file = Files.writeString(scratch.resolve(AWKWARD + ".toml"), "# </pre></script><marquee>\n" + Runs.PULSE);
        Path out = scratch.resolve("out");
        Runs.run(file, out, "output.report=true", "output.probes=[[0.5,0.5]]", "adapt.check=all")
                .expect(0);
        assertEquals(
                List.of(
                        "failures=[]",
                        "injected=0",
                        "heading=" + AWKWARD,
                        "t = 0 width=480",
                        "t = 1 width=480",
                        "checked,estimate,error,order 2: slope −2/3,order 1: slope −1/3",
                        "iterations",
                        "solve,since the start",
                        "(0.5, 0.5)",
                        "mass at the end"),
                browse(out.resolve("report.html")));
    }

    @Test
    void aSteadyReportHasOneMapAndNoSlider() throws Exception {
        Path out = scratch.resolve("out");
        String settings =
                "problem.steady=true problem.end_time= problem.initial= define.pulse=sin(9*x) boundary.default.value=pulse domain.cells=[4,4] output.frames= output.report=true output.probes=[[0.5,0.5]]";
        Runs.run(Runs.write(scratch, Runs.PULSE), out, settings.split(" ", -1)).expect(0);
        assertEquals(
                List.of(
                        "failures=[]",
                        "injected=0",
                        "heading=case",
                        "estimate,error,order 2: slope −1,order 1: slope −1/2",
                        "iterations",
                        "solve,since the start",
                        "mass"),
                browse(out.resolve("report.html")));
        String page = Files.readString(out.resolve("report.html"));
        assertEquals(1, page.split("\"phi\":\"data:", -1).length - 1);
    }

    @Test
    void thePicturesShowThePulseAndTheFineCellsWhereTheWindHasTakenIt() throws IOException {
        Path out = scratch.resolve("out");
        Runs.run(Runs.write(scratch, Runs.PULSE), out, "output.report=true", "adapt.levels=4", "method.degree=2")
                .expect(0);
        String page = Files.readString(out.resolve("report.html"));
        for (int frame : new int[] {0, 7, 20}) {
            double y = 0.3 + 0.4 * frame / 20;
            BufferedImage phi = picture(page, "phi", frame);
            for (double x : new double[] {0.1, 0.35, 0.42, 0.5, 0.6}) {
                int shade = phi.getRaster().getSample((int) (x * phi.getWidth()), (int) ((1 - y) * phi.getHeight()), 0);
                assertEquals(Math.exp(-60 * (x - 0.5) * (x - 0.5)), (shade - 1) / 254.0, 0.06);
            }
        }
        BufferedImage early = picture(page, "mesh", 1);
        BufferedImage late = picture(page, "mesh", 19);
        assertTrue(ink(early, 0.25) > 1.3 * ink(late, 0.25) && ink(late, 0.75) > 1.3 * ink(early, 0.75));
    }

    @Test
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
                        "output.probes=[" + "[0.5,0.5],".repeat(100) + "]"));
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
        List<Probes.Point> probes = IntStream.range(0, 100)
                .mapToObj(point -> new Probes.Point(0.503, 0.0099 * point))
                .toList();
        String page = Report.html(study, table, solution, probes, "done");
        assertTrue(page.getBytes(StandardCharsets.UTF_8).length < 5_000_000);
    }

    @Test
    void aComparisonOverlaysStudiesAndNamesWhatDiffers() throws Exception {
        Path file = Runs.write(scratch, Runs.PULSE);
        Path first = scratch.resolve("a").resolve(AWKWARD);
        Path second = scratch.resolve("b").resolve(AWKWARD);
        Path out = scratch.resolve("both");
        Runs.run(file, first).expect(0);
        Runs.run(file, second, "adapt.strategy=uniform", "adapt.levels=1").expect(0);
        Runs.Result result = Runs.execute("compare", first.toString(), second.toString(), "--out", out.toString());
        assertEquals(6, result.expect(0).out().lines().count());
        assertTrue(!result.errors().contains("warning"), result.errors());

        String quoted = "\"b/" + AWKWARD.replace("\"", "\"\"") + "\",";
        assertEquals(
                quoted + Files.readAllLines(second.resolve("convergence.csv")).get(2),
                Files.readAllLines(out.resolve("compare.csv")).get(5));
        assertTrue(Files.readString(out.resolve("compare.tex")).contains("\\{\\{data\\}\\} \\& \"\\$1\", 5\\%\\_"));
        assertTrue(Files.readString(out.resolve("compare.md")).contains("5%\\_\\| | 1 |"));
        String page = Files.readString(out.resolve("compare.html"));
        assertTrue(page.contains("adapt.strategy") && !page.contains("problem.velocity"));
        String both = "a/" + AWKWARD + ",b/" + AWKWARD;
        String guided = both + ",order 2: slope −2/3";
        assertEquals(
                List.of("failures=[]", "injected=0", "heading=Comparison", guided, guided, both, both),
                browse(out.resolve("compare.html")));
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
        Files.writeString(table, text.replace("0,192,480", "0,192,many"));
        Runs.execute(compare).expect(2, table + ":2: dofs is not a number");
        Files.delete(table);
        Runs.execute(compare).expect(2, study + " is not the output folder of a study");
    }

    private static BufferedImage picture(String page, String kind, int frame) throws IOException {
        MatchResult match = Pattern.compile("\"" + kind + "\":\"data:image/png;base64,([\\w+/]+)")
                .matcher(page)
                .results()
                .toList()
                .get(frame);
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(match.group(1))));
    }

    /** The pixels of mesh lines in a square around (0.5, y). */
    private static long ink(BufferedImage mesh, double y) {
        int side = mesh.getWidth() / 5;
        int[] pixels = mesh.getRaster()
                .getSamples(2 * side, (int) ((0.9 - y) * mesh.getHeight()), side, side, 0, (int[]) null);
        return Arrays.stream(pixels).sum();
    }

    /** The lines that drive_page.js writes. */
    private List<String> browse(Path page) throws IOException, InterruptedException {
        Runs.require("chromium", "--version");
        String driver = "<script>" + Runs.resource("drive_page.js") + "</script>";
        Path driven = Files.writeString(
                scratch.resolve("driven.html"), Files.readString(page).replace("<style>", driver + "<style>"));
        List<String> command =
                new ArrayList<>(List.of(("chromium --headless --disable-gpu --disable-quic --no-first-run"
                                + " --disable-background-networking --disable-component-update --disable-sync"
                                + " --virtual-time-budget=5000 --dump-dom")
                        .split(" ", -1)));
        if (Runs.isRoot()) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(
                "--user-data-dir=" + scratch.resolve("browser"), driven.toUri().toString()));
        Process browser = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String dom = Runs.await(browser).out();
        String title = dom.substring(dom.indexOf("<title>") + "<title>".length(), dom.indexOf("</title>"));
        return URLDecoder.decode(title, StandardCharsets.UTF_8).lines().toList();
    }
}
