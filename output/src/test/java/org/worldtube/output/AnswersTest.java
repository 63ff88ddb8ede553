package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Solutions that the space holds exactly, so that every answer is known in closed form. */
class AnswersTest {
    private static final double EXACT = 1e-6;

    /** A parabola that a wind of 1 carries along x, lifted by a source. */
    private static final Field PHI = (x, y, t) -> 5 + y - (x - t) * (x - t);

    @ParameterizedTest
    @CsvSource({"CONSERVATIVE, 1", "CONSERVATIVE, 3", "ADVECTIVE, 1"})
    void probesMapsAndBudgetAreThoseOfTheExactSolution(Problem.Form form, int slabs) {
        // With H = 2, R = 1, K = 0.1 and c = 0.5.
        Problem problem = Problem.builder()
                .form(form)
                .depth(Field.of(2))
                .velocity(1, 0)
                .diffusion(0.1)
                .decay(0.5)
                .source((x, y, t) -> 0.4 + PHI.at(x, y, t))
                .initial(PHI)
                .defaultBoundary(Condition.value(PHI))
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1.5, 2, 2, 3);
        Solution solution = solve(Study.of(problem, mesh).slabs(Slabs.equal(mesh.bounds(), slabs)));
        assertEquals(slabs, solution.slabs().size());
        Answers answers = Answers.of(
                problem,
                solution,
                Questions.DEFAULT.withThreshold(5.26).withProbes(List.of(Probe.at(0.7, 0.3), Probe.at(0.5, 0))));
        ProbeAnswer reached = answers.probes().get(0);
        assertEquals(5.3, reached.peak(), EXACT);
        assertEquals(0.7, reached.peakTime(), EXACT);
        assertEquals(dose(0.7, 0.3), reached.dose(), EXACT);
        assertEquals(0.5, reached.arrival(), 10 * EXACT);
        assertEquals(0.4, reached.timeAbove(), 10 * EXACT);
        assertEquals(Double.NaN, reached.peakError());
        assertEquals(Double.NaN, answers.probes().get(1).arrival());
        double[] times = answers.curves().times();
        double[] values = answers.curves().values(0);
        assertEquals(1001, times.length);
        for (int row = 0; row < times.length; row++) {
            assertEquals(PHI.at(0.7, 0.3, times[row]), values[row], EXACT);
        }
        expectMaps(answers.maps().orElseThrow(), slabs == 1 ? EXACT : 0.01);
        answers.budget().rows().forEach(AnswersTest::expectBudget);
        assertEquals(0.5 + (1.0 / 6) / mean(1.5), answers.centre().orElseThrow().x(), EXACT);
        assertEquals(
                0.5 + (1.0 / 12) / mean(1.5), answers.centre().orElseThrow().y(), EXACT);
    }

    /** (t − 1)² is above 1/4 until 0.5, and again from 1.5 to the end. */
    @Test
    void aCurveWithTwoPeaksDepartsAfterTheSecond() {
        Field phi = (x, y, t) -> (t - 1) * (t - 1);
        Problem problem = Problem.builder()
                .source((x, y, t) -> 2 * (t - 1))
                .initial(phi)
                .defaultBoundary(Condition.value(phi))
                .build();
        Solution solution = solve(Study.of(problem, Meshes.box(0, 1, 0, 1, 2, 2, 2, 3)));
        Answers answers = Answers.of(problem, solution, Questions.DEFAULT.withProbes(List.of(Probe.at(0.4, 0.3))));
        assertEquals(2, answers.curves().series(0).departure(0.25), EXACT);
        assertEquals(Double.NaN, answers.curves().series(0).departure(1.5));
    }

    @Test
    void aSteadySolutionHasValuesAndRates() {
        Field phi = (x, y, t) -> 1 + x * x;
        Problem problem = Problem.builder()
                .steady()
                .velocity(1, 0)
                .diffusion(0.25)
                .source((x, y, t) -> 2 * x - 0.5)
                .defaultBoundary(Condition.value(phi))
                .build();
        Solution solution = solve(Study.of(problem, Meshes.box(0, 1, 0, 2, 7, 3, 2, 1)));
        Answers answers = Answers.of(problem, solution, Questions.DEFAULT.withProbes(List.of(Probe.at(0.4, 1))));
        assertEquals(1.16, answers.probes().get(0).peak(), EXACT);
        assertEquals(Double.NaN, answers.probes().get(0).dose());
        assertEquals(List.of(Maps.Quantity.MAX), answers.maps().orElseThrow().quantities());
        Budget.Row row = answers.budget().last();
        assertEquals(8.0 / 3, row.remaining(), EXACT);
        assertEquals(1, row.sources(), EXACT);
        assertEquals(2, row.walls().get("left").in(), EXACT);
        assertEquals(3, row.walls().get("right").out(), EXACT);
        assertEquals(0, answers.budget().relativeImbalance(), EXACT);
    }

    @Test
    void theAdvectiveFormShowsWhatAConvergingWindLoses() {
        Problem problem = Problem.builder()
                .form(Problem.Form.ADVECTIVE)
                .velocity((x, y, t) -> 1 - x / 2, Field.of(0))
                .initial(Field.of(1))
                .defaultBoundary(Condition.inflow(Field.of(1)))
                .build();
        Solution solution = solve(Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 2, 1, 2)));
        Budget budget = Answers.of(problem, solution, Questions.DEFAULT).budget();
        assertEquals(0.5, budget.last().imbalance(), EXACT);
        assertEquals(0.25, budget.relativeImbalance(), EXACT);
    }

    /** A coarse mesh leaves the solution with spikes that are as narrow as its cells. */
    @Test
    void theMapOfMaximaHasTheSolutionsPeak() {
        Random random = new Random(4);
        for (int round = 0; round < 4; round++) {
            double start = 0.3 + 0.3 * random.nextDouble();
            Problem problem = Problem.builder()
                    .velocity((x, y, t) -> 0.5 - y, (x, y, t) -> x - 0.5)
                    .initial((x, y, t) -> Math.hypot(x - start, y - 0.3) < 0.15 ? 1 : 0)
                    .build();
            Solution solution = solve(Study.of(problem, Meshes.box(0, 1, 0, 1, 3, 7, 6, 5)));
            CellView map = Answers.of(problem, solution, Questions.DEFAULT)
                    .maps()
                    .orElseThrow()
                    .cells(Maps.Quantity.MAX);
            double peak = IntStream.range(0, map.nodeCount())
                    .mapToDouble(map::phi)
                    .max()
                    .orElseThrow();
            assertTrue(peak > 0.97 * solution.range().high(), peak + " for " + solution.range());
        }
    }

    /** φ = 1 − (x − t)² − y² passes the threshold 0.6 where |y| < √0.4. */
    @ParameterizedTest
    @CsvSource({"1", "3"})
    void theGridHasAnArrivalAndATimeAboveExactlyWhereTheThresholdIsExceeded(int slabs) {
        Field phi = (x, y, t) -> 1 - (x - t) * (x - t) - y * y;
        Problem problem = Problem.builder()
                .velocity(1, 0)
                .initial(phi)
                .defaultBoundary(Condition.inflow(phi))
                .build();
        Mesh mesh = Meshes.box(1, 2, -1, 1, 3, 2, 2, 3);
        Solution solution = solve(Study.of(problem, mesh).slabs(Slabs.equal(mesh.bounds(), slabs)));
        MapGrid grid = Answers.of(problem, solution, Questions.DEFAULT.withThreshold(0.6))
                .maps()
                .orElseThrow()
                .grid(Georeference.NONE);
        double[] xs = grid.columns();
        double[] ys = grid.rows();
        double[] max = grid.values(Maps.Quantity.MAX);
        double[] arrival = grid.values(Maps.Quantity.ARRIVAL);
        double[] above = grid.values(Maps.Quantity.TIME_ABOVE);
        for (int pixel = 0; pixel < max.length; pixel++) {
            double y = ys[pixel / xs.length];
            double half = Math.sqrt(Math.max(0, 0.4 - y * y));
            assertEquals(1 - y * y, max[pixel], 0.01);
            assertEquals(max[pixel] > 0.6 ? xs[pixel % xs.length] - half : Double.NaN, arrival[pixel], 0.06);
            assertEquals(max[pixel] > 0.6, above[pixel] > 0);
        }
    }

    private static void expectMaps(Maps maps, double tolerance) {
        CellView max = maps.cells(Maps.Quantity.MAX);
        CellView doses = maps.cells(Maps.Quantity.DOSE);
        CellView arrivals = maps.cells(Maps.Quantity.ARRIVAL);
        double[] at = new double[3];
        for (int node = 0; node < max.nodeCount(); node++) {
            max.locate(node, at);
            assertEquals(5 + at[1], max.phi(node), tolerance);
            assertEquals(dose(at[0], at[1]), doses.phi(node), tolerance);
            if (Math.abs(at[1] - 0.26) > 0.05) {
                double arrival = Math.max(0, at[0] - Math.sqrt(at[1] - 0.26));
                assertEquals(arrival, arrivals.phi(node), 3 * tolerance);
            }
        }
        assertTrue(max.nodeCount() >= 25);
    }

    /** Diffusion carries 0.2 in through the top and out through the bottom. */
    private static void expectBudget(Budget.Row row) {
        double t = row.time();
        double integral = 5.5 * t - (Math.pow(t, 4) - Math.pow(t - 1, 4) + 1) / 12;
        assertEquals(2 * mean(0), row.initial(), EXACT);
        assertEquals(2 * mean(t), row.remaining(), EXACT);
        assertEquals(integral, row.decayed(), EXACT);
        assertEquals(0.4 * t + integral, row.sources(), EXACT);
        Map<String, Budget.Flow> walls = row.walls();
        assertEquals(
                2 * (5.5 * t - t * t * t / 3) - 0.2 * t * t, walls.get("left").in(), EXACT);
        assertEquals(
                2 * (5.5 * t - (Math.pow(t - 1, 3) + 1) / 3) + 0.4 * (t - t * t / 2),
                walls.get("right").out(),
                EXACT);
        assertEquals(0.2 * t, walls.get("bottom").out(), EXACT);
        assertEquals(0.2 * t, walls.get("top").in(), EXACT);
        assertEquals(0, walls.get("top").out() + walls.get("left").out(), EXACT);
        assertEquals(0, row.imbalance(), EXACT);
    }

    private static double mean(double t) {
        return 5.5 - (Math.pow(1 - t, 3) + Math.pow(t, 3)) / 3;
    }

    private static double dose(double x, double y) {
        return 1.5 * (5 + y) - (Math.pow(1.5 - x, 3) + Math.pow(x, 3)) / 3;
    }

    private static Solution solve(Study study) {
        return study.until(Stop.atLevel(0))
                .accuracy(Accuracy.TIGHT)
                .iterator()
                .next()
                .solution();
    }
}
