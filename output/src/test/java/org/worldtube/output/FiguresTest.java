package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.Meshes;
import org.xml.sax.InputSource;

/** The figure of the errors, and that of the residuals. */
class FiguresTest {
    private static final ConvergenceFigure EMPTY = ConvergenceFigure.of(List.of("error"));

    @TempDir
    Path scratch;

    @Test
    void anErrorOfTheOptimalOrderRunsParallelToItsSlopeAndThroughTheRightTicks() throws Exception {
        String name = "<a> & \"b\"\u0007 100%s";
        String svg = EMPTY.with(name, table(1e-1, 1e-2, 1e-3), 2, 3).svg();
        double[] curve = points(all(svg, "polyline").get(0));
        double[] guide = points(all(svg, "polyline").get(1));
        assertEquals(
                (curve[5] - curve[1]) / (curve[4] - curve[0]), (guide[3] - guide[1]) / (guide[2] - guide[0]), 1e-3);
        assertEquals(curve[2], Double.parseDouble(text(svg, "102").getAttribute("x")), 0.01);
        assertEquals(curve[3] + 3, Double.parseDouble(text(svg, "10−2").getAttribute("y")), 0.01);
        assertEquals("start", text(svg, name.replace('\u0007', ' ')).getAttribute("text-anchor"));
    }

    @Test
    void anyErrorsStayWithinAxesThatHaveLabels() throws Exception {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double decades = Math.pow(10, random.nextInt(5) - 2);
            double[] errors = IntStream.range(0, 1 + random.nextInt(5))
                    .mapToDouble(_level -> random.nextInt(4) == 0 ? 0 : Math.pow(10, -decades * random.nextDouble()))
                    .toArray();
            ConvergenceFigure figure = EMPTY.with("a", table(errors), random.nextInt(4), 3);
            assertFalse((figure.svg() + figure.pgfplots()).matches("(?s).*(NaN|Infinity).*"));
            assertTrue(all(figure.svg(), "text").stream()
                            .filter(text -> text.getAttribute("text-anchor").equals("end"))
                            .count()
                    >= 2);
            for (Element line : all(figure.svg(), "polyline")) {
                assertTrue(Arrays.stream(points(line)).allMatch(place -> place > 0 && place < 340));
            }
        }
    }

    @Test
    void manyCurvesDifferWithoutColourAndHaveTheirOwnPlacesInTheLegend() throws Exception {
        ConvergenceFigure figure = EMPTY;
        ConvergenceTable table = table(0.1, 0.01);
        for (int study = 0; study < 40; study++) {
            figure = figure.with("study " + study, table, 0, 3);
        }
        assertEquals(
                40,
                figure.pgfplots()
                        .lines()
                        .filter(line -> line.startsWith("\\addplot"))
                        .map(line -> line.replaceFirst("color=\\w+", ""))
                        .distinct()
                        .count());
        assertEquals(
                40,
                all(figure.svg(), "text").stream()
                        .filter(text -> text.getTextContent().startsWith("study"))
                        .map(text -> text.getAttribute("x") + " " + text.getAttribute("y"))
                        .distinct()
                        .count());
    }

    @Test
    void theResidualsOfEarlierLevelsSurviveAResumptionAndNotANewRun() throws Exception {
        Problem problem =
                Problem.builder().velocity(0, 0.4).initial((x, y, _t) -> x * y).build();
        Method method = Methods.of(Discretizations.broken(1), (system, coefficients, accuracy) -> {
            double residual = system.solveFast(coefficients, accuracy).residual();
            return new Iterations(
                    1, 7, residual, List.of(new Convergence.Step(0, 1, 0), new Convergence.Step(1, 0.25, 7)));
        });
        Study study = Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 2, 2, 1)).method(method);
        Path csv = scratch.resolve("residuals.csv");
        try (OutputFolder folder = OutputFolder.open(scratch)) {
            StudyFiles.builder().monitor(true).in(folder).run(study.until(Stop.atLevel(0)), _table -> {});
            // As if the run had been killed just before its next checkpoint.
            Files.writeString(csv, "1,5,1,0\n2,0,1,0\n", StandardOpenOption.APPEND);
            Checkpoint stored = Checkpoint.read(scratch.resolve(Checkpoint.FILE_NAME));
            Study rest = study.after(stored.restore(problem, method, Accuracy.TIGHT, Assertions::fail));
            StudyFiles.builder()
                    .monitor(true)
                    .after(stored.table())
                    .in(folder)
                    .run(rest.until(Stop.atLevel(1)), _table -> {});
            assertEquals("""
                    level,iteration,residual,inner
                    0,0,1.000000000e+00,0
                    0,1,2.500000000e-01,7
                    1,0,1.000000000e+00,0
                    1,1,2.500000000e-01,7
                    """, Files.readString(csv));
            String chart = Files.readString(scratch.resolve("residuals.svg"));
            assertEquals(4, all(chart, "polyline").size(), "two curves and their legend");
            StudyFiles.builder().in(folder).run(study.until(Stop.atLevel(0)), _table -> {});
            assertFalse(Files.exists(csv) || Files.exists(scratch.resolve("residuals.svg")));
        }
    }

    /** With 10, 100, 1000 and so on unknowns. */
    private ConvergenceTable table(double... errors) throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("level,dofs,error,cells,J,estimate,iterations,min,max,mass,solve_s,elapsed_s"));
        for (int level = 0; level < errors.length; level++) {
            lines.add(level + "," + (int) Math.pow(10, level + 1) + "," + errors[level] + ",1,0,0,1,0,0,0,0,0");
        }
        return ConvergenceTable.read(Files.write(scratch.resolve("table.csv"), lines));
    }

    private static List<Element> all(String svg, String tag) throws Exception {
        NodeList found = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    private static Element text(String svg, String content) throws Exception {
        return all(svg, "text").stream()
                .filter(text -> text.getTextContent().equals(content))
                .findFirst()
                .orElseThrow();
    }

    private static double[] points(Element line) {
        return Arrays.stream(line.getAttribute("points").strip().split("[ ,]", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
