package org.worldtube.fem.internal.direct;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Cases;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class DissectionTest {
    /** The best cut is a plane of 13 × 4 vertices. The shear hides it from every axis. */
    @Test
    void theFirstCutFollowsCellsThatSlant() {
        Mesh mesh = Cases.sheared(Meshes.box(0, 1, 0, 1, 1, 60, 12, 3), 7, 11);
        DofMap vertices = DofMap.of(mesh.vertexCount(), 4, mesh.arrays().cells());
        Dissection dissection = new Dissection(mesh, vertices);
        int cut = dissection.cut(0);
        long shared = IntStream.range(0, mesh.vertexCount())
                .filter(vertex ->
                        !dissection.isInside(vertex, 0, cut) && !dissection.isInside(vertex, cut, mesh.cellCount()))
                .count();
        assertTrue(shared <= 2 * 13 * 4, shared + " vertices");
    }
}
