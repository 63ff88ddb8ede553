package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapProjectionTest {
    /** The values are those of PROJ 9.1.1 for {@code +proj=stere +datum=WGS84}. */
    @ParameterizedTest
    @CsvSource({
        "-125, 48, -125.2, 48.3, -14838.6854, 33377.5732, 1.00002568, -0.148533",
        "-125, 48, -120, 52, 343724.6131, 456620.0805, 1.00224581, 3.822940",
        "179.5, -17, 182, -19, 263357.2947, -223155.9063, 1.00080104, -0.768090",
        "20, 90, 100, 85, 550320.6695, -97036.3821, 1.00190623, 80.000000",
        "0, 0, 10, -10, 1107535.2191, -1117092.3481, 1.01530886, -0.871314"
    })
    void agreesWithProj(
            double lon0, double lat0, double lon, double lat, double x, double y, double scale, double turn) {
        MapProjection map = MapProjection.centredAt(lon0, lat0);
        assertArrayEquals(new double[] {x, y}, map.toMetres(lon, lat), 1e-3);
        assertArrayEquals(new double[] {x, y}, map.toMetres(lon - 360, lat), 1e-3);
        assertEquals(lon, map.longitude(x, y), 1e-8);
        assertEquals(lat, map.latitude(x, y), 1e-8);
        assertEquals(scale, map.scale(x, y), 1e-8);
        double[] east = map.east(x, y);
        assertEquals(turn, Math.toDegrees(Math.atan2(east[1], east[0])), 1e-6);
    }

    @Test
    void theDegreesOfABoxHoldAllItsPoints() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            MapProjection map = MapProjection.centredAt(random.nextDouble(-180, 180), random.nextDouble(-90, 90));
            double x = random.nextDouble(-2e6, 2e6);
            double y = random.nextDouble(-2e6, 2e6);
            double width = Math.pow(10, random.nextDouble(2, 6.5));
            double height = Math.pow(10, random.nextDouble(2, 6.5));
            Bounds degrees = map.toDegrees(new Bounds(x - width, x + width, y - height, y + height, 0, 1));
            for (int point = 0; point < 81; point++) {
                double atX = x + width * (point % 9 - 4) / 4;
                double atY = y + height * (Math.floorDiv(point, 9) - 4) / 4;
                double lon = map.longitude(atX, atY);
                double lat = map.latitude(atX, atY);
                assertTrue(
                        degrees.minX() <= lon
                                && lon <= degrees.maxX()
                                && degrees.minY() <= lat
                                && lat <= degrees.maxY(),
                        () -> map + " " + degrees);
            }
        }
    }

    /** A degree of latitude is 111.13 km at 45°, and one of longitude 78.85 km. */
    @Test
    void theDegreesOfASmallBoxAreTight() {
        Bounds degrees = MapProjection.centredAt(10, 45).toDegrees(new Bounds(0, 1000, 0, 100, 0, 1));
        assertEquals(1 / 78.85, degrees.maxX() - degrees.minX(), 1e-5);
        assertEquals(0.1 / 111.13, degrees.maxY() - degrees.minY(), 1e-5);
    }

    @Test
    void timesAreDatesToTheNearestSecond() {
        Georeference dated = new Georeference(Optional.of(Instant.parse("2024-02-28T12:00:00Z")), Optional.empty());
        assertEquals(Optional.of("2024-03-01T12:00:00Z"), dated.date(172_799.7));
        assertEquals(-43_200, dated.time(Instant.parse("2024-02-28T00:00:00Z")));
        assertEquals(Optional.empty(), Georeference.NONE.date(0));
    }
}
