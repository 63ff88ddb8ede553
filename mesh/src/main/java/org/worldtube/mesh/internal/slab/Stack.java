package org.worldtube.mesh.internal.slab;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.worldtube.mesh.internal.MeshArrays;

/** Joins time slabs into one mesh. They share no vertices, so it is not conforming where they meet. */
public final class Stack {
    private Stack() {}

    /** The cells of all slabs, in order. The faces between slabs count as interior. */
    public static MeshArrays of(List<MeshArrays> slabs) {
        double[] coordinates = slabs.stream()
                .map(MeshArrays::coordinates)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int[] cells = joined(slabs, MeshArrays::cells);
        int[] tags = joined(slabs, MeshArrays::faceTags);
        byte[] marks = new byte[cells.length / 4];
        int firstVertex = 0;
        int firstCell = 0;
        for (int index = 0; index < slabs.size(); index++) {
            MeshArrays slab = slabs.get(index);
            System.arraycopy(slab.marks(), 0, marks, firstCell, slab.cellCount());
            for (int slot = 4 * firstCell; slot < 4 * (firstCell + slab.cellCount()); slot++) {
                cells[slot] += firstVertex;
                if ((tags[slot] == MeshArrays.START && index > 0)
                        || (tags[slot] == MeshArrays.END && index < slabs.size() - 1)) {
                    tags[slot] = MeshArrays.INTERIOR;
                }
            }
            firstVertex += slab.vertexCount();
            firstCell += slab.cellCount();
        }
        return new MeshArrays(coordinates, cells, tags, marks, new int[0], joined(slabs, MeshArrays::regions));
    }

    private static int[] joined(List<MeshArrays> slabs, Function<MeshArrays, int[]> part) {
        return slabs.stream().map(part).flatMapToInt(Arrays::stream).toArray();
    }
}
