package org.worldtube.app.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.app.casefile.Units;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/** What is too large for a page keeps what matters. */
class SimplificationTest {
    private static final int SIDE = 120;

    @Test
    void aThinFrontAtAnyAngleKeepsItsShapeAndTheDomainItsHole() {
        Random random = new Random(15);
        for (int trial = 0; trial < 4; trial++) {
            double angle = Math.PI * random.nextDouble();
            DoubleBinaryOperator front = (x, y) -> Math.tanh(15 * (x * Math.cos(angle) + y * Math.sin(angle)));
            Surface fine = lattice(place -> place, front, true);
            Surface coarse = Decimation.of(fine, 1500);
            assertTrue(coarse.cellCount() <= 1500);
            assertEquals(area(fine), area(coarse), 1e-9);
            assertEquals(0, worstAtCentres(coarse, front), 0.03);
        }
    }

    @Test
    void aCloudOfAThousandthOfTheDomainKeepsItsShape() {
        DoubleBinaryOperator cloud = (x, y) -> Math.exp(-(x * x + y * y) / 1e-6);
        Surface coarse = Decimation.of(lattice(place -> Math.sinh(9 * place) / Math.sinh(9), cloud, false), 1500);
        assertEquals(0, worstAtCentres(coarse, cloud), 0.01);
        assertEquals(4, area(coarse), 1e-9);
    }

