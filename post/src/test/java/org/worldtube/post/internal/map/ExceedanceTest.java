package org.worldtube.post.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;
import org.worldtube.post.internal.series.Exposure;

class ExceedanceTest {
    private static final int SIDE = 24;
    /** Half the side of the chart. */
    private static final double METRES = 300_000;

    /** Every call makes new objects, and so meets other identity hashes. */
    @Test
    void equalAreasAndTheirHolesComeInOneOrder() {
        ExposureMap field =
                field((x, y) -> Math.rint(Math.cos(3 * Math.PI * x) + Math.cos(3 * Math.PI * y)) % 2 == 0 ? 1 : -1);
        String first = Exceedance.of(field, 0, Georeference.NONE).toString();
        for (int round = 0; round < 5; round++) {
            assertEquals(first, Exceedance.of(field, 0, Georeference.NONE).toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"180, 10", "-179, -60", "237.5, 38", "359, 0", "84.53, 90", "-180, -90", "170, 89", "0, -88.2"})
    void aPlaceIsCoveredIfItExceedsTheThresholdAnywhereOnEarth(double longitude, double latitude) {
        MapProjection projection = MapProjection.centredAt(longitude, latitude);
        Georeference earth = new Georeference(Optional.empty(), Optional.of(projection));
        Random random = new Random(5);
        for (DoubleBinaryOperator max : List.<DoubleBinaryOperator>of(
                (x, y) -> 1,
                (x, y) -> x,
                (x, y) -> Math.cos(8 * Math.hypot(x, y)),
                (x, y) -> Math.sin(5 * x + 1) * Math.cos(4 * y) + 0.1)) {
            List<Polygon> parts = Exceedance.of(field(max), 0, earth).stream()
                    .flatMap(area -> area.parts().stream())
                    .toList();
            for (Polygon part : parts) {
                assertTrue(part.isValid()
                        && Orientation.isCCW(part.getExteriorRing().getCoordinates()));
                assertTrue(new Envelope(-180, 180, -90, 90).covers(part.getEnvelopeInternal()));
            }
            for (int sample = 0; sample < 100; sample++) {
                double x = random.nextDouble(-0.99, 0.99);
                double y = random.nextDouble(-0.99, 0.99);
                double[] degrees = earth.fromPlane(METRES * x, METRES * y);
                Coordinate place = new Coordinate(Math.IEEEremainder(degrees[0], 360), degrees[1]);
                long covers = parts.stream()
                        .filter(part -> part.covers(part.getFactory().createPoint(place)))
                        .count();
                if (Math.abs(max.applyAsDouble(x, y)) > 0.15) {
                    assertEquals(max.applyAsDouble(x, y) > 0 ? 1 : 0, covers, place.toString());
                }
            }
        }
    }

    /** Of a maximum on the square from −1 to 1, cut at 0. */
    private static ExposureMap field(DoubleBinaryOperator max) {
        int nodes = (SIDE + 1) * (SIDE + 1);
        double[] xs = IntStream.range(0, nodes)
                .mapToDouble(node -> METRES * (2.0 * (node % (SIDE + 1)) / SIDE - 1))
                .toArray();
        double[] ys = IntStream.range(0, nodes)
                .mapToDouble(node -> xs[node / (SIDE + 1)])
                .toArray();
        List<Exposure> exposures = IntStream.range(0, nodes)
                .mapToObj(
                        node -> new Exposure(max.applyAsDouble(xs[node] / METRES, ys[node] / METRES), 0, 0, 0, 0, 0, 0))
                .toList();
        int[] corners = IntStream.range(0, nodes - SIDE - 1)
                .filter(node -> node % (SIDE + 1) < SIDE)
                .flatMap(node ->
                        IntStream.of(node, node + 1, node + SIDE + 1, node + 1, node + SIDE + 2, node + SIDE + 1))
                .toArray();
        return ThresholdCut.of(new ExposureMap(xs, ys, exposures, corners), 0);
    }
}
