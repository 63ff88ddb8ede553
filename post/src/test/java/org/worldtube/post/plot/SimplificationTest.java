package org.worldtube.post.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Range;
import org.worldtube.post.internal.slice.PlaneField;

/** What is too large for a plot keeps what matters. */
class SimplificationTest {
    private static final int SIDE = 120;

    @Test
    void aThinFrontAtAnyAngleKeepsItsShapeAndTheDomainItsHole() {
        Random random = new Random(15);
        for (int trial = 0; trial < 4; trial++) {
            double angle = Math.PI * random.nextDouble();
            DoubleBinaryOperator front = (x, y) -> Math.tanh(15 * (x * Math.cos(angle) + y * Math.sin(angle)));
            PlaneField fine = lattice(place -> place, front, true);
            PlaneField coarse = Decimation.of(fine, 1500);
            assertTrue(coarse.cellCount() <= 1500);
            assertEquals(area(fine), area(coarse), 1e-9);
            assertEquals(0, worstAtCentres(coarse, front), 0.03);
        }
    }

    @Test
    void aCloudOfAThousandthOfTheDomainKeepsItsShape() {
        DoubleBinaryOperator cloud = (x, y) -> Math.exp(-(x * x + y * y) / 1e-6);
        PlaneField coarse = Decimation.of(lattice(place -> Math.sinh(9 * place) / Math.sinh(9), cloud, false), 1500);
        assertEquals(0, worstAtCentres(coarse, cloud), 0.01);
        assertEquals(4, area(coarse), 1e-9);
    }

    @Test
    void nothingGrowsBesideAPlume() {
        DoubleBinaryOperator plume = (x, y) -> Math.exp(-Math.pow((y - 0.3 * x * x) / (0.1 + 0.05 * x), 2) - 4 * x * x);
        PlaneField coarse = Decimation.of(lattice(place -> place, plume, false), 3000);
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            if (plume.applyAsDouble(mean(coarse, cell, coarse.x()), mean(coarse, cell, coarse.y())) < 1e-5) {
                assertEquals(0, mean(coarse, cell, coarse.values()), 1e-4);
            }
        }
    }

    @Test
    void aCloudHasTheEdgeAndTheBoxOfAGaussianOnAnyBackground() {
        for (double background : new double[] {0, 20}) {
            PlaneField frame = lattice(place -> place, (x, y) -> background + Math.exp(-50 * (x * x + y * y)), false);
            PlumeExtent cloud = PlumeExtent.in(frame, new Range(background, background + 1));
            assertEquals(Math.PI / 50, cloud.mass(), 1e-6);
            assertEquals(background + Math.sqrt(0.1), cloud.edge(), 0.02);
            assertEquals(Math.sqrt(Math.log(10) / 50), cloud.xs().high(), 0.02);
        }
    }

    @Test
    void ripplesBesideATroughHaveNoEdge() {
        PlaneField frame =
                lattice(place -> place, (x, y) -> 1e-3 * Math.sin(40 * x) - Math.exp(-50 * (x * x + y * y)), false);
        assertTrue(PlumeExtent.in(frame, new Range(-1, 2)).edge() > 1e-3);
    }

    @Test
    void aTubeOfAnyFinenessIsBoundedAndStillReachesBothEnds() {
        VertexClustering tube =
                new VertexClustering(List.of(Extent.of(-1, 1), Extent.of(-1, 1), Extent.of(0, 1)), 24_000);
        for (int ring = 0; ring < 300; ring++) {
            for (int step = 0; step < 300; step++) {
                double[][] corners = {onTube(step, ring), onTube(step + 1, ring), onTube(step, ring + 1)};
                tube.add(corners, new boolean[3]);
            }
        }
        Isosurface surface = tube.surface();
        assertTrue(surface.coarsened() && surface.facets().size() <= 24_000);
        Extent times = Extent.of(
                surface.vertices().stream().mapToDouble(vertex -> vertex[2]).toArray());
        assertEquals(1, times.size(), 0.03);
    }

    private static double[] onTube(int step, int ring) {
        return new double[] {Math.cos(step * Math.PI / 150), Math.sin(step * Math.PI / 150), ring / 300.0};
    }

    /** The square from −1 to 1, with its nodes moved along each axis. */
    private static PlaneField lattice(DoubleUnaryOperator grading, DoubleBinaryOperator field, boolean withHole) {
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
        return PlaneField.ofTriangles(corners, x, y, values);
    }

    /** Of the magnitudes, so that a triangle that was turned over adds to it. */
    private static double area(PlaneField surface) {
        return IntStream.range(0, surface.cellCount())
                .mapToDouble(cell -> Math.abs(surface.area(cell)))
                .sum();
    }

    private static double worstAtCentres(PlaneField surface, DoubleBinaryOperator field) {
        return IntStream.range(0, surface.cellCount())
                .mapToDouble(cell -> Math.abs(mean(surface, cell, surface.values())
                        - field.applyAsDouble(mean(surface, cell, surface.x()), mean(surface, cell, surface.y()))))
                .max()
                .orElseThrow();
    }

    private static double mean(PlaneField surface, int cell, double[] nodal) {
        return Arrays.stream(surface.nodes(), 3 * cell, 3 * cell + 3)
                        .mapToDouble(node -> nodal[node])
                        .sum()
                / 3;
    }
}
