package org.worldtube.adapt.internal.metric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.remesh.Spectrum;
import org.worldtube.mesh.internal.remesh.Tensors;
import org.worldtube.support.internal.Parallel;

/**
 * Where a solution's error lies, and which shape of cell would make it least. A fit to φ gives the directions. The
 * amount also comes from the local J and the unresolved data, which see what φ does not show yet.
 *
 * <p>Each vertex has a frame in which its cells are regular with unit edges. There, edges of lengths hₖ along the
 * eigenvectors of the fit's tensor make a squared error Σ gₖ hₖ^(2p + 2). For a given volume that is least if all terms
 * are equal.
 */
final class ErrorModel {
    /** The fit sees nothing finer than its own noise, so one level changes a cell's stretching by at most this. */
    private static final double MOST_STRETCH = 10;
    /** The share of the error that is placed by the local J rather than by the fit. */
    private static final double SHARE_OF_J = 0.3;

    private static final int LEAST_GRAIN = 256;
    /** Each chunk has a buffer as long as the list of nodes, so their number is bounded. */
    private static final int MOST_CHUNKS = 64;

    final Simplices simplices;
    /** p + 1. */
    final int order;
    /** For each vertex, the metric of the best shape, with the present cells' volume, in a unit cube. */
    final double[][] shapes;
    /** For each vertex, the squared error if its cells had that shape. In their present shapes, the sum is 1. */
    final double[] errors;

    ErrorModel(Solution solution, boolean inPlane) {
        simplices = new Simplices(solution.mesh(), inPlane);
        order = solution.degree() + 1;
        shapes = OwnMetric.logarithms(solution.mesh().arrays(), inPlane);
        errors = new double[shapes.length];
        double[] fitted = simplices.atVertices(simplices.measures);
        NodalValues phi = new NodalValues(simplices, solution.cells());
        Parallel.chunks(shapes.length, Math.max(LEAST_GRAIN, shapes.length / MOST_CHUNKS), (from, to) -> {
            PolynomialFit fit = new PolynomialFit(simplices, phi, solution.degree());
            Spectrum spectrum = new Spectrum();
            for (int vertex = from; vertex < to; vertex++) {
                fitted[vertex] *= findShape(vertex, fit, spectrum);
            }
        });
        weigh(fitted, atVertices(solution, solution::localFunctional), atVertices(solution, solution::localUnresolved));
    }

    /** Finds the best shape and the share of the error that it leaves. Returns the fit's present error density. */
    private double findShape(int vertex, PolynomialFit fit, Spectrum spectrum) {
        if (simplices.balls[vertex].length == 0) {
            shapes[vertex] = Tensors.identity();
            return 0;
        }
        int dimension = simplices.dimension;
        double[] frame =
                spectrum.of(shapes[vertex]).map(value -> Math.exp(value / 2)).compose();
        double[] terms = spectrum.of(fit.errorTensor(vertex, frame)).values();
        double sum = terms[0] + terms[1] + terms[2];
        boolean directed = sum > 0 && Double.isFinite(sum);
        if (!directed) {
            spectrum.of(Tensors.identity());
        }
        double product = 1;
        for (int k = 0; k < dimension; k++) {
            terms[k] = directed ? Math.max(terms[k] / sum, Math.pow(MOST_STRETCH, -2.0 * order)) : 1.0 / dimension;
            product *= terms[k];
        }
        double mean = Math.pow(product, 1.0 / dimension);
        for (int k = 0; k < 3; k++) {
            terms[k] = k < dimension ? Math.pow(terms[k] / mean, 1.0 / order) : 1;
        }
        shapes[vertex] = Tensors.congruent(frame, spectrum.compose());
        errors[vertex] = dimension * mean;
        return directed ? sum : 0;
    }

    /** The fit is scaled to J, which is of the size of the squared error. */
    private void weigh(double[] fitted, double[] functional, double[] unresolved) {
        double fittedSum = Arrays.stream(fitted).sum();
        double functionalSum = Arrays.stream(functional).sum();
        double total = functionalSum + Arrays.stream(unresolved).sum();
        for (int vertex = 0; vertex < errors.length; vertex++) {
            double byFit = fittedSum > 0 ? fitted[vertex] / fittedSum * functionalSum : functional[vertex];
            double amount = (1 - SHARE_OF_J) * byFit + SHARE_OF_J * functional[vertex] + unresolved[vertex];
            errors[vertex] *= total > 0 ? amount / total : 1.0 / errors.length;
        }
    }

    private double[] atVertices(Solution solution, IntToDoubleFunction ofCell) {
        double[] amounts = new double[simplices.cells.length];
        for (int cell = 0; cell < solution.mesh().cellCount(); cell++) {
            amounts[simplices.simplexOfCell[cell]] += ofCell.applyAsDouble(cell);
        }
        return simplices.atVertices(amounts);
    }
}
