package org.worldtube.mesh.internal.slab;

import java.util.Arrays;
import java.util.Comparator;
import org.worldtube.mesh.internal.MeshArrays;

/** Moves the times at which a mesh is to be cut to where the cut leaves the fewest slivers. */
public final class CutTimes {
    /** A time moves by at most this fraction of the slab on either side. */
    private static final double SLACK = 0.2;

    private static final double RESOLUTION = 1e-10;

    private CutTimes() {}

    /** Times that are closer than this are one: cells between them would be lost to rounding. */
    public static double resolution(double start, double end) {
        return RESOLUTION * Math.max(Math.abs(start), Math.abs(end));
    }

    /** The same times, but any that is a vertex's to within the {@link #resolution} becomes that. */
    public static double[] snapped(MeshArrays mesh, double[] wanted) {
        double[] times = TimeCut.vertexTimes(mesh);
        double resolution = resolution(times[0], times[times.length - 1]);
        return Arrays.stream(wanted)
                .map(time -> Arrays.stream(times)
                        .filter(own -> Math.abs(own - time) < resolution / 2)
                        .boxed()
                        .min(Comparator.comparingDouble(own -> Math.abs(own - time)))
                        .orElse(time))
                .toArray();
    }

    /**
     * Each inner time moves to a nearby one that no cell crosses, or else to the middle of the widest nearby gap between
     * vertices. The first and the last stay.
     */
    public static double[] near(MeshArrays mesh, double[] wanted) {
        double[] times = TimeCut.vertexTimes(mesh);
        int[] crossing = crossing(mesh, times);
        double[] moved = wanted.clone();
        for (int cut = 1; cut < wanted.length - 1; cut++) {
            double low = wanted[cut] - SLACK * (wanted[cut] - wanted[cut - 1]);
            double high = wanted[cut] + SLACK * (wanted[cut + 1] - wanted[cut]);
            int found = Arrays.binarySearch(times, low);
            double widest = 0;
            double nearestPlane = Double.POSITIVE_INFINITY;
            for (int index = found < 0 ? -found - 2 : found; times[index] < high; index++) {
                double from = Math.max(low, times[index]);
                double to = Math.min(high, times[index + 1]);
                if (to - from > widest) {
                    widest = to - from;
                    moved[cut] = (from + to) / 2;
                }
                if (crossing[index] == 0
                        && times[index] >= low
                        && Math.abs(times[index] - wanted[cut]) < Math.abs(nearestPlane - wanted[cut])) {
                    nearestPlane = times[index];
                }
            }
            moved[cut] = Double.isFinite(nearestPlane) ? nearestPlane : moved[cut];
        }
        return moved;
    }

    /** For each time, the cells that reach to both sides of it, and the walls that lie flat in it. */
    private static int[] crossing(MeshArrays mesh, double[] times) {
        int[] counts = new int[times.length + 1];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            counts[Arrays.binarySearch(times, TimeCut.earliest(mesh, cell)) + 1]++;
            counts[Arrays.binarySearch(times, TimeCut.latest(mesh, cell))]--;
        }
        Arrays.parallelPrefix(counts, Integer::sum);
        for (int slot = 0; slot < mesh.cells().length; slot++) {
            double time = TimeCut.time(mesh, slot ^ 1);
            if (mesh.faceTags()[slot] >= 0
                    && TimeCut.time(mesh, slot ^ 2) == time
                    && TimeCut.time(mesh, slot ^ 3) == time) {
                counts[Arrays.binarySearch(times, time)]++;
            }
        }
        return counts;
    }
}
