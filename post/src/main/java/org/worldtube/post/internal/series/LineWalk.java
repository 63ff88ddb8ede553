package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellWalk;

/**
 * Follows many fixed points through a mesh faster than {@link TimeLines}, by stepping from each cell to its neighbour.
 * A point is first perturbed slightly, so that its line meets no edge and lies in no boundary. Several threads may walk
 * at once.
 */
public final class LineWalk {
    /** The fraction of the way to {@link #TARGET} by which a point is moved. */
    private static final double PERTURBATION = 1e-9;

    /** Barycentric coordinates in a triangle that lie on no line of a regular mesh. */
    private static final double[] TARGET = {1 / Math.PI, 1 / Math.E, 1 - 1 / Math.PI - 1 / Math.E};

    private static final int NONE = -1;

    private final Mesh mesh;
    private final TimeLines lines;
    private final int[] twins;
    private final CellQuadtree startCells;

    /** The lines, through the same mesh, take the points that a moving boundary sweeps over. */
    public LineWalk(Mesh mesh, TimeLines lines) {
        this.mesh = mesh;
        this.lines = lines;
        twins = new CellWalk(mesh.arrays()).twins();
        startCells = CellQuadtree.around(
                mesh,
                IntStream.range(0, twins.length)
                        .filter(face -> tag(face) == Mesh.START)
                        .map(face -> face / 4)
                        .toArray());
    }

    /** A solution on this mesh at a point, in the order of time. */
    public List<TimePolynomial> pieces(Solution solution, double x, double y) {
        Walker walker = new Walker(solution, x, y);
        for (int cell : startCells.cellsOver(x, y)) {
            for (int face = 4 * cell; face < 4 * cell + 4; face++) {
                List<TimePolynomial> pieces =
                        tag(face) == Mesh.START && walker.stepOnto(face) ? walker.from(face) : null;
                if (pieces != null) {
                    return pieces;
                }
            }
        }
        return lines.pieces(solution, x, y);
    }

    /** A face is numbered 4 × cell + the corner opposite. */
    private int tag(int face) {
        return mesh.faceTag(face / 4, face % 4);
    }

    private final class Walker {
        private final Solution solution;
        private final double x;
        private final double y;

        /** The present cell's corners, with x and y measured from the line. */
        private final double[] xs = new double[4];

        private final double[] ys = new double[4];
        private final double[] ts = new double[4];
        private final double[] entry = new double[4];
        private final double[] exit = new double[4];
        private double offsetX;
        private double offsetY;

        Walker(Solution solution, double x, double y) {
            this.solution = solution;
            this.x = x;
            this.y = y;
        }

        /** Moves the point towards the inside of a face, and tells whether that then holds it. */
        boolean stepOnto(int face) {
            offsetX = 0;
            offsetY = 0;
            load(face / 4);
            for (int corner = 1; corner < 4; corner++) {
                offsetX += PERTURBATION * TARGET[corner - 1] * xs[(face % 4) ^ corner];
                offsetY += PERTURBATION * TARGET[corner - 1] * ys[(face % 4) ^ corner];
            }
            load(face / 4);
            return crosses(face % 4, entry);
        }

        /** Null if the line leaves through a boundary, or rounding leaves it no exit. */
        @Nullable
        List<TimePolynomial> from(int startFace) {
            List<TimePolynomial> pieces = new ArrayList<>();
            double time = ts[(startFace % 4) ^ 1];

            // A line passes a cell once at most.
            for (int face = startFace, steps = 0; steps < mesh.cellCount(); steps++) {
                int cell = face / 4;
                int leaving = exitBeside(face);
                if (leaving == NONE) {
                    return null;
                }
                boolean isLast = tag(leaving) == Mesh.END;
                double end = isLast
                        ? ts[(leaving % 4) ^ 1]
                        : exit[0] * ts[0] + exit[1] * ts[1] + exit[2] * ts[2] + exit[3] * ts[3];
                if (end > time) {
                    pieces.add(TimePolynomial.along(solution, cell, time, end, entry, exit));
                    time = end;
                }
                face = twins[leaving];
                if (face == CellWalk.NONE) {
                    return isLast ? pieces : null;
                }
                load(face / 4);
                if (!crosses(face % 4, entry)) {
                    return null;
                }
            }
            return null;
        }

        private int exitBeside(int entered) {
            for (int other = 1; other < 4; other++) {
                if (crosses((entered % 4) ^ other, exit)) {
                    return entered ^ other;
                }
            }
            return NONE;
        }

        private void load(int cell) {
            for (int corner = 0; corner < 4; corner++) {
                int vertex = mesh.vertex(cell, corner);
                xs[corner] = mesh.coordinate(vertex, 0) - x - offsetX;
                ys[corner] = mesh.coordinate(vertex, 1) - y - offsetY;
                ts[corner] = mesh.coordinate(vertex, 2);
            }
        }

        /** Whether the line passes the face opposite a corner; if so, writes where. */
        private boolean crosses(int opposite, double[] barycentric) {
            int a = opposite ^ 1;
            int b = opposite ^ 2;
            int c = opposite ^ 3;
            double onA = xs[b] * ys[c] - xs[c] * ys[b];
            double onB = xs[c] * ys[a] - xs[a] * ys[c];
            double onC = xs[a] * ys[b] - xs[b] * ys[a];
            if (!(onA * onB > 0 && onA * onC > 0)) {
                return false;
            }
            double scale = 1 / (onA + onB + onC);
            barycentric[opposite] = 0;
            barycentric[a] = scale * onA;
            barycentric[b] = scale * onB;
            barycentric[c] = scale * onC;
            return true;
        }
    }
}
