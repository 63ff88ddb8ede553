package org.worldtube.fem.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.support.internal.Parallel;

/** The cycles of flexible GMRES (Saad 1993), in a diagonally weighted norm. The caller restarts from the true residual. */
public final class Gmres {
    /** Short enough that a piece of the new vector stays in the cache while all of the basis passes by. */
    private static final int GRAIN = 1 << 12;

    /** The preconditioner and the matrix in one call, since the two share work. */
    @FunctionalInterface
    public interface Step {
        /** Writes an approximate solution to {@code direction}, and replaces {@code rhs} by the residual it leaves. */
        void reduce(double[] rhs, double[] direction);
    }

    /** How the bases are kept. */
    public enum Precision {
        /** Half the memory and traffic. It serves while no step's residual is far larger than its right-hand side. */
        SINGLE(1e-4),
        DOUBLE(1e-9);

        private final double reductionPerCycle;

        Precision(double reductionPerCycle) {
            this.reductionPerCycle = reductionPerCycle;
        }
    }

    private final double[] weights;
    private final Step step;
    private final Precision precision;
    private final int mostSteps;
    private final double[] direction;
    private final double[] rhs;
    private final List<KrylovVector> basis = new ArrayList<>();
    private final List<KrylovVector> directions = new ArrayList<>();
    /** The vectors of the basis are kept as they come, and scaled where they are used. */
    private final double[] lengths;

    private HessenbergFit fit;
    /** Below this, the cycle's recurrence no longer follows the true residual. */
    private double leastResidual;
    /** The multiples of the directions that this cycle has added to the solution so far. */
    private double[] added = new double[0];

    /** A residual's norm is that of its entries times the weights. A cycle takes at most so many steps. */
    public Gmres(double[] weights, Step step, Precision precision, int mostSteps) {
        this.weights = weights;
        this.step = step;
        this.precision = precision;
        this.mostSteps = mostSteps;
        fit = new HessenbergFit(0, mostSteps);
        lengths = new double[mostSteps + 1];
        rhs = new double[weights.length];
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

    /** Begins a cycle from a residual that is not zero. */
    public void restart(double[] residual) {
        double norm = norm(residual);
        KrylovVector first = vector(basis, 0);
        System.arraycopy(residual, 0, rhs, 0, rhs.length);
        Parallel.chunks(rhs.length, GRAIN, (from, to) -> keepWeighted(1 / norm, first, from, to));
        fit = new HessenbergFit(norm, mostSteps);
        lengths[0] = 1;
        leastResidual = precision.reductionPerCycle * norm;
        added = new double[0];
    }

    /**
     * Goes on with the cycle until the residual's norm is down to the goal or the cycle is spent, and corrects the
     * solution that the cycle began from or has corrected before. It takes at least one step.
     */
    public void advance(double[] solution, double goal, Runnable afterStep) {
        do {
            fit.append(extend(fit.size()));
            afterStep.run();
        } while (canAdvanceTo(goal));
        double[] before = Arrays.copyOf(added, fit.size());
        added = fit.solution();
        Parallel.chunks(rhs.length, GRAIN, (from, to) -> {
            for (int index = 0; index < added.length; index++) {
                directions.get(index).addTo(added[index] - before[index], solution, from, to);
            }
        });
    }

    /** Whether the cycle is above the goal, and not spent. */
    public boolean canAdvanceTo(double goal) {
        return fit.size() < mostSteps && fit.residual() > Math.max(goal, leastResidual);
    }

    /** Adds the weighted residual, by the cycle's recurrence. */
    public void addResidualTo(double[] target) {
        double[] factors = fit.residualFactors();
        Parallel.chunks(rhs.length, GRAIN, (from, to) -> {
            for (int index = 0; index < factors.length && lengths[index] > 0; index++) {
                basis.get(index).addTo(factors[index] / lengths[index], target, from, to);
            }
        });
    }

    /** The residual's norm, by the cycle's recurrence. */
    public double residual() {
        return fit.residual();
    }

    /** The steps of this cycle so far. */
    public int steps() {
        return fit.size();
    }

    /** An Arnoldi step with classical Gram-Schmidt. Returns the new column of the Hessenberg matrix. */
    private double[] extend(int newest) {
        List<KrylovVector> made =
                Parallel.both(() -> vector(basis, newest + 1), () -> vector(directions, newest), List::of);
        KrylovVector next = made.get(0);
        Parallel.chunks(rhs.length, GRAIN, (from, to) -> unweigh(newest, from, to));
        step.reduce(rhs, direction);

        double[][] overlaps = new double[(rhs.length + GRAIN - 1) / GRAIN][newest + 1];
        Parallel.chunks(rhs.length, GRAIN, (from, to) -> {
            made.get(1).set(1, direction, from, to);
            keepWeighted(-1, next, from, to);
            for (int earlier = 0; earlier <= newest; earlier++) {
                overlaps[from / GRAIN][earlier] = basis.get(earlier).dot(next, from, to) / lengths[earlier];
            }
        });
        double[] column = new double[newest + 2];
        for (double[] part : overlaps) {
            for (int earlier = 0; earlier <= newest; earlier++) {
                column[earlier] += part[earlier];
            }
        }
        lengths[newest + 1] = Math.sqrt(Parallel.sum(rhs.length, GRAIN, (from, to) -> {
            for (int earlier = 0; earlier <= newest; earlier++) {
                next.add(-column[earlier] / lengths[earlier], basis.get(earlier), from, to);
            }
            return next.dot(next, from, to);
        }));
        column[newest + 1] = lengths[newest + 1];
        // The product is the right-hand side less the residual; leaving that part out spared a cancellation.
        column[newest] += 1;
        return column;
    }

    private void unweigh(int vector, int from, int to) {
        Arrays.fill(rhs, from, to, 0);
        basis.get(vector).addTo(1 / lengths[vector], rhs, from, to);
        for (int index = from; index < to; index++) {
            rhs[index] /= weights[index];
        }
    }

    private void keepWeighted(double factor, KrylovVector kept, int from, int to) {
        for (int index = from; index < to; index++) {
            rhs[index] *= weights[index];
        }
        kept.set(factor, rhs, from, to);
    }

    private KrylovVector vector(List<KrylovVector> vectors, int index) {
        if (index == vectors.size()) {
            vectors.add(
                    precision == Precision.SINGLE
                            ? new KrylovVector.Floats(new float[rhs.length])
                            : new KrylovVector.Doubles(new double[rhs.length]));
        }
        return vectors.get(index);
    }
}
