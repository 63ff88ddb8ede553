package org.worldtube.mesh.internal.remesh;

import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.support.internal.Parallel;

/** The implied metric of a mesh, in which its edges have about unit length, in units that make its bounding box a unit cube. */
public final class OwnMetric {
    private static final int GRAIN = 2048;

    private OwnMetric() {}

    /** The sides of the bounding box. */
    public static double[] sides(MeshArrays mesh) {
        double[] extent = mesh.extent();
        return new double[] {extent[1] - extent[0], extent[3] - extent[2], extent[5] - extent[4]};
    }

    /**
     * The logarithm of the metric at each vertex: the mean over its cells, each of which is regular in the inverse of
     * ½ Σ e eᵀ over its six edges.
     *
     * @param inPlane whether to take the triangles at the start instead, with ⅔ Σ e eᵀ; the entries in t are then 0
     */
    public static double[][] logarithms(MeshArrays mesh, boolean inPlane) {
        double[] sides = sides(mesh);
        double[][] ofCells = new double[mesh.cellCount()][];
        Parallel.chunks(ofCells.length, GRAIN, (from, to) -> {
            SymmetricEigen3 spectrum = new SymmetricEigen3();
            for (int cell = from; cell < to; cell++) {
                int omitted = inPlane ? offStart(mesh, cell) : -1;
                if (!inPlane || omitted >= 0) {
                    ofCells[cell] = spectrum.of(moments(mesh, cell, omitted, sides))
                            .map(value -> -Math.log(Math.max(value, Tensors.MIN_EIGENVALUE)))
                            .compose();
                }
            }
        });
        double[][] means = new double[mesh.vertexCount()][Tensors.SIZE];
        int[] counts = new int[means.length];
        for (int slot = 0; slot < mesh.cells().length; slot++) {
            int vertex = mesh.cells()[slot];
            double[] logarithm = ofCells[slot / 4];
            if (logarithm != null) {
                counts[vertex]++;
                for (int entry = 0; entry < Tensors.SIZE; entry++) {
                    means[vertex][entry] += (logarithm[entry] - means[vertex][entry]) / counts[vertex];
                }
            }
        }
        return means;
    }

    /** The corner of a cell that is opposite its face at the start, or -1. */
    public static int offStart(MeshArrays mesh, int cell) {
        for (int corner = 0; corner < 4; corner++) {
            if (mesh.faceTags()[4 * cell + corner] == MeshArrays.START) {
                return corner;
            }
        }
        return -1;
    }

    private static double[] moments(MeshArrays mesh, int cell, int omitted, double[] sides) {
        double[] moments = new double[Tensors.SIZE];
        double weight = omitted < 0 ? 1.0 / 2 : 2.0 / 3;
        double[] p = mesh.coordinates();
        for (int first = 0; first < 4; first++) {
            for (int second = 0; second < first; second++) {
                if (first != omitted && second != omitted) {
                    int a = 3 * mesh.cells()[4 * cell + first];
                    int b = 3 * mesh.cells()[4 * cell + second];
                    Tensors.addSquare(
                            moments,
                            weight,
                            (p[b] - p[a]) / sides[0],
                            (p[b + 1] - p[a + 1]) / sides[1],
                            (p[b + 2] - p[a + 2]) / sides[2]);
                }
            }
        }
        if (omitted >= 0) {
            moments[Tensors.entry(2, 2)] = 1;
        }
        return moments;
    }
}
