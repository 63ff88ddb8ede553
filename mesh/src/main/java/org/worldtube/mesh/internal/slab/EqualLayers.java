package org.worldtube.mesh.internal.slab;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.SingleLayer;
import org.worldtube.mesh.internal.Triangles;

/** A mesh seen as triangles that were extruded in layers of equal duration. */
public record EqualLayers(Triangles base, int count) {
    /** Times that are equally spaced may be off by this fraction of a layer, from rounding. */
    private static final double ROUNDING = 1e-6;

    /** Empty unless every layer is a copy of the first, with the same walls and regions. */
    public static Optional<EqualLayers> of(MeshArrays mesh) {
        double[] times = TimeCut.vertexTimes(mesh);
        int count = times.length - 1;
        double step = (times[count] - times[0]) / count;
        if (mesh.cellCount() % count != 0
                || IntStream.range(0, count)
                        .anyMatch(k -> Math.abs(times[k] - times[0] - k * step) > ROUNDING * step)) {
            return Optional.empty();
        }
        long[] digests = new long[count];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int layer = Arrays.binarySearch(times, TimeCut.earliest(mesh, cell));
            if (TimeCut.latest(mesh, cell) != times[layer + 1]) {
                return Optional.empty();
            }
            digests[layer] += digest(mesh, cell);
        }
        if (Arrays.stream(digests).anyMatch(digest -> digest != digests[0])) {
            return Optional.empty();
        }
        return SingleLayer.of(TimeCut.between(mesh, times[0], times[1]))
                .map(layer -> new EqualLayers(layer.base(), count));
    }

    /** The same for cells that differ only by a shift in time and by the order of their corners. */
    private static long digest(MeshArrays mesh, int cell) {
        long sum = mesh.regions()[cell];
        for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
            int at = 3 * mesh.cells()[slot];
            long place = mixed(Double.doubleToLongBits(mesh.coordinates()[at]))
                    + Double.doubleToLongBits(mesh.coordinates()[at + 1]);
            sum += mixed(mixed(place) + Math.max(MeshArrays.INTERIOR, mesh.faceTags()[slot]));
        }
        return mixed(sum);
    }

    /** A hash of all 64 bits. */
    private static long mixed(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
