package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;

/** A damaged NetCDF file gives finite fields or a clear error: never another exception, and never a hang. */
class NetcdfMutationTest {
    /** For a longer search, give -Dmutations=20000. */
    private static final int TRIALS = Integer.getInteger("mutations", 30);

    private static final int[] NUMBERS = {
        0, 1, 2, 3, 7, 12, -1, 99_999, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7fc00000, 0x7f800000
    };

    static Stream<Samples.Flow> samples() {
        return Samples.flows()
                .filter(flow ->
                        flow.name().matches("cdf[15]|h5py|hycom|era5|lambert|wrf|adcirc|fvcom|delft3d|models/roms"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aResultOrAClearError(Samples.Flow flow, @TempDir Path folder) throws IOException {
        byte[] original = Files.readAllBytes(Samples.file(flow.name()));
        Path file = folder.resolve("damaged.nc");
        SplittableRandom random = new SplittableRandom(flow.name().hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            // Some file systems flush a file that is overwritten.
            Files.deleteIfExists(file);
            Files.write(file, mutate(original, random));
            try {
                use(flow, file);
            } catch (BadInputException refusal) {
                refused++;
                String message = refusal.getMessage();
                assertTrue(
                        message.startsWith(file + ": ")
                                && message.length() < 800
                                && message.lines().count() == 1,
                        message);
            } catch (RuntimeException other) {
                throw new AssertionError("trial " + trial, other);
            }
        }
        assertTrue(refused > TRIALS / 10 && refused < TRIALS, refused + " were refused");
    }

    /** Classic files may end in padding. */
    @ParameterizedTest
    @MethodSource("samples")
    void aTruncatedFileIsRefusedOnOpening(Samples.Flow flow, @TempDir Path folder) throws IOException {
        byte[] original = Files.readAllBytes(Samples.file(flow.name()));
        for (int length : new int[] {9, 100, original.length / 2, original.length - 4}) {
            Path file = Files.write(folder.resolve(length + ".nc"), Arrays.copyOf(original, length));
            String message = assertThrows(BadInputException.class, () -> NetcdfFile.open(file))
                    .getMessage();
            assertTrue(message.contains("truncated"), message);
        }
    }

    private static void use(Samples.Flow flow, Path file) {
        try (NetcdfFile data = NetcdfFile.open(file)) {
            assertFalse(data.describe().isEmpty());
            MeasuredField read = data.vector(
                    Samples.selection(flow.choices()), Samples.at(flow.longitude(), flow.latitude()), Samples.BOX);
            read.requireCovers(List.of(new double[2]));
            for (Field component : read.components()) {
                Range range = component.range(Samples.BOX).orElseThrow();
                assertTrue(Double.isFinite(component.at(1e4, -2e4, 5e3) + range.low() + range.high()));
            }
            data.footprint(true, null, _note -> {});
        }
    }

    private static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] bytes = original.clone();
        int at = random.nextInt(bytes.length - Long.BYTES);
        int length = Math.min(bytes.length - at, 1 + random.nextInt(30));
        int kind = random.nextInt(8);
        switch (kind) {
            case 0 -> System.arraycopy(original, at + length, bytes, at, bytes.length - at - length);
            case 1 -> Arrays.fill(bytes, at, at + length, (byte) 0);
            case 2 -> bytes[at] = (byte) random.nextInt(256);
            case 3 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            case 4 -> bytes = Arrays.copyOf(bytes, at);
            default ->
                ByteBuffer.wrap(bytes)
                        .order(kind == 5 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                        .putInt(at / 4 * 4, NUMBERS[random.nextInt(NUMBERS.length)]);
        }
        return bytes;
    }
}
