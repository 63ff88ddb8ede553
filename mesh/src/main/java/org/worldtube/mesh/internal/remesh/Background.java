package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.CellLocator;
import org.worldtube.mesh.internal.MeshArrays;

/**
 * The metric at any point, from its values at the vertices of the old mesh. Their logarithms are interpolated, which
 * keeps the stretching (Arsigny, Fillard, Pennec and Ayache, 2006), in units that make the bounding box a cube.
 *
 * <p>It goes from the old mesh's own metric to the wanted one in stages. Splits alone refine in all directions, so the
 * direct way to cells that are a hundred times as thin would lead through a mesh a thousand times too large.
 */
final class Background {
    /** A stage shortens the wanted edges by at most this factor. */
    private static final double REFINEMENT_PER_STAGE = 2;
    /** How far outside a cell, in barycentric coordinates, a point counts as inside. */
    private static final double SLACK = 1e-6;
    /** A walk may circle in a mesh that is not Delaunay. */
    private static final int MOST_STEPS = 200;

    private final MeshArrays mesh;
    private final int[] twins;
    private final double[][] logarithms;
    /** For each vertex, what a stage adds to the logarithm. */
    private final double[][] strides;

    private final int[] stagesLeft;
    private final boolean[] changed;
    private final double[] perSide = new double[3];
    private @Nullable CellLocator locator;

    /** {@code twins} holds the slot across each slot's face, or NONE. */
    Background(MeshArrays mesh, int[] twins, double[][] metrics, boolean inPlane) {
        this.mesh = mesh;
        this.twins = twins;
        double[] sides = OwnMetric.sides(mesh);
        Arrays.setAll(perSide, axis -> 1 / sides[axis]);
        logarithms = OwnMetric.logarithms(mesh, inPlane);
        strides = Metrics.logarithms(mesh, metrics, inPlane);
        stagesLeft = new int[metrics.length];
        changed = new boolean[metrics.length];
        Spectrum spectrum = new Spectrum();
        for (int vertex = 0; vertex < metrics.length; vertex++) {
            double[] own = logarithms[vertex];
            double[] stride = strides[vertex];
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                stride[entry] -= own[entry];
            }
            double[] growths = spectrum.of(stride).values();
            double most = Math.max(growths[0], Math.max(growths[1], growths[2]));
            stagesLeft[vertex] = Math.max(1, (int) Math.ceil(most / (2 * Math.log(REFINEMENT_PER_STAGE))));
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

    private synchronized CellLocator locator() {
        if (locator == null) {
            locator = new CellLocator(mesh);
        }
        return locator;
    }

    /** The buffers of one thread. */
    final class Reader {
        private final Spectrum spectrum = new Spectrum();
        private final double[] barycentric = new double[4];
        private final double[] tensor = new double[Tensors.SIZE];

        /** Gives a vertex that is new or has moved its home and its metric. */
        void update(WorkMesh work, int vertex) {
            double[] points = work.points;
            int cell = locate(work.homes[vertex], points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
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

        /** Walks towards a point from a cell nearby, and asks the tree if a wall is in the way. */
        private int locate(int start, double x, double y, double t) {
            int cell = start;
            for (int step = 0; step < MOST_STEPS; step++) {
                findBarycentric(cell, x, y, t);
                int exit = WorkMesh.NONE;
                boolean inside = true;
                for (int corner = 0; corner < 4; corner++) {
                    if (barycentric[corner] < -SLACK) {
                        inside = false;
                        if (twins[4 * cell + corner] != WorkMesh.NONE
                                && (exit == WorkMesh.NONE || barycentric[corner] < barycentric[exit])) {
                            exit = corner;
                        }
                    }
                }
                if (inside) {
                    return cell;
                }
                if (exit == WorkMesh.NONE) {
                    break;
                }
                cell = twins[4 * cell + exit] >> 2;
            }
            int found = locator().locate(x, y, t, barycentric);
            if (found >= 0) {
                return found;
            }
            // Rounding has put the point outside a wall, beside the cell at which the walk ended.
            findBarycentric(cell, x, y, t);
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                barycentric[corner] = Math.max(0, barycentric[corner]);
                sum += barycentric[corner];
            }
            for (int corner = 0; corner < 4; corner++) {
                barycentric[corner] /= sum;
            }
            return cell;
        }

        private void findBarycentric(int cell, double x, double y, double t) {
            double[] p = mesh.coordinates();
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                int b = 3 * mesh.cells()[4 * cell + (corner ^ 1)];
                int c = 3 * mesh.cells()[4 * cell + (corner ^ 2)];
                int d = 3 * mesh.cells()[4 * cell + (corner ^ 3)];
                double vx = p[c] - p[b];
                double vy = p[c + 1] - p[b + 1];
                double vt = p[c + 2] - p[b + 2];
                double wx = p[d] - p[b];
                double wy = p[d + 1] - p[b + 1];
                double wt = p[d + 2] - p[b + 2];
                barycentric[corner] = (p[b] - x) * (vy * wt - vt * wy)
                        + (p[b + 1] - y) * (vt * wx - vx * wt)
                        + (p[b + 2] - t) * (vx * wy - vy * wx);
                sum += barycentric[corner];
            }
            for (int corner = 0; corner < 4; corner++) {
                barycentric[corner] /= sum;
            }
        }
    }
}
