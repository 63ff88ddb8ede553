package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Field;
import org.worldtube.output.Probe;

/** Answers at the default tolerance against exact solutions. The bars were not fitted to the five cases in time. */
@Tag("accuracy")
class AnswerAccuracyTest {
    private static final Path CASES = Runs.resources().resolveSibling("answers");
    private static final int SAMPLES = 100_000;

    private record Truth(double peak, double dose, double arrival) {
        static Truth at(Case study, Probe probe) {
            Field exact = study.problem().exact().orElseThrow();
            double threshold = study.output().questions().threshold().orElseThrow();
            double step = study.mesh().bounds().duration() / SAMPLES;
            double peak = 0;
            double dose = 0;
            double arrival = Double.NaN;
            for (int sample = 0; sample <= SAMPLES; sample++) {
                double value = exact.at(probe.x(), probe.y(), sample * step);
                peak = Math.max(peak, value);
                dose += sample % SAMPLES == 0 ? value * step / 2 : value * step;
                arrival = value > threshold && Double.isNaN(arrival) ? sample * step : arrival;
            }
            return new Truth(peak, dose, arrival);
        }
    }

    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"spill", "outfall", "eddy", "column", "estuary"})
    void answersAreRightTheirBarsTellHowFarAndTheBudgetCloses(String name) throws Exception {
        AnswerFilesReader.requireTools();
        Path file = CASES.resolve(name + ".toml");
        Runs.run(file, out, "output.vtu=none", "output.report=false", "output.bounds=[0,inf]")
                .expect(0);
        Case study = CaseReader.read(file, List.of());
        AnswerFilesReader read = new AnswerFilesReader(out);
        List<Probe> probes = study.output().questions().probes();
        List<double[]> maps = read.withXarray(probes.stream()
                .flatMapToDouble(probe -> Arrays.stream(new double[] {probe.x(), probe.y()}))
                .toArray());
        for (Probe probe : probes) {
            Truth truth = Truth.at(study, probe);
            expectWithBar(truth.peak(), read, probe, "peak");
            expectWithBar(truth.dose(), read, probe, "dose");
            double arrival = read.number("probes", probe.name(), "arrival");
            double[] mapped = maps.get(probes.indexOf(probe));
            System.out.printf(
                    Locale.ROOT,
                    "%s: arrival %.3f %% off; maps: max %.2f %%, dose %.2f %%, arrival %.2f %%%n",
                    probe.name(),
                    100 * (arrival / truth.arrival() - 1),
                    100 * (mapped[0] / truth.peak() - 1),
                    100 * (mapped[2] / truth.dose() - 1),
                    100 * (mapped[3] / truth.arrival() - 1));
            assertEquals(truth.arrival(), arrival, 0.02 * truth.arrival());
            assertEquals(truth.peak(), mapped[0], 0.02 * truth.peak());
            assertEquals(truth.dose(), mapped[2], 0.02 * truth.dose());
            assertEquals(truth.arrival(), mapped[3], 0.03 * truth.arrival());
        }
        assertTrue(Arrays.stream(maps.get(probes.size())).allMatch(least -> least >= 0));
        assertTrue(
                read.rows("probes.csv").stream().flatMapToDouble(Arrays::stream).allMatch(value -> value >= 0));
        expectClosed(read);
        assertTrue(read.exceedance().getArea() > 0);
    }

    /** Without diffusion both solutions carry error from upstream, which a gap in one cell shows least well. */
    @Test
    void theBarsOfASteadyPlumeHoldAtNearlyAllPoints() throws IOException {
        Random random = new Random(2);
        StringJoiner points = new StringJoiner(",", "output.probes={", "}");
        for (int probe = 0; probe < 100; probe++) {
            double x = 0.35 + 1.6 * random.nextDouble();
            points.add("p" + probe + "=[" + x + "," + (0.38 + 0.24 * random.nextDouble()) / x + "]");
        }
        Path file = CASES.resolve("stagnation.toml");
        Runs.run(file, out, points.toString(), "output.report=false").expect(0);
        Case study = CaseReader.read(file, List.of(points.toString()));
        AnswerFilesReader read = new AnswerFilesReader(out);
        int missed = 0;
        int tooWide = 0;
        for (Probe probe : study.output().questions().probes()) {
            double truth = study.problem().exact().orElseThrow().at(probe.x(), probe.y(), 0);
            double error = Math.abs(read.number("probes", probe.name(), "peak") - truth);
            double bar = read.number("probes", probe.name(), "peak_error");
            missed += error > 3 * bar ? 1 : 0;
            tooWide += error > 0.001 * truth && bar > 10 * error ? 1 : 0;
        }
        assertTrue(missed <= 2 && tooWide <= 2, missed + " missed, " + tooWide + " too wide");
    }

    /** Its deviation is 1/10,000 of the domain, and a grid over all of that would step across it. */
    @Test
    void aNarrowPlumeInALargeDomainIsResolved() throws Exception {
        AnswerFilesReader.requireTools();
        Runs.run(CASES.resolve("thread.toml"), out, "output.vtu=none", "output.report=false")
                .expect(0);
        AnswerFilesReader read = new AnswerFilesReader(out);
        List<double[]> maps = read.withXarray(5000, 7310, 5000, 7311);
        assertEquals(Math.exp(-0.5), maps.get(0)[0], 0.02);
        assertEquals(Math.exp(-1), maps.get(1)[0], 0.02);
        assertEquals(Math.exp(-0.5), read.withGdal("-geoloc", 5000, 7310), 0.03);
        // Inside the parabola (y − 7310)² = 1 − x / 5000.
        assertEquals(4.0 / 3 * 5000, read.exceedance().getArea(), 200);
    }

    private static void expectWithBar(double truth, AnswerFilesReader read, Probe probe, String key)
            throws IOException {
        double error = Math.abs(read.number("probes", probe.name(), key) - truth);
        double bar = read.number("probes", probe.name(), key + "_error");
        String found = String.format(
                Locale.ROOT,
                "%s: %s %.3f %% off, bar %.3f %%",
                probe.name(),
                key,
                100 * error / truth,
                100 * bar / truth);
        System.out.println(found);
        assertTrue(error <= 0.02 * truth && error <= 3 * bar, found);
        assertTrue(error <= 0.001 * truth || bar <= 10 * error, found);
    }

    /** Against all that is supplied, from the terms themselves. */
    private static void expectClosed(AnswerFilesReader read) throws IOException {
        double supplied = 0;
        double worst = 0;
        for (double[] row : read.rows("budget.csv")) {
            double spent = row[3] + row[4];
            supplied = row[1] + row[2];
            for (int in = 5; in < row.length - 1; in += 2) {
                supplied += row[in];
                spent += row[in + 1];
            }
            assertEquals(supplied - spent, row[row.length - 1], 1e-9 * supplied);
            worst = Math.max(worst, Math.abs(supplied - spent));
        }
        double last = read.number("budget", "imbalance") / supplied;
        System.out.printf(Locale.ROOT, "imbalance %.1e at the end, %.1e at worst%n", last, worst / supplied);
        assertTrue(worst <= 0.001 * supplied && Math.abs(last) <= 0.001);
    }
}
