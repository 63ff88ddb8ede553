package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;

/** Public coasts and forecasts, against geodesic areas and against particles. */
@Tag("accuracy")
class RealCoastsTest {
    private static final Path DATA = Domains.ROOT.resolve("../shared/data");

    private static final String GUANABARA = """
            define.h = { file = 'FILE', variable = "bathymetry" }
            problem.start = 2019-09-10T00:00:00Z
            problem.end_time = 1800
            problem.velocity = { file = 'FILE' }
            problem.depth = "max(h, 0.5)"
            problem.diffusion = 10
            problem.form = "advective"
            domain.file = 'FILE'
            adapt.strategy = "anisotropic"
            """;

    @TempDir
    private Path folder;

    /** The areas are those that pyproj finds on WGS 84. The UGRID mesh has the outline of the GeoJSON bay. */
    @ParameterizedTest
    @CsvSource({
        "lake_huron.geojson, 6.0410310e10, 9",
        "guanabara_bay.geojson, 2.4090382e9, 53",
        "adcirc_guanabara_ugrid.nc, 2.4090382e9, 53"
    })
    void anOutlineIsMeshedWithItsAreaAndItsIslands(String name, double area, int islands) throws IOException {
        Path file = write("problem.end_time = 1\ndomain.file = 'FILE'\n", name);
        Mesh whole = CaseReader.read(file, List.of("domain.detail=0", "domain.layers=1"))
                .mesh();
        assertEquals(1, GeographyTest.area(whole) / area, 3e-4);
        assertEquals(islands, holes(whole));
        Mesh simple = CaseReader.read(file, List.of()).mesh();
        assertEquals(1, GeographyTest.area(simple) / area, 5e-3);
        assertTrue(simple.cellCount() < 12_000, simple.cellCount() + " cells");
    }

    /** The reference is where 20,000 particles took the centre. */
    @Test
    void aSpillOffWashingtonEndsWhereParticlesDo() throws IOException {
        Path file = write("""
                problem.start = 2023-03-02T12:00:00Z
                problem.end_time = 2023-03-04T12:00:00Z
                problem.velocity = { file = 'FILE' }
                problem.diffusion = 10
                release.spill = { at = [-125.2, 48.3], radius = 1000, mass = 1 }
                adapt.strategy = "anisotropic"
                """, "gnome_currents_washington.nc");
        double miss = missOfCentre(file, -125.000, 48.392);
        assertTrue(miss < 500, miss + " m");
        List<String> table = Files.readAllLines(folder.resolve("out/convergence.csv"));
        int column = List.of(table.get(0).split(",")).indexOf("dofs");
        for (String row : table.subList(1, table.size())) {
            assertTrue(Integer.parseInt(row.split(",", -1)[column]) < 100_000, row);
        }
    }

    /** The reference is the centre of 20,000 particles in the formulas of make.py; the cloud is 800 m wide by then. */
    @Test
    void theBundledSpillEndsWhereParticlesDo() throws IOException {
        double miss = missOfCentre(Domains.EXAMPLES.resolve("coast.toml"), -30.0052, 45.0018);
        assertTrue(miss < 50, miss + " m");
    }

    @Test
    void aUniformBayStaysUniform() throws IOException {
        Level last = lastLevel(guanabara("problem.initial=1", "boundary.sea.inflow=1"));
        assertEquals(1, last.solution().range().low(), 1e-5);
        assertEquals(1, last.solution().range().high(), 1e-5);
    }

    /**
     * The references are the means of the first φ over 100,000 paths each, run backwards through the file's own triangles
     * (the formula of Feynman and Kac). Their standard errors are below 0.3 %.
     */
    @Test
    void aReleaseInTheBayMeetsItsTolerance() throws IOException {
        Case bay = guanabara("release.spill={at=[-43.157, -22.88], radius=200, mass=1}");
        assertEquals(53, holes(bay.mesh()));
        Level last = lastLevel(bay);
        assertTrue(last.row().checked().orElseThrow() <= 0.01, last.row().toString());
        for (double[] reference : new double[][] {{-43.157, -22.877, 7.741e-8}, {-43.155, -22.874, 5.808e-8}}) {
            double[] point = bay.georeference().toPlane(reference[0], reference[1]);
            assertEquals(1, last.solution().at(point[0], point[1], 1800) / reference[2], 0.015);
        }
    }

    private Case guanabara(String... settings) throws IOException {
        return CaseReader.read(write(GUANABARA, "adcirc_guanabara_ugrid.nc"), List.of(settings));
    }

    private static Level lastLevel(Case study) {
        Level last = null;
        for (Level level : study.study()) {
            last = level;
        }
        return last;
    }

    /** Runs a case, and returns the distance in metres of its centre from a place. */
    private double missOfCentre(Path file, double longitude, double latitude) throws IOException {
        Path out = folder.resolve("out");
        Domains.Outcome run = Domains.command(
                "run",
                file,
                "--out",
                out,
                "--set",
                "output.vtu=none",
                "--set",
                "output.report=false",
                "--set",
                "output.frames=0",
                "--set",
                "output.maps=false");
        assertEquals(0, run.status(), run.errors());
        JsonArray centre = JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject()
                .getAsJsonArray("centre");
        double[] miss = MapProjection.centredAt(longitude, latitude)
                .toMetres(centre.get(0).getAsDouble(), centre.get(1).getAsDouble());
        return Math.hypot(miss[0], miss[1]);
    }

    /** By Euler's formula for the triangles of the start, which are one piece. */
    private static int holes(Mesh mesh) {
        int triangles = 0;
        int wallEdges = 0;
        int vertices = 0;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            vertices += mesh.coordinate(vertex, 2) == 0 ? 1 : 0;
        }
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            int atStart = 0;
            for (int corner = 0; corner < 4; corner++) {
                atStart += corner != face % 4 && mesh.coordinate(mesh.vertex(face / 4, corner), 2) == 0 ? 1 : 0;
            }
            triangles += atStart == 3 ? 1 : 0;
            wallEdges += atStart == 2 && mesh.faceTag(face / 4, face % 4) >= 0 ? 1 : 0;
        }
        return 1 - (vertices - (3 * triangles + wallEdges) / 2 + triangles);
    }

    private Path write(String text, String name) throws IOException {
        Domains.need(Files.exists(DATA.resolve(name)), DATA.resolve(name).toString());
        return Files.writeString(
                folder.resolve("case.toml"),
                text.replace("FILE", DATA.resolve(name).toString()));
    }
}
