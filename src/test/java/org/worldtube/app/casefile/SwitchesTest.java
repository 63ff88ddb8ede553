package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** A switch in time is a slab's end, or a plane of every mesh. */
class SwitchesTest {
    private static final String BASIN = """
        [problem]
        diffusion = 1e-3
        end_time = 10
        [domain]
        box = [[0, 1], [0, 1]]
        [boundary.default]
        flux = 0
        """;

    /** φ is linear in time between the switches, so it is exact if no cell crosses one. */
    private static final String[] PULSES = {
        "problem.source=1000*(mod(t, pi) > 3) * (mod(t, pi) < 3.001)",
        "problem.exact=floor(t/pi) + 1000*min(max(mod(t, pi) - 3, 0), 0.001)",
        "domain.cells=[1, 1, 2]",
        "adapt.check=none"
    };

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        problem.decay=7e5*(3.7 < t < 3.700001); 3.7 3.700001
        problem.velocity=[0, "1e-3*sign(t - 2)"]; 2
        problem.depth=1 + floor(t/4); 4 8
        problem.diffusion=if(x < 0.5 && t >= 1/3, 1e-3, 1e-4); 0.33333333333
        problem.source=(t < 9)*exp(-((x - 0.1*t)^2 + y^2)*1e6); 9
        problem.source=1 + tanh((t - 5)*1000); 4.997 5.003
        problem.source=exp(-((t - 5)*1000)^2); 4.997 5.003
        boundary.left={transfer="t > 6", ambient="t > 7"}; 6 7
        release.a={at=[0.5, 0.5], rate="1 < t < 2"}; 1 2
        problem.source=if(t < 5, t, 5);
        problem.source=x < t - 3;
        problem.source=1 + tanh(t - 5) + exp(-t);
        """)
    void slabsEndAtTheSwitchesOfAnyFieldAndNowhereElse(String setting, String ends) throws IOException {
        double[] expected = Arrays.stream(("0 " + (ends == null ? "" : ends + " ") + "10").split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertArrayEquals(expected, read(setting).slabs().times(), 1e-10);
    }

    @Test
    void aTableSwitchesAtItsStepsAndSteepRamps() throws IOException {
        Files.writeString(folder.resolve("rate.csv"), "t,q\n0,0\n2,0\n2,1\n4,2\n6,2\n6.001,0\n10,0\n");
        Case ramps = read("release.a={at=[0.5, 0.5], rate={file=\"rate.csv\"}}");
        assertArrayEquals(new double[] {0, 2, 6, 6.001, 10}, ramps.slabs().times(), 1e-12);
    }

    @Test
    void theSmallStepsOfALongTableAreLeftInsideCells() throws IOException {
        String rows = IntStream.rangeClosed(0, 1000)
                .mapToObj(row -> row / 100.0 + "," + ((row < 700 ? 10 : 30) + row % 2))
                .collect(Collectors.joining("\n", "t,q\n", "\n"));
        Files.writeString(folder.resolve("rate.csv"), rows);
        Case steps = read("release.a={at=[0.5, 0.5], rate={file=\"rate.csv\", interpolation=\"step\"}}");
        assertArrayEquals(new double[] {0, 7, 10}, steps.slabs().times(), 1e-12);
    }

    @Test
    void anyNumberOfSlabsEndsAtAsManySwitchesAsItCan() throws IOException {
        Random random = new Random(4);
        for (int round = 0; round < 8; round++) {
            double period = random.nextDouble(0.3, 4);
            Slabs suited = read(
                            "problem.source=mod(t, " + 2 * period + ") < " + period,
                            "problem.velocity=[" + random.nextDouble(5) + ", 0]")
                    .slabs();
            for (int count : new int[] {1, 2, 7, 40, 300}) {
                double[] times = suited.dividedInto(count).times();
                assertEquals(count + 1, times.length);
                assertArrayEquals(Arrays.stream(times).sorted().distinct().toArray(), times);
                long atSwitches = Arrays.stream(times, 1, count)
                        .filter(time -> Math.abs(Math.IEEEremainder(time, period)) < 1e-12)
                        .count();
                assertEquals(Math.min(count - 1, (int) (10 / period)), atSwitches);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "3, false", "3, true", "9, false"})
    @Tag("accuracy")
    void pulsesAreExactWithAnyNumberOfSlabs(int slabs, boolean stretched) throws IOException {
        Case pulses = read(PULSES);
        expectExact(pulses, pulses.mesh(), slabs, stretched);
    }

    @ParameterizedTest
    @CsvSource({"1", "7"})
    @Tag("accuracy")
    void soTheyAreOnAMeshWithoutLayers(int slabs) throws IOException {
        Case pulses = read(PULSES);
        expectExact(pulses, pulses.mesh().refined(0, 5), slabs, false);
    }

    /** The mass R φ is conserved, whichever side the instant of the switch belongs to. */
    @ParameterizedTest
    @CsvSource({"<", "<="})
    void phiJumpsWithTheRetardation(String comparison) throws IOException {
        Case sorbing = read(
                "problem.retardation=if(t " + comparison + " 3.7, 1, 4)",
                "problem.initial=2",
                "domain.cells=[1, 1, 8]",
                "adapt.check=none");
        Solution phi = sorbing.study().iterator().next().solution();
        assertEquals(2, phi.at(0.3, 0.6, 3.69), 1e-6);
        assertEquals(0.5, phi.at(0.3, 0.6, 3.71), 1e-6);
    }

    private static void expectExact(Case pulses, Mesh mesh, int slabs, boolean stretched) {
        Study study = Study.of(pulses.problem(), mesh)
                .slabs(Slabs.suitedTo(pulses.problem(), mesh, Slabs.MOST).dividedInto(slabs))
                .until(Stop.atLevel(1));
        for (Level level : stretched ? study.anisotropic() : study) {
            assertEquals(3, level.solution().at(0.3, 0.6, 10), 1e-5);
            assertEquals(1.5, level.solution().at(0.3, 0.6, Math.PI + 3.0005), 1e-5);
            assertTrue(
                    level.solution().unresolved() < 1e-5, "" + level.solution().unresolved());
        }
    }

    private Case read(String... settings) throws IOException {
        return CaseReader.read(Files.writeString(folder.resolve("basin.toml"), BASIN), List.of(settings));
    }
}
