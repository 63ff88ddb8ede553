package org.worldtube.fem.internal.data;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class BoxCoverTest {
    private static final double CELL_WIDTH = 0.01;

    /** The cells are sheared along the liner, so that the box of each crosses it. */
    @Property(tries = 30, seed = "12")
    void aCellIsClearedBesideALinerAndNeverAcrossIt(@ForAll long seed, @ForAll boolean planar) {
        Random random = new Random(seed);
        double perY = 0.2 + random.nextDouble();
        double perT = !planar && random.nextBoolean() ? 0.1 * random.nextDouble() : 0;
        Mesh mesh = Cases.sheared(Meshes.box(0, 10 * CELL_WIDTH, 0, 1, 1, 10, 2, 1), perY, perT);
        Liner liner =
                new Liner(perY, perT, 10 * CELL_WIDTH * random.nextDouble(), Math.pow(10, -3 - random.nextInt(7)));
        Simplices cells = Simplices.cells(planar ? Grid.under(mesh) : Grid.of(mesh));
        double[] corners = new double[12];
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.coordinates(cell, corners);
            DoubleSummaryStatistics across = IntStream.range(0, cells.corners())
                    .mapToDouble(k -> liner.across(corners[3 * k], corners[3 * k + 1], corners[3 * k + 2]))
                    .summaryStatistics();
            double gap = Math.max(across.getMin() - liner.width(), -across.getMax());
            boolean cleared = BoxCover.clears(liner, cells, cell, range -> range.low() == 1);
            assertFalse(cleared && gap < 0);
            assertTrue(cleared || gap < CELL_WIDTH, "gap " + gap);
        }
    }

    private record Liner(double perY, double perT, double start, double width) implements Field {
        double across(double x, double y, double t) {
            return x - perY * y - perT * t - start;
        }

        @Override
        public double at(double x, double y, double t) {
            return across(x, y, t) > 0 && across(x, y, t) < width ? 0 : 1;
        }

        @Override
        public Optional<Range> range(Bounds box) {
            boolean meets = across(box.maxX(), box.minY(), box.minT()) > 0
                    && across(box.minX(), box.maxY(), box.maxT()) < width;
            return Optional.of(new Range(meets ? 0 : 1, 1));
        }
    }
}
