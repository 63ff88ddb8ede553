package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.MeshArrays;

/**
 * The metric at any point, from its values at the vertices of the old mesh. Their logarithms are interpolated, which
 * keeps the stretching (Arsigny, Fillard, Pennec and Ayache, 2006), in units that make the bounding box a cube.
 *
 * <p>It goes from the old mesh's own metric to the wanted one in stages. Splits alone refine in all directions, so the
 * direct way to cells that are a hundred times as thin would lead through a mesh a thousand times too large.
 */
final class BackgroundMetric {
    /** A stage shortens the wanted edges by at most this factor. */
    private static final double REFINEMENT_PER_STAGE = 2;

    private final MeshArrays mesh;
    private final CellWalk walk;
    private final double[][] logarithms;
    /** For each vertex, what a stage adds to the logarithm. */
    private final double[][] strides;

    private final int[] stagesLeft;
    private final boolean[] changed;
    private final double[] perSide = new double[3];

    BackgroundMetric(MeshArrays mesh, CellWalk walk, double[][] metrics, boolean inPlane) {
        this.mesh = mesh;
        this.walk = walk;
        double[] sides = OwnMetric.sides(mesh);
        Arrays.setAll(perSide, axis -> 1 / sides[axis]);
        logarithms = OwnMetric.logarithms(mesh, inPlane);
        strides = Metrics.logarithms(mesh, metrics, inPlane);
        stagesLeft = new int[metrics.length];
        changed = new boolean[metrics.length];
        SymmetricEigen3 spectrum = new SymmetricEigen3();
        for (int vertex = 0; vertex < metrics.length; vertex++) {
            double[] own = logarithms[vertex];
            double[] stride = strides[vertex];
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                stride[entry] -= own[entry];
            }
            double[] growths = spectrum.of(stride).values();
            double max = Math.max(growths[0], Math.max(growths[1], growths[2]));
            stagesLeft[vertex] = Math.max(1, (int) Math.ceil(max / (2 * Math.log(REFINEMENT_PER_STAGE))));
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                stride[entry] /= stagesLeft[vertex];
            }
        }
    }

    /** Takes the metric one stage on, and returns whether more are to come. */
    boolean advance() {
        boolean any = false;
        for (int vertex = 0; vertex < changed.length; vertex++) {
            changed[vertex] = stagesLeft[vertex]-- > 0;
            for (int entry = 0; entry < Tensors.SIZE && changed[vertex]; entry++) {
                logarithms[vertex][entry] += strides[vertex][entry];
            }
            any |= stagesLeft[vertex] > 0;
        }
        return any;
    }

    /** Whether the last stage changed the metric in a cell. */
    boolean hasChanged(int cell) {
        int[] cells = mesh.cells();
        return changed[cells[4 * cell]]
                || changed[cells[4 * cell + 1]]
                || changed[cells[4 * cell + 2]]
                || changed[cells[4 * cell + 3]];
    }

    Reader newReader() {
        return new Reader();
    }

    /** The buffers of one thread. */
    final class Reader {
        private final SymmetricEigen3 spectrum = new SymmetricEigen3();
        private final double[] barycentric = new double[4];
        private final double[] tensor = new double[Tensors.SIZE];

        /** Locates a new or moved vertex in the old mesh, and interpolates its metric. */
        void update(WorkMesh work, int vertex) {
            double[] points = work.points;
            int cell = walk.locate(
                    work.homes[vertex],
                    points[3 * vertex],
                    points[3 * vertex + 1],
                    points[3 * vertex + 2],
                    barycentric);
            work.homes[vertex] = cell;
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                double sum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    sum += barycentric[corner] * logarithms[mesh.cells()[4 * cell + corner]][entry];
                }
                tensor[entry] = sum;
            }
            spectrum.of(tensor).map(Math::exp).compose(tensor);
            Tensors.scaleAxes(tensor, perSide);
            System.arraycopy(tensor, 0, work.metrics, Tensors.SIZE * vertex, Tensors.SIZE);
        }
    }
}
