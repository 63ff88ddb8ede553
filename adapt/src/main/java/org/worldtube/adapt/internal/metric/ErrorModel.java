package org.worldtube.adapt.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.remesh.SymmetricEigen3;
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
    private static final double MAX_STRETCH = 20;
    /**
     * That noise, and the mean over a vertex's cells, blunt every shape, so each level goes this many times as far as
     * the fit says. From 2 on, a shape that the fit sees sharply would swing about its best for ever.
     */
    private static final double OVER_RELAXATION = 1.6;
    /** The fraction of the error that is placed by the local J rather than by the fit. */
    private static final double FRACTION_OF_J = 0.1;

    private static final int MIN_GRAIN = 256;
    /** Each chunk has a buffer as long as the list of nodes, so their number is bounded. */
    private static final int MAX_CHUNKS = 64;

    final VertexPatches simplices;
    /** p + 1. */
    final int order;
    /** For each vertex, the metric of the best shape, with the present cells' volume, in a unit cube. */
    final double[][] shapes;
    /** For each vertex, the squared error if its cells had that shape. In their present shapes, the sum is 1. */
    final double[] errors;

    ErrorModel(
            Solution solution,
            Problem problem,
            @Nullable Solution before,
            DoubleUnaryOperator weight,
            double[] goalShares,
            double[] speciesWeights) {
        simplices = new VertexPatches(solution.mesh(), problem.isSteady());
        order = solution.degree() + 1;
        shapes = OwnMetric.logarithms(solution.mesh().arrays(), problem.isSteady());
        errors = new double[shapes.length];
        double[] fitted = simplices.atVertices(simplices.measures);
        double[] functional = new double[shapes.length];
        double[] unresolved = new double[shapes.length];
        List<NodalValues> species = new ArrayList<>();
        for (Problem each : problem.species()) {
            Solution own = solution.of(each);
            Dense.add(speciesWeights[species.size()], atVertices(own, own::localEstimate), functional);
            Dense.add(speciesWeights[species.size()], atVertices(own, own::localUnresolved), unresolved);
            CellView view = own.cells();
            NodalValues phi = new NodalValues(simplices, view);
            if (!problem.isSteady()) {
                phi.imposeAtStart(
                        simplices, view, initialStates(each, own.mesh(), before == null ? null : before.of(each)));
            }
            species.add(phi);
        }
        CoefficientJumps jumps = new CoefficientJumps(simplices, problem);
        Parallel.chunks(shapes.length, Math.max(MIN_GRAIN, shapes.length / MAX_CHUNKS), (from, to) -> {
            List<PolynomialFit> fits = species.stream()
                    .map(phi -> new PolynomialFit(simplices, phi, solution.degree()))
                    .toList();
            SymmetricEigen3 spectrum = new SymmetricEigen3();
            for (int vertex = from; vertex < to; vertex++) {
                if (simplices.balls[vertex].length == 0) {
                    shapes[vertex] = Tensors.identity();
                    continue;
                }
                double[] frame = spectrum.of(shapes[vertex])
                        .map(value -> Math.exp(value / 2))
                        .compose();
                double[] tensor = new double[Tensors.SIZE];
                for (int index = 0; index < speciesWeights.length; index++) {
                    Dense.add(speciesWeights[index], fits.get(index).errorTensor(vertex, frame), tensor);
                }
                fitted[vertex] *= shapeToFit(vertex, spectrum.of(tensor));
                Optional<double[]> spread =
                        unresolved[vertex] > functional[vertex] ? jumps.spreadAround(vertex, frame) : Optional.empty();
                if (spread.isPresent()) {
                    shapeToJump(vertex, spectrum.of(spread.get()));
                }
                shapes[vertex] = Tensors.congruent(frame, spectrum.compose());
            }
        });
        for (double[] amounts : List.of(fitted, functional, unresolved)) {
            Arrays.setAll(
                    amounts,
                    vertex -> amounts[vertex]
                            * weight.applyAsDouble(solution.mesh().coordinate(vertex, 2)));
        }
        weigh(fitted, functional, unresolved, atVertices(solution, cell -> goalShares[cell]));
    }

    private static List<Field> initialStates(Problem problem, Mesh mesh, @Nullable Solution before) {
        return IntStream.range(0, mesh.regions().size())
                .<Field>mapToObj(
                        region -> before == null ? problem.in(mesh, region).initial() : before::at)
                .toList();
    }

    /**
     * Turns the fit's tensor into the best shape, and notes the fraction of the error that this leaves.
     *
     * @return the fit's present error for a unit of volume
     */
    private double shapeToFit(int vertex, SymmetricEigen3 spectrum) {
        double[] terms = spectrum.values();
        double sum = terms[0] + terms[1] + terms[2];
        if (!(sum > 0 && Double.isFinite(sum))) {
            spectrum.of(Tensors.identity());
            errors[vertex] = 1;
            return 0;
        }
        for (int k = 0; k < simplices.dimension; k++) {
            terms[k] = Math.pow(Math.max(0, terms[k] / sum), OVER_RELAXATION / order);
        }
        errors[vertex] = simplices.dimension * Math.pow(normalise(terms), order / OVER_RELAXATION);
        return sum;
    }

    /** Turns the spread of a jump's points into a shape like theirs. The error falls as the cells get thinner. */
    private void shapeToJump(int vertex, SymmetricEigen3 spectrum) {
        double[] values = spectrum.values();
        double least = Double.MIN_NORMAL + (values[0] + values[1] + values[2]) / (MAX_STRETCH * MAX_STRETCH);
        for (int k = 0; k < simplices.dimension; k++) {
            values[k] = least / Math.max(least, values[k]);
        }
        normalise(values);
        errors[vertex] = 1 / Math.sqrt(Math.max(values[0], Math.max(values[1], values[2])));
    }

    /** Limits the stretching of eigenvalues of at most 1, and scales their product to 1. Returns the divisor. */
    private double normalise(double[] values) {
        double product = 1;
        for (int k = 0; k < simplices.dimension; k++) {
            values[k] = Math.max(values[k], 1 / (MAX_STRETCH * MAX_STRETCH));
            product *= values[k];
        }
        double mean = Math.pow(product, 1.0 / simplices.dimension);
        for (int k = 0; k < 3; k++) {
            values[k] = k < simplices.dimension ? values[k] / mean : 1;
        }
        return mean;
    }

    /** The fit is scaled to J, which is of the size of the squared error. */
    private void weigh(double[] fitted, double[] functional, double[] unresolved, double[] goalShares) {
        double fieldShare = Math.max(0, 1 - Arrays.stream(goalShares).sum());
        double fittedSum = Arrays.stream(fitted).sum();
        double functionalSum = Arrays.stream(functional).sum();
        double total = functionalSum + Arrays.stream(unresolved).sum();
        for (int vertex = 0; vertex < errors.length; vertex++) {
            double byFit = fittedSum > 0 ? fitted[vertex] / fittedSum * functionalSum : functional[vertex];
            double amount = (1 - FRACTION_OF_J) * byFit + FRACTION_OF_J * functional[vertex] + unresolved[vertex];
            errors[vertex] *= fieldShare * (total > 0 ? amount / total : 1.0 / errors.length) + goalShares[vertex];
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
