package org.worldtube.app.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.app.casefile.Units;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Json;
import org.worldtube.post.plot.Isosurface;

/** Data and numbers fit the page, and keep what matters. */
class PackingTest {
    @Test
    void theLargestIsosurfaceFitsThePage() {
        List<double[]> vertices = new ArrayList<>();
        List<Isosurface.SurfaceTriangle> facets = new ArrayList<>();
        for (int ring = 0; ring <= 80; ring++) {
            for (int step = 0; step < 300; step++) {
                int at = vertices.size();
                vertices.add(new double[] {Math.cos(step * Math.PI / 150), Math.sin(step * Math.PI / 150), ring});
                if (ring < 80) {
                    facets.add(new Isosurface.SurfaceTriangle(new int[] {at, at + 1, at + 300}, new boolean[3]));
                }
            }
        }
        Map<String, Object> packed = PackedIsosurface.of(new Isosurface(vertices, facets, true), Georeference.NONE);
        assertEquals(true, packed.get("coarsened"));
        assertTrue(Json.forScript(packed).length() < 350_000);
    }

    @Test
    void aMapOfNoiseFitsThePageAndSaysThatItIsRounded() {
        Map<String, Object> packed =
                PackedGrid.pack(new Random(2).doubles(10_000).toArray(), 100, 5700);
        assertEquals(true, packed.get("rounded"));
        assertTrue(String.valueOf(packed.get("pixels")).length() <= 5700);
    }

    @Test
    void aTextIsNotCutWithinANumber() {
        assertEquals("[1, …", Html.shortened("[1, 2.581e-03]", 9));
    }

    @Test
    void aLongCurveKeepsItsPeakItsTroughAndItsGap() {
        double[] times = IntStream.range(0, 20_000).asDoubleStream().toArray();
        double[] values = new Random(1).doubles(times.length).toArray();
        values[7777] = 5;
        values[7778] = -5;
        values[7779] = Double.NaN;
        String curve = Json.forScript(ChartCurve.of(times, values));
        assertTrue(curve.contains("7777,7778,7779") && curve.contains("5,-5,null"), curve);
        assertTrue(curve.length() < 20_000);
    }

    @Test
    void aValueHasTheDigitsThatItsErrorLeaves() {
        assertEquals("(2.129 ± 0.039)e-5", Wording.withError(2.12881e-5, 3.81e-7));
        assertEquals("571.20 ± 0.25", Wording.withError(571.2, 0.25));
        assertEquals("(-1.235 ± 0.030)e5", Wording.withError(-123_456, 3000));
        assertEquals("(0.1 ± 2.0)e-6", Wording.withError(1e-7, 2e-6));
        assertEquals("0.26012", Wording.withError(0.260123, Double.NaN));
        assertEquals("2.129e-5 +- 0.039e-5", Wording.withPlainError(2.12881e-5, 3.81e-7));
        assertEquals("20.00123 +- 0.00025", Wording.withPlainError(20.001234, 2.5e-4));
    }

    @Test
    void aMassHasTheUnitOfPhiTimesAnAreaOrAVolume() {
        Units dye = new Units("m", "s", "kg/m³");
        assertEquals("kg/s", dye.perTime(dye.mass(true)));
        assertEquals("(kg/m³) m²", dye.mass(false));
        assertEquals("", new Units("", "s", "K").mass(false));
    }

    @Test
    void aPlaceHasTheDigitsThatTellPlacesOfTheDomainApart() {
        Wording words = new Wording(new Units("", "", ""), Georeference.NONE);
        assertEquals("(60.8, 0)", words.place(60.8312, -5e-5, new Bounds(0, 300, -100, 100, 0, 1)));
        assertEquals("(500001.23, 0.1234)", words.place(500_001.234, 0.12341, new Bounds(5e5, 500_050, 0, 0.5, 0, 1)));
    }
}
