package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.mesh.BadInputException;

class UnitsTest {
    private static final String ON_EARTH = "domain.coordinates = lonlat; problem.start = 2024-03-01T00:00:00Z";

    @TempDir
    Path folder;

    @Test
    void labelsAreTheUsersOrThoseThatPlacesAndDatesImply() {
        assertEquals(
                new Units("", "", ""), Cases.square(folder, "adapt.levels = 0").units());
        Units units =
                Cases.square(folder, ON_EARTH + "; units.concentration = mg/l").units();
        assertEquals(new Units("m", "s", "mg/l"), units);
        assertEquals("dose ((mg/l) s)", Units.labelled("dose", units.dose()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"units.length = km", "units.time = Hours", "units.concentration = \"a\\nb\""})
    void aFalseOrUnprintableLabelIsRefused(String setting) {
        String message = String.valueOf(
                assertThrows(BadInputException.class, () -> Cases.square(folder, ON_EARTH + ";" + setting))
                        .getMessage());
        assertTrue(message.contains(setting.substring(0, setting.indexOf(' '))), message);
    }
}