    @Test
    void nothingGrowsBesideAPlume() {
        DoubleBinaryOperator plume = (x, y) -> Math.exp(-Math.pow((y - 0.3 * x * x) / (0.1 + 0.05 * x), 2) - 4 * x * x);
        Surface coarse = Decimation.of(lattice(place -> place, plume, false), 3000);
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            if (plume.applyAsDouble(mean(coarse, cell, coarse.x()), mean(coarse, cell, coarse.y())) < 1e-5) {
                assertEquals(0, mean(coarse, cell, coarse.values()), 1e-4);
            }
        }
    }

    @Test
    void aMapOfNoiseFitsThePageAndSaysThatItIsRounded() {
        Map<String, Object> packed =
                PackedGrid.pack(new Random(2).doubles(10_000).toArray(), 100, 5700);
        assertEquals(true, packed.get("rounded"));
        assertTrue(String.valueOf(packed.get("pixels")).length() <= 5700);
    }

    @Test
    void aTextIsNotCutWithinANumber() {
        assertEquals("[1, …", Html.shortened("[1, 2.581e-03]", 9));
    }

    @Test
    void aCloudHasTheEdgeAndTheBoxOfAGaussianOnAnyBackground() {
        for (double background : new double[] {0, 20}) {
            Surface frame = lattice(place -> place, (x, y) -> background + Math.exp(-50 * (x * x + y * y)), false);
            Cloud cloud = Cloud.in(frame, new Range(background, background + 1));
            assertEquals(Math.PI / 50, cloud.mass(), 1e-6);
            assertEquals(background + Math.sqrt(0.1), cloud.edge(), 0.02);
            assertEquals(Math.sqrt(Math.log(10) / 50), cloud.xs().high(), 0.02);
        }
    }

    @Test
    void ripplesBesideATroughHaveNoEdge() {
        Surface frame =
                lattice(place -> place, (x, y) -> 1e-3 * Math.sin(40 * x) - Math.exp(-50 * (x * x + y * y)), false);
        assertTrue(Cloud.in(frame, new Range(-1, 2)).edge() > 1e-3);
    }

    @Test
    void aLongCurveKeepsItsPeakItsTroughAndItsGap() {
        double[] times = IntStream.range(0, 20_000).asDoubleStream().toArray();
        double[] values = new Random(1).doubles(times.length).toArray();
        values[7777] = 5;
        values[7778] = -5;
        values[7779] = Double.NaN;
        String curve = Json.of(ChartCurve.of(times, values));
        assertTrue(curve.contains("7777,7778,7779") && curve.contains("5,-5,null"), curve);
        assertTrue(curve.length() < 20_000);
    }

    @Test
    void aTubeOfAnyFinenessFitsThePageAndStillReachesBothEnds() {
        TubeTriangles tube = new TubeTriangles(Extent.of(-1, 1), Extent.of(-1, 1), Extent.of(0, 1));
        for (int ring = 0; ring < 300; ring++) {
            for (int step = 0; step < 300; step++) {
                double[][] corners = {onTube(step, ring), onTube(step + 1, ring), onTube(step, ring + 1)};
                tube.add(corners, new boolean[3]);
            }
        }
        Map<String, Object> packed = tube.packed(Georeference.NONE);
        assertEquals(true, packed.get("coarsened"));
        assertTrue(Json.of(packed).length() < 350_000);
        double[] times = (double[]) ((List<?>) packed.getOrDefault("extents", List.of())).get(2);
        assertEquals(1, times[1] - times[0], 0.03);
    }

    @Test
    void aValueHasTheDigitsThatItsErrorLeaves() {
        assertEquals("(2.129 ± 0.039)e-5", Wording.withError(2.12881e-5, 3.81e-7));
        assertEquals("571.20 ± 0.25", Wording.withError(571.2, 0.25));
        assertEquals("(-1.235 ± 0.030)e5", Wording.withError(-123_456, 3000));
        assertEquals("(0.1 ± 2.0)e-6", Wording.withError(1e-7, 2e-6));
        assertEquals("0.26012", Wording.withError(0.260123, Double.NaN));
        assertEquals("2.129e-5 +- 0.039e-5", Wording.withPlainError(2.12881e-5, 3.81e-7));
        assertEquals("20.00123 +- 0.00025", Wording.withPlainError(20.001234, 2.5e-4));
    }

    @Test
    void aMassHasTheUnitOfPhiTimesAnAreaOrAVolume() {
        Wording dye = new Wording(new Units("m", "s", "kg/m³"), Georeference.NONE);
        assertEquals("kg/s", dye.perTime(dye.massUnit(true)));
        assertEquals("(kg/m³) m²", dye.massUnit(false));
        assertEquals("", new Wording(new Units("", "s", "K"), Georeference.NONE).massUnit(false));
    }

    @Test
    void aPlaceHasTheDigitsThatTellPlacesOfTheDomainApart() {
        Wording words = new Wording(new Units("", "", ""), Georeference.NONE);
        assertEquals("(60.8, 0)", words.place(60.8312, -5e-5, new Bounds(0, 300, -100, 100, 0, 1)));
        assertEquals("(500001.23, 0.1234)", words.place(500_001.234, 0.12341, new Bounds(5e5, 500_050, 0, 0.5, 0, 1)));
    }

    private static double[] onTube(int step, int ring) {
        return new double[] {Math.cos(step * Math.PI / 150), Math.sin(step * Math.PI / 150), ring / 300.0};
    }

    /** The square from −1 to 1, with its nodes moved along each axis. */
    private static Surface lattice(DoubleUnaryOperator grading, DoubleBinaryOperator field, boolean withHole) {
        double[] x = new double[(SIDE + 1) * (SIDE + 1)];
        double[] y = new double[x.length];
        double[] values = new double[x.length];
        Arrays.setAll(x, node -> grading.applyAsDouble(2.0 * (node % (SIDE + 1)) / SIDE - 1));
        Arrays.setAll(y, node -> x[node / (SIDE + 1)]);
        Arrays.setAll(values, node -> field.applyAsDouble(x[node], y[node]));
        int[] corners = IntStream.range(0, x.length - SIDE - 1)
                .filter(node ->
                        node % (SIDE + 1) < SIDE && !(withHole && Math.abs(x[node]) < 0.2 && Math.abs(y[node]) < 0.1))
                .flatMap(node ->
                        IntStream.of(node, node + 1, node + SIDE + 1, node + 1, node + SIDE + 2, node + SIDE + 1))
                .toArray();
        return Surface.ofTriangles(corners, x, y, values);
    }

    /** Of the magnitudes, so that a triangle that was turned over adds to it. */
    private static double area(Surface surface) {
        return IntStream.range(0, surface.cellCount())
                .mapToDouble(cell -> Math.abs(surface.area(cell)))
                .sum();
    }

    private static double worstAtCentres(Surface surface, DoubleBinaryOperator field) {
        return IntStream.range(0, surface.cellCount())
                .mapToDouble(cell -> Math.abs(mean(surface, cell, surface.values())
                        - field.applyAsDouble(mean(surface, cell, surface.x()), mean(surface, cell, surface.y()))))
                .max()
                .orElseThrow();
    }

    private static double mean(Surface surface, int cell, double[] nodal) {
        return Arrays.stream(surface.nodes(), 3 * cell, 3 * cell + 3)
                        .mapToDouble(node -> nodal[node])
                        .sum()
                / 3;
    }
}
