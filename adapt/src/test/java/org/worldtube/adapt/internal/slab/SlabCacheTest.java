package org.worldtube.adapt.internal.slab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Problem;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.internal.ByteFolder;

class SlabCacheTest {
    private static final Mesh MESH = Meshes.box(0, 1, 0, 1, 1, 2, 2, 2).refined(5);
    private final SolvedSlab solved = SolvedSlab.of(
            SolvedSlab.schemeOf(Methods.broken(2)),
            Problem.builder()
                    .velocity(0.3, 0.1)
                    .initial((x, y) -> Math.sin(3 * x) * y)
                    .build()
                    .inSlab(2, null),
            MESH,
            null,
            Accuracy.TIGHT);

    @Test
    void onlyWhatOutgrowsTheHeapGoesToDiskAndComesBackBitForBit(@TempDir Path folder) throws IOException {
        SlabCache cache = new SlabCache(
                null,
                new ByteFolder(folder),
                MESH,
                400.0 * MESH.cellCount() + 8.0 * solved.solution().dofs());
        cache.put("first", solved);
        Slab second = cache.put("second", solved);
        try (Stream<Path> files = Files.list(folder)) {
            Path[] stored = files.toArray(Path[]::new);
            assertEquals(1, stored.length);
            Slab read = cache.require(stored[0].getFileName().toString());
            assertEquals(
                    SlabSummary.of(
                            read.summary().key(),
                            second.solved().solution(),
                            second.summary().squaredNorm()),
                    read.summary());
            assertArrayEquals(SlabBytes.of(solved), SlabBytes.of(read.solved()));
            assertEquals(
                    solved.solution().at(0.3, 0.4, 0.5),
                    read.solved().solution().at(0.3, 0.4, 0.5));
        }
    }

    @Test
    void aSlabThatIsCutShortOrChangedIsNotTaken() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            byte[] bytes = SlabBytes.of(solved);
            int place = round == 0 ? 0 : random.nextInt(bytes.length);
            assertTrue(SlabBytes.slab(Arrays.copyOf(bytes, place), MESH).isEmpty());
            bytes[place] ^= (byte) (1 + random.nextInt(255));
            assertTrue(SlabBytes.slab(bytes, MESH).isEmpty());
        }
    }
}
