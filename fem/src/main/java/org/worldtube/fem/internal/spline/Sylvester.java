package org.worldtube.fem.internal.spline;

import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.direct.RowSums;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.support.internal.Parallel;

/**
 * Back substitution for a sum of three real Schur forms, one along each axis (Bartels and Stewart 1972). Their 2 × 2
 * blocks couple up to eight unknowns, whose matrices are inverted beforehand.
 */
final class Sylvester {
    private static final int MAX_COUPLED = 8;

    /** Minus each Schur form. */
    private final double[][][] negated = new double[3][][];
    /** Along each axis, where the diagonal blocks begin, and where the last ends. */
    private final int[][] starts = new int[3][];
    /** For each pair of blocks in t and y, the row-major inverses for the blocks in x, from the last to the first. */
    private final double[][] inverses;

    /** The solution so far, and the lines of the planes being solved. */
    private final double[][] planes;

    private final double[][][] lines;

    Sylvester(List<Matrix> forms) {
        for (int axis = 0; axis < 3; axis++) {
            double[][] form = Matrices.getArray(forms.get(axis).copy().scale(-1));
            negated[axis] = form;
            starts[axis] = IntStream.rangeClosed(0, form.length)
                    .filter(row -> row == 0 || row == form.length || form[row][row - 1] == 0)
                    .toArray();
        }
        planes = new double[negated[2].length][negated[0].length * negated[1].length];
        lines = new double[2][negated[1].length][negated[0].length];
        inverses = new double[blocks(2) * blocks(1)][];
        Parallel.each(inverses.length, pair -> inverses[pair] = invertAlongX(pair % blocks(1), pair / blocks(1)));
    }

    /** Turns a load, with x running fastest, into the solution. One thread at a time may call it. */
    void solve(double[] load) {
        int area = planes[0].length;
        for (int t = blocks(2) - 1; t >= 0; t--) {
            int end = starts[2][t + 1];
            for (int plane = starts[2][t]; plane < end; plane++) {
                System.arraycopy(load, plane * area, planes[plane], 0, area);
                RowSums.add(negated[2][plane], planes, end, planes.length, planes[plane], 0, area);
            }
            solvePlanes(t);
            for (int plane = starts[2][t]; plane < end; plane++) {
                System.arraycopy(planes[plane], 0, load, plane * area, area);
            }
        }
    }

    private void solvePlanes(int t) {
        int length = negated[0].length;
        int count = negated[1].length;

        for (int y = blocks(1) - 1; y >= 0; y--) {
            int end = starts[1][y + 1];
            double[][] coupled = new double[width(2, t) * width(1, y)][];
            for (int index = 0; index < coupled.length; index++) {
                int plane = index / width(1, y);
                int line = starts[1][y] + index % width(1, y);
                coupled[index] = lines[plane][line];
                System.arraycopy(planes[starts[2][t] + plane], line * length, coupled[index], 0, length);
                RowSums.add(negated[1][line], lines[plane], end, count, coupled[index], 0, length);
            }
            solveLines(coupled, inverses[t * blocks(1) + y]);
        }
        for (int index = 0; index < width(2, t) * count; index++) {
            double[] plane = planes[starts[2][t] + index / count];
            System.arraycopy(lines[index / count][index % count], 0, plane, index % count * length, length);
        }
    }

    private void solveLines(double[][] coupled, double[] inverse) {
        double[] known = new double[MAX_COUPLED];
        int next = 0;
        for (int x = blocks(0) - 1; x >= 0; x--) {
            int first = starts[0][x];
            int end = starts[0][x + 1];
            int size = 0;
            for (double[] line : coupled) {
                double[] top = negated[0][first];
                double[] bottom = negated[0][end - 1];
                double topSum = line[first];
                double bottomSum = line[end - 1];
                for (int column = end; column < line.length; column++) {
                    topSum += top[column] * line[column];
                    bottomSum += bottom[column] * line[column];
                }
                known[size] = topSum;
                size += end - first;
                known[size - 1] = bottomSum;
            }
            for (double[] line : coupled) {
                for (int row = first; row < end; row++) {
                    double sum = 0;
                    for (int column = 0; column < size; column++) {
                        sum += inverse[next++] * known[column];
                    }
                    line[row] = sum;
                }
            }
        }
    }

    private double[] invertAlongX(int y, int t) {
        int coupled = width(1, y) * width(2, t);
        double[] all = new double[2 * coupled * coupled * negated[0].length];
        int next = 0;
        for (int x = blocks(0) - 1; x >= 0; x--) {
            for (double[] row : invert(diagonalBlock(new int[] {x, y, t}))) {
                System.arraycopy(row, row.length / 2, all, next, row.length / 2);
                next += row.length / 2;
            }
        }
        return all;
    }

    /** The matrix of the coupled unknowns, with the identity beside it. */
    private double[][] diagonalBlock(int[] block) {
        int size = width(0, block[0]) * width(1, block[1]) * width(2, block[2]);
        double[][] rows = new double[size][2 * size];
        for (int row = 0; row < size; row++) {
            rows[row][size + row] = 1;
            for (int axis = 0, stride = 1; axis < 3; stride *= width(axis, block[axis]), axis++) {
                int first = starts[axis][block[axis]];
                int own = row / stride % width(axis, block[axis]);
                for (int other = 0; other < width(axis, block[axis]); other++) {
                    rows[row][row + (other - own) * stride] -= negated[axis][first + own][first + other];
                }
            }
        }
        return rows;
    }

    /** Gauss-Jordan elimination with row exchanges; a call to LAPACK costs more than all of it. */
    private static double[][] invert(double[][] rows) {
        for (int pivot = 0; pivot < rows.length; pivot++) {
            for (int row = pivot + 1; row < rows.length; row++) {
                if (Math.abs(rows[row][pivot]) > Math.abs(rows[pivot][pivot])) {
                    double[] larger = rows[row];
                    rows[row] = rows[pivot];
                    rows[pivot] = larger;
                }
            }
            double scale = 1 / rows[pivot][pivot];
            for (int column = pivot; column < 2 * rows.length; column++) {
                rows[pivot][column] *= scale;
            }
            for (int row = 0; row < rows.length; row++) {
                if (row != pivot) {
                    Dense.add(-rows[row][pivot], rows[pivot], rows[row]);
                }
            }
        }
        return rows;
    }

    private int blocks(int axis) {
        return starts[axis].length - 1;
    }

    private int width(int axis, int block) {
        return starts[axis][block + 1] - starts[axis][block];
    }
}
