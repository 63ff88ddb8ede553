package org.worldtube.adapt.internal.metric;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.remesh.Metrics;
import org.worldtube.mesh.internal.remesh.SymmetricEigen3;
import org.worldtube.mesh.internal.remesh.Tensors;
import org.worldtube.support.internal.Parallel;

/**
 * The metrics that make a solution's error least for a number of cells.
 *
 * <p>In d dimensions, ρ times the cells at a vertex leave ρ^(−2(p + 1)/d) of its squared error. For a given total, the
 * sum is least if ρ is one scale times the error of a cell to the power d / (2(p + 1) + d) (Loseille and Alauzet, 2011).
 */
public final class Sizing {
    /** One level makes edges at most about three times as short; the old vertices could not place more. */
    private static final double MAX_DENSITY = 30;
    /** And at most four times as long. */
    private static final double MIN_DENSITY = 0.015625;
    /** The shortest edge, as a fraction of the bounding box. */
    private static final double SHORTEST = 1e-8;
    /** It stays below {@link Metrics#MAX_STRETCHING} by a margin, since grading can stretch further. */
    private static final double MAX_STRETCHING = Metrics.MAX_STRETCHING / 100;
    /** The number of cells is corrected for the limits on sizes until it is off by less than this fraction. */
    private static final double COUNT_TOLERANCE = 0.07;

    private static final int MAX_CORRECTIONS = 2;
    /** The scale is sought between the inverse of this and this. */
    private static final double WIDEST_SCALE = 1e12;

    private static final double SCALE_TOLERANCE = 1.01;
    private static final int GRAIN = 1024;

    private final ErrorModel model;
    private final VertexPatches simplices;
    private final int dimension;
    /** For each vertex, its fraction of the cells. */
    private final double[] shares;
    /** For each vertex, ρ at the scale 1 and without limits. */
    private final double[] densities;

    /** For a steady problem it sizes the triangles of the single layer. */
    public Sizing(Solution solution, Problem problem) {
        this(
                solution,
                problem,
                null,
                _time -> 1,
                new double[solution.mesh().cellCount()],
                new SpeciesErrors(solution).weights());
    }

    /**
     * The same for a slab that may follow another, where a squared error counts so many times at each time.
     *
     * @param goalShares for each cell, the fraction of the slab's error that a goal places there; the field's takes the rest
     * @param speciesWeights the factors on the species' squared errors
     */
    public Sizing(
            Solution solution,
            Problem problem,
            @Nullable Solution before,
            DoubleUnaryOperator weight,
            double[] goalShares,
            double[] speciesWeights) {
        model = new ErrorModel(solution, problem, before, weight, goalShares, speciesWeights);
        simplices = model.simplices;
        dimension = simplices.dimension;
        shares = new double[model.errors.length];
        densities = new double[shares.length];
        for (int vertex = 0; vertex < shares.length; vertex++) {
            shares[vertex] = simplices.balls[vertex].length / (dimension + 1.0) / simplices.cells.length;
            densities[vertex] = shares[vertex] == 0
                    ? 0
                    : Math.pow(model.errors[vertex] / shares[vertex], dimension / (2.0 * model.order + dimension));
        }
    }

    /** By what factor the cells must grow in number, if the model is right, to divide the error by {@code reduction}. */
    public double growthFor(double reduction) {
        return growthAt(scaleAt(this::reductionAt, reduction));
    }

    /** A metric at each vertex, as {@link Mesh#remeshed} takes them, for about so many times the present cells. */
    public double[][] metricsFor(double growth) {
        double asked = growth;
        for (int correction = 0; ; correction++) {
            double[][] metrics = metricsAt(scaleAt(this::growthAt, asked));
            Mesh mesh = simplices.mesh;
            double excess = Metrics.cellsFor(mesh.arrays(), metrics, dimension == 2) / mesh.cellCount() / growth;
            if (Math.abs(excess - 1) < COUNT_TOLERANCE || correction == MAX_CORRECTIONS) {
                return metrics;
            }
            asked /= excess;
        }
    }

    private double density(int vertex, double scale) {
        return Math.max(MIN_DENSITY, Math.min(MAX_DENSITY, scale * densities[vertex]));
    }

    private double growthAt(double scale) {
        double sum = 0;
        for (int vertex = 0; vertex < shares.length; vertex++) {
            sum += shares[vertex] * density(vertex, scale);
        }
        return sum;
    }

    private double reductionAt(double scale) {
        double sum = 0;
        for (int vertex = 0; vertex < shares.length; vertex++) {
            sum += model.errors[vertex] * Math.pow(density(vertex, scale), -2.0 * model.order / dimension);
        }
        return 1 / Math.sqrt(sum);
    }

    /** Where a rising function of the scale reaches a value, by bisection. */
    private static double scaleAt(DoubleUnaryOperator function, double value) {
        double low = 1 / WIDEST_SCALE;
        double high = WIDEST_SCALE;
        while (high > SCALE_TOLERANCE * low) {
            double middle = Math.sqrt(low * high);
            if (function.applyAsDouble(middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double[][] metricsAt(double scale) {
        double[][] metrics = new double[shares.length][];
        Parallel.chunks(metrics.length, GRAIN, (from, to) -> {
            SymmetricEigen3 spectrum = new SymmetricEigen3();
            for (int vertex = from; vertex < to; vertex++) {
                double factor = Math.pow(density(vertex, scale), 2.0 / dimension);
                double[] values = spectrum.of(model.shapes[vertex]).values();
                double largest = factor * Math.max(values[0], Math.max(values[1], values[dimension - 1]));
                double most = Math.min(largest, 1 / (SHORTEST * SHORTEST));
                double least = Math.max(1, most / (MAX_STRETCHING * MAX_STRETCHING));
                for (int k = 0; k < 3; k++) {
                    values[k] = k < dimension ? Math.max(least, Math.min(most, factor * values[k])) : 1;
                }
                metrics[vertex] = spectrum.compose();
            }
        });
        Gradation.apply(simplices, metrics);
        double[] perSide = {1 / simplices.sides[0], 1 / simplices.sides[1], 1 / simplices.sides[2]};
        for (double[] metric : metrics) {
            Tensors.scaleAxes(metric, perSide);
        }
        return metrics;
    }
}
