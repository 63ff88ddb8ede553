package org.worldtube.data.internal.cf;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units and dates as files spell them. */
class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "m/s, 1",
        "m s-1, 1",
        "m s**-1, 1",
        "m s^-1, 1",
        "ms-1, 1",
        "m.s-1, 1",
        "M/S, 1",
        "m s⁻¹, 1",
        "meter second-1, 1",
        "metres per second, 1",
        "meters/sec, 1",
        "m/sec, 1",
        "cm/s, 0.01",
        "cms-1, 0.01",
        "centimeter/s, 0.01",
        "mm s-1, 0.001",
        "km/h, 0.277778",
        "km hr-1, 0.277778",
        "knots, 0.514444",
        "kt, 0.514444",
        "mph, 0.44704",
        "ft/s, 0.3048",
        "m/day, 0.0000115741",
        "m, NaN",
        "m2 s-1, NaN",
        "m s-2, NaN",
        "kg/s, NaN",
        "s-1, NaN",
        "m3/s, NaN"
    })
    void speeds(String unit, double metresPerSecond) {
        assertEquals(
                metresPerSecond,
                UnitNames.metresPerSecond(unit),
                Double.isNaN(metresPerSecond) ? 0 : 1e-5 * metresPerSecond);
    }

    @ParameterizedTest
    @CsvSource({
        "cm2 s-1, 1e-4, m2/s",
        "cm²/s, 1e-4, m2/s",
        "ft^2 per day, 1.0752667e-6, m2/s",
        "km**2 h**-1, 277.77778, m2/s",
        "1/min, 0.016666667, 1/s",
        "/day, 1.1574074e-5, 1/s",
        "cm/s/s, 0.01, m/s2",
        "100  km, 1e5, m",
        "1e-2 m s-1, 0.01, m/s",
        "KM, 1000, m",
        "US_survey_foot, 0.30480061, m"
    })
    void productsOfLengthsAndTimes(String unit, double size, String base) {
        UnitNames.Product product = UnitNames.product(unit).orElseThrow();
        assertEquals(size, product.size(), 1e-7 * size);
        assertEquals(base, product.base());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"mM", "mS/cm", "Mm3", "ms", "1e-3", "kg m-3", "10^-3 m", "10-3 m", "m/0", ".01 m", "m above sea"
            })
    void othersAreNoProducts(String unit) {
        assertEquals(Optional.empty(), UnitNames.product(unit));
    }

    @ParameterizedTest
    @CsvSource({
        "1970-01-01, 1970-01-01T00:00:00Z",
        "2001-1-2 3:4:5.0, 2001-01-02T03:04:05Z",
        "2001-01-02T03:04:05Z, 2001-01-02T03:04:05Z",
        "2001-01-02 03:04:05 UTC, 2001-01-02T03:04:05Z",
        "2001-01-02_03:04:05, 2001-01-02T03:04:05Z",
        "2001-01-02 03, 2001-01-02T03:00:00Z",
        "2001-01-02 0304, 2001-01-02T03:04:00Z",
        "2001-01-02T030405Z, 2001-01-02T03:04:05Z",
        "2001-01-02 0304 -0100, 2001-01-02T04:04:00Z",
        "2001-01-02 00:00:00 0:00, 2001-01-02T00:00:00Z",
        "1992-10-8 15:15:42 -6:00, 1992-10-08T21:15:42Z",
        "2001-01-02T00:00:00+0530, 2001-01-01T18:30:00Z",
        "1582-10-04, 1582-10-14T00:00:00Z",
        "1582-10-15, 1582-10-15T00:00:00Z",
        "1500-02-29, 1500-03-10T00:00:00Z",
        "1-1-1 00:00:0.0, 0000-12-30T00:00:00Z"
    })
    void datesOfTheStandardCalendar(String text, String instant) {
        assertEquals((double) Instant.parse(instant).getEpochSecond(), DateText.seconds(text, Calendar.STANDARD));
    }

    @ParameterizedTest
    @CsvSource({
        "NOLEAP, 2024-02-28T12:00:00Z, 2024-03-01T12:00:00Z",
        "ALL_LEAP, 2023-02-28T12:00:00Z, 2023-02-29T12:00:00Z",
        "THIRTY_DAY_MONTHS, 1850-02-29T12:00:00Z, 1850-02-30T12:00:00Z"
    })
    void theNextDayOfAModelsCalendar(Calendar calendar, String day, String next) {
        assertEquals(next, calendar.format(DateText.seconds(day, calendar) + Calendar.SECONDS_PER_DAY));
    }
}
