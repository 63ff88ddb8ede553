package org.worldtube.fem.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.support.internal.Parallel;

/**
 * One cycle of flexible GMRES (Saad 1993), in a diagonally weighted norm. Both bases are kept in single precision,
 * which halves their memory and traffic; the caller restarts from the true residual, so no accuracy is lost.
 */
public final class Gmres {
    /** Short enough that a piece of the new vector stays in the cache while all of the basis passes by. */
    private static final int GRAIN = 1 << 12;

    /** The preconditioner and the matrix in one call, since the two share work. */
    @FunctionalInterface
    public interface Step {
        /** Writes an approximate solution to {@code direction}, and replaces {@code rhs} by the residual it leaves. */
        void reduce(double[] rhs, double[] direction);
    }

    private final double[] weights;
    private final double[] direction;
    private final List<float[]> basis = new ArrayList<>();
    private final List<float[]> directions = new ArrayList<>();

    /** A residual's norm is that of its entries times the weights. */
    public Gmres(double[] weights) {
        this.weights = weights;
        direction = new double[weights.length];
    }

    public double norm(double[] residual) {
        return Math.sqrt(Parallel.sum(weights.length, GRAIN, (from, to) -> {
            double sum = 0;
            for (int index = from; index < to; index++) {
                double weighted = residual[index] * weights[index];
                sum += weighted * weighted;
            }
            return sum;
        }));
    }

    /**
     * Corrects {@code solution} until the residual's norm is down to the goal, or the steps are used up.
     *
     * @param residual that of {@code solution}, not zero; it is overwritten
     * @return the steps taken
     */
    public int cycle(Step step, double[] solution, double[] residual, double goal, int mostSteps) {
        double norm = norm(residual);
        float[] first = vector(basis, 0);
        Parallel.chunks(first.length, GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                first[index] = (float) (residual[index] * weights[index] / norm);
            }
        });
        HessenbergFit fit = new HessenbergFit(norm, mostSteps);
        double length = 1;
        do {
            double[] column = extend(step, fit.size(), length, residual);
            length = column[column.length - 1];
            fit.append(column);
        } while (fit.size() < mostSteps && fit.residual() > goal);
        correct(solution, fit.solution());
        return fit.size();
    }

    /** An Arnoldi step with classical Gram-Schmidt; the newest basis vector still has the given length. */
    private double[] extend(Step step, int newest, double length, double[] rhs) {
        float[] current = basis.get(newest);
        List<float[]> made = Parallel.both(() -> vector(basis, newest + 1), () -> vector(directions, newest), List::of);
        float[] next = made.get(0);
        float[] kept = made.get(1);
        Parallel.chunks(next.length, GRAIN, (from, to) -> normalise(current, (float) (1 / length), rhs, from, to));
        step.reduce(rhs, direction);
        double[][] overlaps = new double[(next.length + GRAIN - 1) / GRAIN][newest + 1];
        Parallel.chunks(next.length, GRAIN, (from, to) -> {
            store(rhs, next, kept, from, to);
            for (int earlier = 0; earlier <= newest; earlier++) {
                overlaps[from / GRAIN][earlier] = dot(basis.get(earlier), next, from, to);
            }
        });
        double[] column = new double[newest + 2];
        for (double[] part : overlaps) {
            for (int earlier = 0; earlier <= newest; earlier++) {
                column[earlier] += part[earlier];
            }
        }
        column[newest + 1] = Math.sqrt(Parallel.sum(next.length, GRAIN, (from, to) -> {
            for (int earlier = 0; earlier <= newest; earlier++) {
                add((float) -column[earlier], basis.get(earlier), next, from, to);
            }
            return dot(next, next, from, to);
        }));
        // The product is the right-hand side less the residual; leaving that part out spared a cancellation.
        column[newest] += 1;
        return column;
    }

    private void normalise(float[] vector, float factor, double[] unweighted, int from, int to) {
        for (int index = from; index < to; index++) {
            vector[index] *= factor;
            unweighted[index] = vector[index] / weights[index];
        }
    }

    private void store(double[] residual, float[] next, float[] kept, int from, int to) {
        for (int index = from; index < to; index++) {
            next[index] = (float) (-residual[index] * weights[index]);
            kept[index] = (float) direction[index];
        }
    }

    private void correct(double[] solution, double[] factors) {
        Parallel.chunks(solution.length, GRAIN, (from, to) -> {
            for (int index = 0; index < factors.length; index++) {
                add(factors[index], directions.get(index), solution, from, to);
            }
        });
    }

    private float[] vector(List<float[]> vectors, int index) {
        if (index == vectors.size()) {
            vectors.add(new float[weights.length]);
        }
        return vectors.get(index);
    }

    private static double dot(float[] left, float[] right, int from, int to) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int index = from;
        for (; index < to - 3; index += 4) {
            first += left[index] * right[index];
            second += left[index + 1] * right[index + 1];
            third += left[index + 2] * right[index + 2];
            fourth += left[index + 3] * right[index + 3];
        }
        for (; index < to; index++) {
            first += left[index] * right[index];
        }
        return (double) first + second + third + fourth;
    }

    private static void add(float factor, float[] source, float[] target, int from, int to) {
        for (int index = from; index < to; index++) {
            target[index] += factor * source[index];
        }
    }

    private static void add(double factor, float[] source, double[] target, int from, int to) {
        for (int index = from; index < to; index++) {
            target[index] += factor * source[index];
        }
    }
}
