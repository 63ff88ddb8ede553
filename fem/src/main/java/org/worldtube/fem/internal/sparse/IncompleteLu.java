package org.worldtube.fem.internal.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.worldtube.support.internal.Parallel;

/**
 * An LU factorisation that drops small entries (Saad's ILUT, 1994), in {@link TwistedOrder}. The matrix
 * is first scaled on both sides by the roots of its rows' norms, so one tolerance serves cells of any size.
 */
public final class IncompleteLu implements ApproximateInverse {
    private static final double STABLE_DEFECT = 0.7;
    private static final double FIRST_SHIFT = 0.03;
    private static final double LAST_SHIFT = 4;

    private final TwistedOrder order;
    private final int[] bounds;
    private final int joint;
    private final double shift;
    /** The fraction of each dropped entry's size that is added to the pivot of its row. */
    private final double compensation;

    private final double[] scales;
    private final double[] inversePivots;
    private final FactorRows[] lower;
    private final FactorRows[] upper;
    /** By rank. Each part scatters into its own, since several reach the joint. */
    private final double[][] work;

    private IncompleteLu(SparseMatrix matrix, double dropTolerance, double shift, double compensation) {
        this.shift = shift;
        this.compensation = compensation;
        order = TwistedOrder.of(matrix);
        bounds = order.bounds();
        joint = order.joint();
        lower = new FactorRows[joint + 1];
        upper = new FactorRows[joint + 1];
        int size = matrix.rowCount();
        scales = new double[size];
        inversePivots = new double[size];
        work = new double[joint][size];
        Parallel.chunks(size, SparseMatrix.ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                scales[order.ranks()[row]] = 1 / Math.sqrt(Math.sqrt(matrix.weightedSquare(row, _column -> 1)));
            }
        });
        Parallel.each(joint, part -> factor(matrix, part, dropTolerance));
        factor(matrix, joint, dropTolerance);
    }

    /**
     * Factors a matrix with a symmetric pattern, whose rows are numbered along its longest direction of coupling. If
     * dropping makes the factors unstable, it starts again with a larger diagonal (Manteuffel 1980).
     */
    public static IncompleteLu stable(SparseMatrix matrix, double dropTolerance) {
        IncompleteLu factors = new IncompleteLu(matrix, dropTolerance, 0, 0);
        for (double shift = FIRST_SHIFT; shift < LAST_SHIFT && !(factors.defect(matrix) < STABLE_DEFECT); shift *= 4) {
            factors = new IncompleteLu(matrix, dropTolerance, shift, 0);
        }
        return factors;
    }

    /**
     * Factors whose pivots make up for all that is dropped (Ajiz and Jennings 1984). They are less exact, but amplify
     * no error of a definite matrix, which a smoother must not.
     */
    public static IncompleteLu compensated(SparseMatrix matrix, double dropTolerance) {
        return new IncompleteLu(matrix, dropTolerance, 0, 1);
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        double[] vector = work[0];
        Parallel.each(joint, part -> forward(part, rhs, vector));
        forward(joint, rhs, vector);
        backward(joint, vector, result);
        Parallel.each(joint, part -> backward(part, vector, result));
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        double[] vector = work[0];
        Parallel.each(joint, part -> {
            Arrays.fill(work[part], bounds[part], bounds[part + 1], 0);
            Arrays.fill(work[part], bounds[joint], scales.length, 0);
            forwardTransposed(part, rhs, work[part]);
        });
        for (int part = 1; part < joint; part++) {
            System.arraycopy(work[part], bounds[part], vector, bounds[part], bounds[part + 1] - bounds[part]);
            for (int rank = bounds[joint]; rank < scales.length; rank++) {
                vector[rank] += work[part][rank];
            }
        }
        forwardTransposed(joint, rhs, vector);
        backwardTransposed(joint, vector, result);
        Parallel.each(joint, part -> backwardTransposed(part, vector, result));
    }

    /** The fraction of a random right-hand side that one solve leaves as its residual; far above 1 for unstable factors. */
    private double defect(SparseMatrix matrix) {
        double[] rhs = new double[scales.length];
        Parallel.chunks(rhs.length, Vectors.GRAIN, (from, to) -> {
            SplittableRandom random = new SplittableRandom(from);
            for (int row = from; row < to; row++) {
                rhs[row] = (random.nextDouble() * 2 - 1) / scales[order.ranks()[row]];
            }
        });
        double[] solution = new double[rhs.length];
        double before = scaledNorm(rhs);
        solve(rhs, solution);
        matrix.addProduct(-1, solution, rhs, 0);
        return scaledNorm(rhs) / before;
    }

    private double scaledNorm(double[] vector) {
        return Math.sqrt(Parallel.sum(vector.length, Vectors.GRAIN, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                double scaled = vector[row] * scales[order.ranks()[row]];
                sum += scaled * scaled;
            }
            return sum;
        }));
    }

    private void forward(int part, double[] rhs, double[] vector) {
        for (int rank = bounds[part]; rank < bounds[part + 1]; rank++) {
            vector[rank] = scales[rank] * rhs[order.rows()[rank]] - lower[part].times(rank, vector);
        }
    }

    private void backward(int part, double[] vector, double[] result) {
        for (int rank = bounds[part + 1] - 1; rank >= bounds[part]; rank--) {
            vector[rank] = (vector[rank] - upper[part].times(rank, vector)) * inversePivots[rank];
            result[order.rows()[rank]] = scales[rank] * vector[rank];
        }
    }

    private void forwardTransposed(int part, double[] rhs, double[] vector) {
        for (int rank = bounds[part]; rank < bounds[part + 1]; rank++) {
            vector[rank] = (vector[rank] + scales[rank] * rhs[order.rows()[rank]]) * inversePivots[rank];
            upper[part].subtract(rank, vector[rank], vector);
        }
    }

    private void backwardTransposed(int part, double[] vector, double[] result) {
        for (int rank = bounds[part + 1] - 1; rank >= bounds[part]; rank--) {
            lower[part].subtract(rank, vector[rank], vector);
            result[order.rows()[rank]] = scales[rank] * vector[rank];
        }
    }

    private void factor(SparseMatrix matrix, int part, double dropTolerance) {
        int expected = (int) ((long) matrix.columns().length * (bounds[part + 1] - bounds[part]) / scales.length);
        lower[part] = new FactorRows(bounds[part], bounds[part + 1], expected);
        upper[part] = new FactorRows(bounds[part], bounds[part + 1], expected);
        double[] row = work[part % joint];
        SparseMarks marks = new SparseMarks(scales.length);
        for (int rank = bounds[part]; rank < bounds[part + 1]; rank++) {
            int first = scatter(matrix, rank, row, marks);
            eliminate(part, rank, first, row, marks, dropTolerance);
        }
    }

    /** Returns the lowest rank in the row. */
    private int scatter(SparseMatrix matrix, int rank, double[] row, SparseMarks marks) {
        int source = order.rows()[rank];
        int first = rank;
        for (int entry = matrix.starts()[source]; entry < matrix.starts()[source + 1]; entry++) {
            int column = order.ranks()[matrix.columns()[entry]];
            row[column] = matrix.values()[entry] * scales[rank] * scales[column];
            marks.set(column);
            first = Math.min(first, column);
        }
        return first;
    }

    private void eliminate(int part, int rank, int first, double[] row, SparseMarks marks, double dropTolerance) {
        double pivot = shift;
        for (int column = marks.takeFrom(first); column >= 0; column = marks.takeFrom(column)) {
            double value = row[column];
            row[column] = 0;
            if (column == rank) {
                pivot += value;
            } else if (Math.abs(value) > dropTolerance) {
                if (column > rank) {
                    upper[part].append(column, value);
                } else {
                    double factor = value * inversePivots[column];
                    lower[part].append(column, factor);
                    upper[part < joint ? part : order.partOf(column)].subtractAndMark(column, factor, row, marks);
                }
            } else {
                pivot += compensation * Math.abs(value);
            }
        }
        // A pivot that dropping has spoilt is replaced by the norm of its row.
        inversePivots[rank] = pivot > dropTolerance ? 1 / pivot : 1;
        lower[part].endRow(rank);
        upper[part].endRow(rank);
    }
}
