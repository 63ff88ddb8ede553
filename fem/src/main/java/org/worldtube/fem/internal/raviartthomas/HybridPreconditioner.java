package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.multigrid.Cycle;
import org.worldtube.fem.internal.multigrid.NodeCloud;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * An approximate inverse of the dense S = A M⁻¹ Aᵀ at linear cost. With the multipliers η of {@link HybridSolver},
 * S⁻¹ = Eᵀ G⁻¹ E − D exactly, where G, E and D are the blocks ηη, ηλ and λλ of the sum of the cells' inverses of
 * [M Aᵀ; A 0]. G is a nonconforming Laplacian, and one multigrid cycle stands in for its inverse.
 */
final class HybridPreconditioner implements UnaryOperator<double[]> {
    private static final int GRAIN = 1024;

    private final MixedSpaces spaces;
    private final FluxElement element;
    /** Of σ and λ in a cell. */
    private final int size;

    private final double[][] inverses;
    private final SparseMatrix coupling;
    private final SparseMatrix couplingTransposed;
    private final SparseMatrix local;
    private final ApproximateInverse cycle;

    HybridPreconditioner(MixedSystem system) {
        spaces = system.spaces();
        element = spaces.sigma().element();
        size = element.size() + element.lambdas();
        inverses = new double[spaces.mesh().cellCount()][];
        Parallel.chunks(inverses.length, GRAIN, (from, to) -> {
            MixedForm form = new MixedForm(spaces);
            for (int cell = from; cell < to; cell++) {
                inverses[cell] = inverse(cell, system.constrainedMatrix(form, cell));
            }
        });
        DofMap eta = spaces.sigma().ofFaces();
        coupling = block(eta, 0, spaces.lambda(), element.size());
        couplingTransposed = coupling.transposed();
        local = block(spaces.lambda(), element.size(), spaces.lambda(), element.size());
        cycle = Cycle.of(block(eta, 0, eta, 0), nodes(eta));
    }

    @Override
    public double[] apply(double[] residual) {
        double[] load = new double[coupling.rowCount()];
        double[] eta = new double[load.length];
        double[] lambda = new double[residual.length];
        coupling.multiply(residual, load);
        cycle.solve(load, eta);
        couplingTransposed.multiply(eta, lambda);
        local.addProduct(-1, residual, lambda, 0);
        return lambda;
    }

    /** With the flux through each face counted outward. A face on the boundary has no multiplier, and keeps only a diagonal entry. */
    private double[] inverse(int cell, double[] matrix) {
        double[] inverse = new double[size * size];
        Arrays.setAll(inverse, entry -> matrix[entry / size * spaces.all().perCell() + entry % size]);
        Dense.invert(inverse, size);
        for (int shape = 0; shape < element.onFaces(); shape++) {
            boolean interior = spaces.mesh().faceTag(cell, element.face(shape)) == Mesh.INTERIOR;
            int sign = interior ? spaces.sigma().sign(cell, shape) : 0;
            for (int other = 0; other < size; other++) {
                inverse[shape * size + other] *= sign;
                inverse[other * size + shape] *= sign;
            }
            if (!interior) {
                inverse[shape * size + shape] = 1 / matrix[shape * (spaces.all().perCell() + 1)];
            }
        }
        return inverse;
    }

    private SparseMatrix block(DofMap rows, int firstRow, DofMap columns, int firstColumn) {
        return new Assembly(rows, columns).sum(() -> {
            double[] block = new double[rows.perCell() * columns.perCell()];
            return cell -> Dense.block(inverses[cell], firstRow * size + firstColumn, size, block, columns.perCell());
        });
    }

    /** A multiplier is a multiple of the value of a linear function at the centroid of its weight on the face. */
    private NodeCloud nodes(DofMap eta) {
        NodeCloud.Node[] nodes = new NodeCloud.Node[eta.size()];
        CellGeometry geometry = new CellGeometry(spaces.mesh());
        Bounds bounds = spaces.mesh().bounds();
        for (int cell = 0; cell < inverses.length; cell++) {
            geometry.moveTo(cell);
            for (int shape = 0; shape < element.onFaces(); shape++) {
                double[] point = element.centroid(shape);
                nodes[spaces.sigma().dof(cell, shape)] = new NodeCloud.Node(
                        geometry.position(point, 0) / bounds.length(),
                        geometry.position(point, 1) / bounds.length(),
                        geometry.position(point, 2) / bounds.duration(),
                        0,
                        0,
                        1);
            }
        }
        return new NodeCloud(nodes);
    }
}
