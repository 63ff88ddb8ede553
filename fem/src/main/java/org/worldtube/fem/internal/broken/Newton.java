package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Problem;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.Residual;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;

/**
 * Newton's method for the least-squares problem, without the second derivatives that λ multiplies: that of Gauss and Newton.
 * It takes one block of species at a time, backtracks on the residual where a step is long, and stops once what is left
 * is a small part of the discretisation's error.
 */
final class Newton {
    private static final int MAX_STEPS = 40;
    private static final int MAX_HALVINGS = 8;

    /** The fraction of the estimate that may be left, and that where the solve is to be tight. */
    private static final double LOOSE = 0.1;

    private static final double TIGHT = 0.01;

    /** An estimate above this says little, and a relative step below the other is the linear solver's noise. */
    private static final double MAX_ESTIMATE = 0.25;

    private static final double NOISE = 1e-8;

    /** Steps that go to and fro are cut down to this fraction at the least. */
    private static final double LEAST_REACH = 0.25;

    /** Steps that do not shrink are taken to go on for so many more. */
    private static final double MAX_REACH = 6;

    /** A relative step below this is taken without a look at the residual. */
    private static final double SHORT = 0.2;

    /** Of the solves within a sweep over coupled species. A solver that stops by distance reads the strictness. */
    private static final Accuracy IN_SWEEPS = new Accuracy(1e-3, false, 100);

    private final SpeciesSystem system;
    private final Solver solver;
    private final Accuracy accuracy;
    private final double[][] parts;
    private Iterations total = new Iterations(0, 0, 0);

    /** Works on the species' coefficients, of which it replaces the arrays. */
    Newton(SpeciesSystem system, Solver solver, Accuracy accuracy, double[][] parts) {
        this.system = system;
        this.solver = solver;
        this.accuracy = accuracy;
        this.parts = parts;
    }

    /** The steps of all linear solves so far, with the residual and the history of the last. */
    Iterations iterations() {
        return total;
    }

    /**
     * Solves for some species, given those that they read. Returns the number of steps.
     *
     * @throws SolverException with the place that does not settle
     */
    int solve(List<Integer> block) {
        Step before = null;
        double fraction = 1;
        List<Residual> residuals = List.of();
        for (int count = 1; ; count++) {
            List<BrokenSystem> linear =
                    block.stream().map(index -> system.linearised(index, parts)).toList();
            residuals = residuals.isEmpty() && block.size() > 1 ? residuals(block, parts) : residuals;
            double[][] target = target(block, linear, residuals);
            List<MeanValue> means = IntStream.range(0, block.size())
                    .mapToObj(member -> MeanValue.impose(linear.get(member), target[block.get(member)]))
                    .flatMap(Optional::stream)
                    .toList();
            Step step = system.isLinear(block) ? Step.NONE : step(block, linear, target);
            double reach = before == null ? block.size() > 1 ? MAX_REACH : 1 : step.reachAfter(before, fraction);

            if (step.excess * step.left(before, reach) <= 1) {
                means.forEach(MeanValue::requireBalance);
                System.arraycopy(target, 0, parts, 0, parts.length);
                return count;
            }
            if (count == MAX_STEPS || !Double.isFinite(step.length)) {
                throw failure(block, target, count);
            }
            fraction = before != null && step.length > before.length / 2 ? Math.min(1, reach) : 1;
            if (step.length > SHORT) {
                Trial trial = search(block, target, residuals.isEmpty() ? residuals(block, parts) : residuals);
                fraction = trial.fraction;
                residuals = trial.residuals;
            } else {
                residuals = List.of();
            }

            System.arraycopy(between(target, fraction), 0, parts, 0, parts.length);
            before = step;
        }
    }

    /**
     * A whole step.
     *
     * @param direction the nodal changes of φ, each species' over its norm
     * @param length the greatest relative change of a species
     * @param excess the same over what may be left of it
     */
    private record Step(double[] direction, double length, double excess) {
        static final Step NONE = new Step(new double[0], 0, 0);

        /** The multiple of it at which the secant through the last two steps vanishes (Aitken; Irons and Tuck 1969). */
        double reachAfter(Step before, double taken) {
            double[] difference = before.direction.clone();
            Dense.add(-1, direction, difference);
            double reach = taken * Dense.dot(before.direction, difference) / Dense.dot(difference, difference);
            return reach > 0 ? Math.max(LEAST_REACH, Math.min(MAX_REACH, reach)) : MAX_REACH;
        }

        /** The fraction of it that is left to go once it is taken. */
        double left(@Nullable Step before, double reach) {
            double contraction = before == null ? 1 : Math.min(1, length / before.length);
            return Math.max(contraction, reach - 1);
        }
    }

