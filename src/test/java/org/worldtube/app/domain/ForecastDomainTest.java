package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;

/** The bundled forecast as a domain. */
class ForecastDomainTest {
    private static final Path CASE = Domains.EXAMPLES.resolve("coast.toml");
    private static final String WHOLE = "domain.detail=0";
    private static final String BOX = "domain.box=[[-30.15, -29.9], [44.94, 45.06]]";

    /** The grid draws the polygons' shore to within half a cell. */
    @Test
    void theWetCellsAreTheWaterAroundTheLand() {
        Case grid = read("domain.file=coast/currents.nc", BOX, WHOLE);
        Case polygons = read("domain.file=coast/land.geojson", "domain.land=true", BOX, WHOLE);
        assertEquals(1, GeographyTest.area(grid.mesh()) / GeographyTest.area(polygons.mesh()), 0.01);
        assertEquals(Set.of("coast", "islands", "sea"), Set.copyOf(grid.mesh().boundaryNames()));
    }

    @Test
    void aCaseWithNoDomainTakesItsForecasts() {
        Case defined = read("define.current={file=\"coast/currents.nc\"}", "problem.velocity=current");
        assertEquals("coast/currents.nc", defined.settings().get("domain.file"));
        assertEquals("lonlat", defined.settings().get("domain.coordinates"));
        assertEquals(
                read("domain.file=coast/currents.nc").mesh().bounds(),
                defined.mesh().bounds());
    }

    @Test
    void meshDescribesTheForecastAndListsFeatures() {
        JsonObject grid = described("coast/currents.nc");
        assertEquals(1, grid.get("islands").getAsInt());
        assertEquals(
                -30.2,
                grid.getAsJsonObject("bounding_box")
                        .getAsJsonArray("min")
                        .get(0)
                        .getAsDouble(),
                1e-9);
        assertTrue(grid.get("description").toString().contains("2025-06-01"));
        assertEquals(
                "{\"features\":[\"Mainland\",\"Island\"]}",
                described("coast/land.geojson").toString());
    }

    @Test
    void theExampleIsSavedWithItsForecastAndDatesItsFrames(@TempDir Path folder) throws IOException {
        assertEquals(0, Domains.command("example", "coast", "--to", folder).status());
        assertArrayEquals(
                Files.readAllBytes(Domains.EXAMPLES.resolve("coast/currents.nc")),
                Files.readAllBytes(folder.resolve("coast/currents.nc")));
        Path copy = folder.resolve("coast.toml");
        Files.writeString(copy, Files.readString(copy) + """
                levels = 0
                [method]
                degree = 1
                [output]
                frames = 3
                report = false
                maps = false
                """);
        Domains.Outcome run = Domains.command("run", copy, "--out", folder.resolve("out"));
        assertEquals(0, run.status(), run.errors());
        assertTrue(Files.readString(folder.resolve("out/frames.pvd"))
                .contains("timestep=\"14400.0\" date=\"2025-06-01T06:00:00Z\""));
        assertEquals(2, Domains.command("example", "coast", "--to", folder).status());
        assertTrue(Files.readString(copy).contains("levels = 0"));
    }

    private static JsonObject described(String name) {
        Domains.Outcome outcome = Domains.command("mesh", Domains.EXAMPLES.resolve(name), "--json");
        assertEquals(0, outcome.status(), outcome.errors());
        return JsonParser.parseString(outcome.out()).getAsJsonObject();
    }

    private static Case read(String... settings) {
        return CaseReader.read(CASE, List.of(settings));
    }
}
