package org.worldtube.mesh.internal.slab;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Triangles;
import org.worldtube.support.internal.Ascending;

/**
 * Planes of time that no cell crosses. Remeshing keeps the interfaces of regions, so in every other interval between the
 * planes, region r of n has the number n + r. The planes are ascending, and include the start and the end.
 */
public final class TimePlanes {
    private TimePlanes() {}

    /** The intervals share the layers by their durations, and have one at least. */
    public static MeshArrays extruded(Triangles base, double[] planes, int layers, int regions) {
        DoubleStream.Builder times = DoubleStream.builder();
        int last = planes.length - 1;
        for (int plane = 0; plane < last; plane++) {
            double duration = planes[plane + 1] - planes[plane];
            long own = Math.max(1, Math.round(layers * duration / (planes[last] - planes[0])));
            for (int layer = 0; layer < own; layer++) {
                times.add(planes[plane] + duration * layer / own);
            }
        }
        return asInterfaces(Extrusion.of(base, times.add(planes[last]).build().toArray()), planes, regions);
    }

    static MeshArrays asInterfaces(MeshArrays mesh, double[] planes, int regions) {
        int[] numbers = new int[mesh.cellCount()];
        Arrays.setAll(
                numbers,
                cell -> mesh.regions()[cell] + regions * (Ascending.floor(planes, TimeCut.earliest(mesh, cell)) % 2));
        return mesh.withRegions(numbers);
    }
}