    private Step step(List<Integer> block, List<BrokenSystem> linear, double[][] target) {
        DoubleStream.Builder direction = DoubleStream.builder();
        double length = 0;
        double excess = 0;
        for (int member = 0; member < block.size(); member++) {
            int index = block.get(member);
            NodalField change = system.phi(change(index, target));
            double norm = system.phi(target[index]).squaredNorm();
            double own = new SquaredDistance(change.squaredNorm(), norm).relative();
            length = Math.max(length, own);
            excess = Math.max(excess, own / allowed(linear.get(member), target[index], norm));
            double scale = new SquaredDistance(1, norm).relative();
            Arrays.stream(change.values()).skip(change.offset()).forEach(value -> direction.add(scale * value));
        }
        return new Step(direction.build().toArray(), length, excess);
    }

    /** The coefficients of all species after a whole step. */
    private double[][] target(List<Integer> block, List<BrokenSystem> linear, List<Residual> residuals) {
        double[][] target = parts.clone();
        if (block.size() == 1) {
            target[block.get(0)] = parts[block.get(0)].clone();
            count(solver.solve(linear.get(0), target[block.get(0)], accuracy));
            return target;
        }
        double[][] changes = new CoupledSolver(
                        linear, (own, change) -> count(solver.solve(own, change, IN_SWEEPS)), false)
                .solve(residuals.stream().map(Residual::rows).toArray(double[][]::new));
        for (int member = 0; member < block.size(); member++) {
            linear.get(member).keepingPreconditioner().clear();
            Dense.add(1, parts[block.get(member)], changes[member]);
            target[block.get(member)] = changes[member];
        }
        return target;
    }

    private void count(Iterations more) {
        total = new Iterations(
                total.outer() + more.outer(), total.inner() + more.inner(), more.residual(), more.history());
    }

    /** The relative error that may be left in a species. */
    private double allowed(BrokenSystem linear, double[] coefficients, double squaredNorm) {
        double estimate =
                new SquaredDistance(ResidualEstimator.squaredError(linear, coefficients), squaredNorm).relative();
        double slabs = linear.equation().problem().slabCount();
        return NOISE
                + Math.min(MAX_ESTIMATE, estimate)
                        * (accuracy.tiedToEstimate() ? LOOSE : TIGHT)
                        / (accuracy.strictness() * Math.sqrt(slabs));
    }

    private record Trial(double fraction, List<Residual> residuals) {}

    /** Halves the step until the residual falls. */
    private Trial search(List<Integer> block, double[][] target, List<Residual> start) {
        double[] weights = block.stream()
                .mapToDouble(index -> system.phi(parts[index]).squaredNorm())
                .map(norm -> norm > 0 ? 1 / norm : 0)
                .toArray();
        ToDoubleFunction<List<Residual>> merit = residuals -> Math.sqrt(IntStream.range(0, weights.length)
                .mapToDouble(member -> weights[member] * residuals.get(member).squaredNormIn(start.get(member)))
                .sum());
        double first = merit.applyAsDouble(start);
        for (int halvings = 0; ; halvings++) {
            double fraction = Math.scalb(1.0, -halvings);
            List<Residual> residuals = residuals(block, between(target, fraction));
            if (merit.applyAsDouble(residuals) < first || halvings == MAX_HALVINGS) {
                return new Trial(fraction, residuals);
            }
        }
    }

    private List<Residual> residuals(List<Integer> block, double[][] all) {
        return block.stream()
                .map(index -> Residual.of(system.linearised(index, all), all[index]))
                .toList();
    }

    private double[][] between(double[][] target, double fraction) {
        double[][] result = new double[parts.length][];
        for (int index = 0; index < result.length; index++) {
            result[index] = parts[index].clone();
            Dense.add(fraction, change(index, target), result[index]);
        }
        return result;
    }

    private double[] change(int index, double[][] target) {
        double[] change = target[index].clone();
        Dense.add(-1, parts[index], change);
        return change;
    }

    private SolverException failure(List<Integer> block, double[][] target, int steps) {
        BrokenSystem first = system.species().get(block.get(0));
        double[] change = change(block.get(0), target);
        int lambdas = first.lambda().size();
        int worst = IntStream.range(lambdas, change.length)
                .boxed()
                .max(Comparator.comparingDouble(row -> Math.abs(change[row])))
                .orElseThrow();
        double[] point = new double[3];
        first.phi().locate(worst - lambdas, point);
        Problem problem = first.equation().problem();
        return SolverException.notConverged(String.format(
                Locale.ROOT,
                "Newton's method did not converge: its step %d still changes %s most at x = %g, y = %g%s, from %.3g by %.3g. %s",
                steps,
                problem.name(),
                point[0],
                point[1],
                problem.isSteady() ? "" : String.format(Locale.ROOT, ", t = %g", point[2]),
                parts[block.get(0)][worst],
                change[worst],
                problem.isSteady()
                        ? "There may be no steady state; or give an initial state that is closer to it, to start from"
                        : "The solution may blow up there, or need a finer starting mesh"));
    }
}
