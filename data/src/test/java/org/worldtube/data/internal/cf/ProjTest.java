package org.worldtube.data.internal.cf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each projection that is let through, on a sphere and on an ellipsoid, against PROJ. */
class ProjTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/netcdf/projected.txt", delimiter = '|')
    void aPlaceComesBackWithinAMetre(String definition, double x, double y, double longitude, double latitude) {
        double[][] place = {{x}, {y}};
        assertTrue(Proj.knows(definition));
        Proj.toDegrees(definition, place[0], place[1]);
        assertArrayEquals(new double[] {longitude, latitude}, new double[] {place[0][0], place[1][0]}, 1e-5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+proj=robin",
                "+proj=lcc +lat_0=40 +lat_1=30",
                "+proj=lcc +lat_1=30",
                "+proj=stere +a=6371000 +e=0 +ellps=WGS84",
                "+proj=utm +lon_0=9",
                "+proj=tmerc +zone=32",
                "+proj=longlat",
                "+proj=lcc +lat_1=50 +pm=paris",
                "+proj=utm +zone=3 +nadgrids=a.gsb",
                "+init=epsg:4326"
            })
    void othersAreNotKnown(String definition) {
        assertFalse(Proj.knows(definition));
    }
}
