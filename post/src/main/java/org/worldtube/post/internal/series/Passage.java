package org.worldtube.post.internal.series;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * The time that a fixed point spends in one cell, in which its barycentric coordinates change linearly.
 *
 * @param atOrigin those coordinates at the time {@code origin}
 * @param rates their derivatives by t
 */
record Passage(int cell, double start, double end, double origin, double[] atOrigin, double[] rates) {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside; as for {@link Solution#at}. */
    private static final double SLACK = 1e-7;

    /** The corners of the face opposite each corner, anticlockwise from outside. */
    private static final int[][] FACES = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

    /** φ from a time within the passage to its end. */
    TimePolynomial piece(Solution solution, double from) {
        int degree = Math.max(1, solution.degree());
        double[] values = new double[degree + 1];
        double[] barycentric = new double[4];
        for (int step = 0; step <= degree; step++) {
            double elapsed = from - origin + (end - from) * step / degree;
            for (int corner = 0; corner < 4; corner++) {
                barycentric[corner] = atOrigin[corner] + rates[corner] * elapsed;
            }
            values[step] = solution.inCell(cell, barycentric);
        }
        return TimePolynomial.through(cell, from, end, values);
    }

    /** Tries the cells of a mesh against one point. Most miss it, and those allocate nothing. */
    static final class Finder {
        private final Mesh mesh;
        private final double x;
        private final double y;
        private final double[] xs = new double[4];
        private final double[] ys = new double[4];
        private final double[] ts = new double[4];
        private final double[] weights = new double[4];
        private final double[] rates = new double[4];

        Finder(Mesh mesh, double x, double y) {
            this.mesh = mesh;
            this.x = x;
            this.y = y;
        }

        @Nullable
        Passage through(int cell) {
            for (int corner = 0; corner < 4; corner++) {
                int vertex = mesh.vertex(cell, corner);
                xs[corner] = mesh.coordinate(vertex, 0) - x;
                ys[corner] = mesh.coordinate(vertex, 1) - y;
                ts[corner] = mesh.coordinate(vertex, 2);
            }
            double first = Math.min(Math.min(ts[0], ts[1]), Math.min(ts[2], ts[3]));
            double start = first;
            double end = Math.max(Math.max(ts[0], ts[1]), Math.max(ts[2], ts[3]));
            findBarycentric(first);
            for (int corner = 0; corner < 4; corner++) {
                double crossing = first - (weights[corner] + SLACK) / rates[corner];
                if (rates[corner] > 0) {
                    start = Math.max(start, crossing);
                } else if (rates[corner] < 0) {
                    end = Math.min(end, crossing);
                } else if (weights[corner] < -SLACK) {
                    return null;
                }
            }
            return start < end ? new Passage(cell, start, end, first, weights.clone(), rates.clone()) : null;
        }

        /** A corner's coordinate is the volume between the point and the opposite face, over the cell's. */
        private void findBarycentric(double time) {
            double volume = 0;
            for (int corner = 0; corner < 4; corner++) {
                int a = FACES[corner][0];
                int b = FACES[corner][1];
                int c = FACES[corner][2];
                double onA = xs[b] * ys[c] - xs[c] * ys[b];
                double onB = xs[c] * ys[a] - xs[a] * ys[c];
                double onC = xs[a] * ys[b] - xs[b] * ys[a];
                weights[corner] = (ts[a] - time) * onA + (ts[b] - time) * onB + (ts[c] - time) * onC;
                rates[corner] = -(onA + onB + onC);
                volume += weights[corner];
            }
            for (int corner = 0; corner < 4; corner++) {
                weights[corner] /= volume;
                rates[corner] /= volume;
            }
        }
    }
}
