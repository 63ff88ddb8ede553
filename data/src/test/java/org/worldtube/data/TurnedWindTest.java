package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;

class TurnedWindTest {
    /** Bounds much wider than the values make the quadrature search every cell for a peak. */
    @ParameterizedTest
    @CsvSource({"0, 0", "45, 0", "-70, 0", "88, 0", "90, 3e5", "-90, 3e5"})
    void theBoundsOfAWindToTheEastHoldAndAreTight(double latitude, double offPole) {
        Georeference degrees = new Georeference(Optional.empty(), Optional.of(MapProjection.centredAt(10, latitude)));
        SplittableRandom random = new SplittableRandom(1);
        for (Field field : GeographicFields.turned(degrees, List.of(Field.of(1), Field.of(0)))) {
            for (int trial = 0; trial < 300; trial++) {
                double side = Math.pow(10, random.nextDouble(1, 6.5));
                double x = offPole + random.nextDouble(-5e4, 5e4) - side / 2;
                double y = random.nextDouble(-5e4, 5e4) - side / 2;
                Range range =
                        field.range(new Bounds(x, x + side, y, y + side, 0, 1)).orElseThrow();
                DoubleSummaryStatistics values = IntStream.range(0, 81)
                        .mapToDouble(node -> field.at(x + node % 9 * side / 8, y + node / 9 * side / 8, 0))
                        .summaryStatistics();
                assertTrue(range.low() <= values.getMin() + 1e-15 && values.getMax() <= range.high() + 1e-15);
                double spread = values.getMax() - values.getMin();
                assertTrue(side > 3e4 || range.high() - range.low() < 4 * spread + 1e-14);
            }
        }
    }
}
