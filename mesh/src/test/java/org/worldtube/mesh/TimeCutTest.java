package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.slab.CutTimes;
import org.worldtube.mesh.internal.slab.EqualLayers;
import org.worldtube.mesh.internal.slab.TimeCut;

class TimeCutTest {
    private static final Mesh BOX = Meshes.box(0, 2, 0, 1, 3, 3, 2, 6);

    /** The right wall moves from x = 2 to x = 1, so the area at the time t is 2 − t/3. */
    @Test
    void slabsOfAMovingDomainAreConformingAndHaveItsVolume() {
        Random random = new Random(1);
        for (int round = 0; round < 6; round++) {
            Mesh mesh = squeezed(BOX.refined(random.ints(30, 0, BOX.cellCount()).toArray()));
            double from = round == 0 ? 0 : random.nextDouble(0, 1.4);
            double to = round == 1 ? 3 : random.nextDouble(1.5, 3);
            MeshArrays rough = TimeCut.between(mesh.arrays(), from, to);
            MeshArrays smooth = TimeCut.withoutSlivers(
                    mesh.arrays(), new double[] {from, to}, 1, OwnMetric.logarithms(mesh.arrays(), false));
            Mesh slab = new Mesh(rough, mesh.patches(), null);
            assertEquals(
                    (to - from) * (2 - (from + to) / 6),
                    IntStream.range(0, slab.cellCount())
                            .mapToDouble(slab::volume)
                            .sum(),
                    1e-12);
            assertEquals(from, slab.bounds().minT());
            assertEquals(to, slab.bounds().maxT());
            Measures.of(slab).assertKeptBy(new Mesh(smooth, mesh.patches(), null));
            assertTrue(leastVolume(smooth) > 2 * leastVolume(rough));
        }
    }

    @Test
    void aCutMovesToANearbyLayerOrElseBetweenTwo() {
        assertArrayEquals(new double[] {0, 1, 2, 3}, CutTimes.near(BOX.arrays(), new double[] {0, 1.1, 1.95, 3}));
        double[] moved = CutTimes.near(BOX.arrays(), new double[] {0, 0.2, 0.3, 3});
        assertTrue(moved[1] > 0.16 && moved[1] < 0.22 && moved[2] == 0.5, Arrays.toString(moved));
    }

    @Test
    void onlyCopiesOfOneLayerAreEqualLayers() {
        EqualLayers layers = EqualLayers.of(BOX.arrays()).orElseThrow();
        assertEquals(6, layers.count());
        assertEquals(12, layers.base().count());
        assertTrue(EqualLayers.of(BOX.refined(0).arrays()).isEmpty());
        assertTrue(EqualLayers.of(squeezed(BOX).arrays()).isEmpty());
        int[] regions = new int[BOX.cellCount()];
        regions[regions.length - 1] = 1;
        assertTrue(EqualLayers.of(BOX.arrays().withRegions(regions)).isEmpty());
    }

    private static Mesh squeezed(Mesh mesh) {
        MeshArrays arrays = mesh.arrays();
        double[] moved = arrays.coordinates().clone();
        for (int at = 0; at < moved.length; at += 3) {
            moved[at] *= 1 - moved[at + 2] / 6;
        }
        return new Mesh(
                new MeshArrays(moved, arrays.cells(), arrays.faceTags(), arrays.marks(), new int[0]),
                mesh.patches(),
                null);
    }

    private static double leastVolume(MeshArrays mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> MeshArrays.signedVolume(mesh.coordinates(), mesh.cells(), cell))
                .min()
                .orElseThrow();
    }
}
