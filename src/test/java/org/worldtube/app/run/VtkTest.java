package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Field;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeSolution;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.Vtu;

/** Reads and probes the files with VTK itself, and with meshio. */
class VtkTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final int POINTS = 60;
    private static final double AREA = 1.5;
    private static final double END_TIME = 0.7;

    /** A polynomial that the wind carries unchanged, which the space of its degree holds exactly. */
    private static final String POLYNOMIAL = """
        [define]
        p = 1
        phi = "(x + 2*y - t)^p + (x - 0.5*t)^p"
        [problem]
        velocity = [0.5, 0.25]
        initial = "phi"
        end_time = 0.7
        [domain]
        box = [[0, 1.5], [0, 1]]
        cells = [3, 2, 2]
        [boundary.default]
        value = "phi"
        [solver]
        tolerance = 1e-11
        [adapt]
        levels = 2
        theta = 0.2
        [output]
        frames = 7
        report = false
        probes = [[0.4, 0.7], [1.5, 0]]
        """;

    private static final String ON_THE_EARTH = """
        problem = { start = 2024-03-01T00:00:00Z, end_time = 3600, initial = 1 }
        domain = { coordinates = "lonlat", box = [[0, 0.01], [0, 0.01]], cells = [3, 3, 3], slabs = 3 }
        adapt = { levels = 0, check = "none" }
        output = { frames = 3, report = false }
        """;

    /** What VTK finds in a file. */
    private record Facts(int type, int cells, int repeatedPoints, double measure, double functional, double[] flux) {}

    private record Reading(Path file, double[] points, double[] phi, Consumer<Facts> check) {}

    @TempDir
    Path scratch;

    private final Random random = new Random(1);
    private final List<Reading> readings = new ArrayList<>();

    @BeforeAll
    static void requireVtk() throws InterruptedException {
        Runs.require(PYTHON, "-c", "import vtkmodules.vtkCommonCore");
    }

    @Test
    void levelsFramesAndProbesHoldAPolynomialExactly() throws Exception {
        Path file = Runs.write(scratch, POLYNOMIAL);
        for (int degree = 1; degree <= 3; degree++) {
            Path out = scratch.resolve("degree " + degree);
            Runs.run(file, out, "define.p=" + degree, "method.degree=" + degree).expect(0);
            expectPolynomial(out, degree);
        }
        Path inSlabs = scratch.resolve("slabs");
        Runs.run(file, inSlabs, "define.p=2", "domain.slabs=3").expect(0);
        expectPolynomial(inSlabs, 2);
        assertEquals(".", readWithVtk(Map.of("LC_ALL", "C")));
    }

    @Test
    void aGermanLocaleChangesNothing() throws Exception {
        Runs.require(
                "localedef",
                "-i",
                "de_DE",
                "-f",
                "ISO-8859-1",
                scratch.resolve("de_DE").toString());
        Map<String, String> german = Map.of("LOCPATH", scratch.toString(), "LC_ALL", "de_DE");
        List<String> arguments = List.of("run", Runs.write(scratch, POLYNOMIAL).toString(), "--set", "define.p=2");
        ProcessBuilder process = Runs.process(List.of(), List.of("-Duser.language=de", "-Duser.country=DE"), arguments);
        process.directory(scratch.toFile()).environment().putAll(german);
        assertTrue(!Runs.await(process.start()).expect(0).out().contains(","));
        expectPolynomial(scratch.resolve("results/case"), 2);
        assertEquals(",", readWithVtk(german));
    }

    @Test
    void otherSpacesAndArraysOfManyBlocksReadAsTheLibraryEvaluatesThem() throws Exception {
        Path file = Runs.write(scratch, POLYNOMIAL);
        expectSolution(file, 10, 5, "method.degree=1", "domain.cells=[14,12,10]", "solver.tolerance=1e-3");
        expectSolution(file, 24, 22, "method.space=raviart-thomas", "method.degree=2");
        for (int degree = 1; degree <= 4; degree++) {
            String[] spline = {"method.space=spline", "method.degree=" + degree, "adapt.strategy=uniform"};
            expectSolution(file, degree == 1 ? 12 : 72, degree == 1 ? 9 : 70, spline);
        }
        readWithVtk(Map.of());
    }

    @Test
    void aSteadyLevelIsTrianglesThatHoldAPolynomialExactly() throws Exception {
        Path file = Runs.write(
                scratch,
                POLYNOMIAL
                        .replace("(x + 2*y - t)^p + (x - 0.5*t)^p", "(x - 2*y)^p")
                        .replace("end_time = 0.7", "steady = true")
                        .replace("initial = \"phi\"", "")
                        .replace("[3, 2, 2]", "[3, 2]")
                        .replace("frames = 7", ""));
        for (int degree = 1; degree <= 3; degree++) {
            int power = degree;
            Path out = scratch.resolve("degree " + degree);
            Runs.run(file, out, "define.p=" + degree, "method.degree=" + degree).expect(0);
            List<String> table = Runs.table(out);
            String[] row = table.get(table.size() - 1).split(",", -1);
            expect(
                    series(out.resolve("levels.pvd")).get(table.size() - 1.0),
                    0,
                    (x, y, _z) -> Math.pow(x - 2 * y, power),
                    facts -> {
                        assertEquals(new int[] {5, 22, 69}[power - 1], facts.type());
                        assertEquals(Integer.parseInt(row[1]), facts.cells());
                        assertEquals(AREA, facts.measure(), 1e-6);
                        assertEquals(Double.parseDouble(row[3]), facts.functional(), 1e-8 * facts.functional());
                    });
            assertEquals(2, Files.readAllLines(out.resolve("probes.csv")).size());
            assertTrue(!Files.exists(out.resolve("frames.pvd")));
        }
        readWithVtk(Map.of());
    }

    @Test
    void aWeakFormOfOnesOwnHasItsFunctionsAndArrays() throws Exception {
        Mesh mesh = Meshes.box(0, AREA, 0, 1, END_TIME, 3, 2, 1);
        for (int kind = 0; kind < 8; kind++) {
            int degree = 1 + kind / 2;
            boolean planar = kind % 2 == 0;
            Element element = Element.lagrange(degree);
            Space space = planar ? Space.onTriangles(mesh, element) : Space.of(mesh, element);
            Field phi = (x, y, z) -> Math.pow(x + 2 * y - 3 * z, degree) + Math.pow(x - y, degree);
            // A vector that may jump gives each cell its own nodes.
            boolean jumps = degree == 2;
            FeFunction vector = space.with((jumps ? Element.discontinuous(0) : element).times(2))
                    .interpolate(Field.of(1), Field.of(3));
            Path file = scratch.resolve(kind + (jumps ? "-jumps.vtu" : ".vtu"));
            Vtu.write(
                    FeSolution.of(space.interpolate(phi))
                            .withArray("own", space.integralByCell(Measure.CELLS, _at -> 2))
                            .withArray("own_vector", vector),
                    file);
            expect(file, planar ? 0 : END_TIME, phi, facts -> {
                assertEquals(planar ? 12 : 36, facts.cells());
                assertEquals(2 * AREA * (planar ? 1 : END_TIME), facts.functional(), 1e-12);
                assertEquals(3, facts.flux()[1] / facts.flux()[0], 1e-12);
                assertEquals(0, facts.flux()[2]);
            });
        }
        readWithVtk(Map.of());
    }

    /** Some builds of VTK fail on whatever is not inline, though this machine's does not. */
    @Test
    void everyFileIsPlainXmlThatMeshioReadsWhole() throws Exception {
        Runs.require(PYTHON, "-c", "import meshio");
        Path out = scratch.resolve("out");
        Runs.run(Runs.write(scratch, ON_THE_EARTH), out).expect(0);
        List<String> names = List.of("level-00.vtu", "frames/frame-0001.vtu", "maps.vtu");
        for (String name : names) {
            org.w3c.dom.Element root = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(out.resolve(name).toFile())
                    .getDocumentElement();
            assertEquals(0, root.getElementsByTagName("AppendedData").getLength(), name);
        }
        List<String> command = new ArrayList<>(
                List.of(PYTHON, Runs.resources().resolve("read_with_meshio.py").toString()));
        command.addAll(names);
        List<String> lines = Runs.await(
                        new ProcessBuilder(command).directory(out.toFile()).start())
                .expect(0)
                .out()
                .lines()
                .toList();
        // A degree at the equator is 111,319.5 m to the east and 110,574.3 m to the north.
        double area = 1113.195 * 1105.743;
        assertEquals(3600 * area, Double.parseDouble(lines.get(0).split(" ", -1)[0]), 3600 * area * 1e-6);
        String[] frame = lines.get(1).split(" ", 4);
        assertEquals(area, Double.parseDouble(frame[0]), area * 1e-6);
        assertEquals(List.of("1800.0", "2024-03-01T00:30:00Z"), List.of(frame[1], frame[2]));
        assertTrue(frame[3].startsWith("PROJCS[") && frame[3].endsWith("]]"), frame[3]);
        assertEquals(area, Double.parseDouble(lines.get(2)), area * 1e-6);
    }

    private void expectSolution(Path file, int levelType, int frameType, String... extras) throws Exception {
        List<String> settings = new ArrayList<>(
                List.of("problem.initial=sin(4*x)*sin(3*y)", "boundary.default.value=0", "adapt.levels=0"));
        settings.addAll(List.of(extras));
        Path out = scratch.resolve("study " + readings.size());
        Runs.run(file, out, settings.toArray(String[]::new)).expect(0);
        Level level = CaseReader.read(file, settings).study().iterator().next();
        expectLevel(out, 0, levelType, level.solution()::at, _facts -> {});
        expectFrames(out, frameType, level.solution()::at);
        // That one has the initial state as given.
        readings.removeIf(reading -> reading.file().endsWith("frame-0000.vtu"));
    }

    private void expectPolynomial(Path out, int degree) throws Exception {
        Field exact = (x, y, t) -> Math.pow(x + 2 * y - t, degree) + Math.pow(x - 0.5 * t, degree);
        Map<Double, Path> levels = series(out.resolve("levels.pvd"));
        assertEquals(Runs.table(out).size(), levels.size());
        for (int level = 0; level < levels.size(); level++) {
            expectLevel(out, level, new int[] {10, 24, 71}[degree - 1], exact, facts -> {
                assertEquals(0.5, facts.flux()[0] / facts.flux()[2], 1e-6);
                assertEquals(0.25, facts.flux()[1] / facts.flux()[2], 1e-6);
            });
        }
        expectFrames(out, new int[] {5, 22, 69}[degree - 1], exact);
        List<String> probes = Files.readAllLines(out.resolve("probes.csv"));
        assertEquals("t,phi(0.4 0.7),phi(1.5 0)", probes.get(0));
        assertEquals(1002, probes.size());
        for (int step = 0; step <= 1000; step++) {
            double[] line = numbers(probes.get(step + 1), ",");
            assertEquals(END_TIME * step / 1000, line[0], 1e-14);
            assertEquals(exact.at(0.4, 0.7, line[0]), line[1], 1e-5);
            assertEquals(exact.at(1.5, 0, line[0]), line[2], 1e-5);
        }
    }

    private void expectLevel(Path out, int level, int type, Field phi, Consumer<Facts> more) throws Exception {
        String[] row = Runs.table(out).get(level).split(",", -1);
        expect(series(out.resolve("levels.pvd")).get((double) level), END_TIME, phi, facts -> {
            assertEquals(type, facts.type());
            assertEquals(Integer.parseInt(row[1]), facts.cells());
            assertEquals(AREA * END_TIME, facts.measure(), 1e-6);
            assertEquals(Double.parseDouble(row[3]), facts.functional(), 1e-8 * facts.functional());
            more.accept(facts);
        });
    }

    private void expectFrames(Path out, int type, Field phi) throws Exception {
        Map<Double, Path> frames = series(out.resolve("frames.pvd"));
        assertEquals(7, frames.size());
        frames.forEach((time, frame) -> {
            assertEquals(0, Math.IEEEremainder(time, END_TIME / 6), 1e-14);
            expect(frame, 0, (x, y, _z) -> phi.at(x, y, time), facts -> {
                assertEquals(type, facts.type());
                assertEquals(AREA, facts.measure(), 1e-6);
            });
        });
    }

    private void expect(Path file, double height, Field phi, Consumer<Facts> check) {
        double[] sides = {AREA, 1, height};
        double[] points = new double[3 * POINTS];
        Arrays.setAll(points, index -> sides[index % 3] * random.nextDouble());
        double[] values = new double[POINTS];
        Arrays.setAll(values, point -> phi.at(points[3 * point], points[3 * point + 1], points[3 * point + 2]));
        readings.add(new Reading(file, points, values, check));
    }

    /** Checks all that is expected, in one process, and returns that process's decimal point. */
    private String readWithVtk(Map<String, String> environment) throws IOException, InterruptedException {
        String requests = readings.stream()
                .map(reading -> reading.file() + "\t"
                        + Arrays.toString(reading.points()).replaceAll("[\\[\\],]", ""))
                .collect(Collectors.joining("\n"));
        ProcessBuilder python = new ProcessBuilder(
                        PYTHON, Runs.resources().resolve("read_with_vtk.py").toString())
                .redirectInput(
                        Files.writeString(scratch.resolve("requests"), requests).toFile())
                .redirectErrorStream(true);
        python.environment().putAll(environment);
        String answer = Runs.await(python.start()).out();
        List<String> lines = answer.lines().toList();
        assertEquals(readings.size() + 1, lines.size(), answer);
        for (int index = 0; index < readings.size(); index++) {
            Reading reading = readings.get(index);
            double[] found = numbers(lines.get(index + 1), " ");
            Facts facts = new Facts(
                    (int) found[0],
                    (int) found[1],
                    (int) found[2],
                    found[3],
                    found[4],
                    Arrays.copyOfRange(found, 5, 8));
            boolean hasSeams = reading.file().toString().matches(".*(slabs.level-.*|-jumps.vtu)");
            assertEquals(hasSeams, facts.repeatedPoints() > 0, reading.file().toString());
            reading.check().accept(facts);
            // VTK finds a point in a curved cell by an iteration, which stops early except in these simplices.
            double tolerance = List.of(5, 10, 69, 71).contains(facts.type()) ? 1e-6 : 3e-4;
            for (int point = 0; point < POINTS; point++) {
                assertEquals(
                        reading.phi()[point],
                        found[8 + point],
                        tolerance,
                        reading.file().toString());
            }
        }
        return lines.get(0);
    }

    private static Map<Double, Path> series(Path list) throws Exception {
        NodeList entries = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(list.toFile())
                .getElementsByTagName("DataSet");
        Map<Double, Path> files = new HashMap<>();
        for (int index = 0; index < entries.getLength(); index++) {
            org.w3c.dom.Element entry = (org.w3c.dom.Element) entries.item(index);
            files.put(Double.valueOf(entry.getAttribute("timestep")), list.resolveSibling(entry.getAttribute("file")));
        }
        return files;
    }

    private static double[] numbers(String line, String separator) {
        return Arrays.stream(line.split(separator, -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
