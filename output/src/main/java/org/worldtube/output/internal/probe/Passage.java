package org.worldtube.output.internal.probe;

import java.util.Optional;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;

/**
 * The time that a fixed point spends in one cell, in which its barycentric coordinates change linearly.
 *
 * @param atOrigin those coordinates at the time {@code origin}
 * @param rates their derivatives by t
 */
record Passage(int cell, double start, double end, double origin, double[] atOrigin, double[] rates) {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside; as for {@link Solution#at}. */
    static final double SLACK = 1e-7;

    static Optional<Passage> through(Mesh mesh, int cell, double x, double y) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            first = Math.min(first, mesh.coordinate(mesh.vertex(cell, corner), 2));
            last = Math.max(last, mesh.coordinate(mesh.vertex(cell, corner), 2));
        }
        double[] atFirst = barycentric(mesh, cell, x, y, first);
        double[] rates = barycentric(mesh, cell, x, y, last);
        double start = first;
        double end = last;
        for (int corner = 0; corner < 4; corner++) {
            rates[corner] = (rates[corner] - atFirst[corner]) / (last - first);
            double crossing = first - (atFirst[corner] + SLACK) / rates[corner];
            if (rates[corner] > 0) {
                start = Math.max(start, crossing);
            } else if (rates[corner] < 0) {
                end = Math.min(end, crossing);
            } else if (atFirst[corner] < -SLACK) {
                return Optional.empty();
            }
        }
        return start <= end ? Optional.of(new Passage(cell, start, end, first, atFirst, rates)) : Optional.empty();
    }

    Passage from(double later) {
        return new Passage(cell, later, end, origin, atOrigin, rates);
    }

    double phi(Solution solution, double time) {
        double[] barycentric = new double[4];
        for (int corner = 0; corner < 4; corner++) {
            barycentric[corner] = atOrigin[corner] + rates[corner] * (time - origin);
        }
        return solution.inCell(cell, barycentric);
    }

    private static double[] barycentric(Mesh mesh, int cell, double... point) {
        double[] coordinates = new double[4];
        for (int replaced = 0; replaced < 4; replaced++) {
            double[] corners = new double[12];
            for (int corner = 0; corner < 4; corner++) {
                for (int axis = 0; axis < 3; axis++) {
                    corners[3 * corner + axis] =
                            corner == replaced ? point[axis] : mesh.coordinate(mesh.vertex(cell, corner), axis);
                }
            }
            coordinates[replaced] = MeshArrays.signedVolume(corners, new int[] {0, 1, 2, 3}, 0) / mesh.volume(cell);
        }
        return coordinates;
    }
}
