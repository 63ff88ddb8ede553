package org.worldtube.fem.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.basis.ProductBasis;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.multigrid.CoarseLevel;
import org.worldtube.fem.internal.multigrid.NodeCloud;
import org.worldtube.fem.internal.multigrid.SymmetricCycle;
import org.worldtube.fem.internal.space.Embedding;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.mesh.BadInputException;

/** Approximate inverses of a constrained matrix. Each writes its result to its second argument. */
public final class Preconditioners {
    private static final double DROP_TOLERANCE = 0.003;
    /** The root of the rounding unit balances the change of the matrix against the growth of its factors. */
    private static final double REGULARISATION = 1e-8;

    private Preconditioners() {}

    public static BiConsumer<double[], double[]> incomplete(ConstrainedMatrix system, boolean definite) {
        SparseMatrix matrix = system.matrix();
        return (definite
                        ? IncompleteLu.compensated(matrix, DROP_TOLERANCE)
                        : IncompleteLu.stable(matrix, DROP_TOLERANCE))::solve;
    }

    /** No pivots are exchanged, so a saddle-point matrix is made quasi-definite (Vanderbei 1995), and an iteration mends that. */
    public static BiConsumer<double[], double[]> factors(ConstrainedMatrix system) {
        SparseMatrix matrix = system.regularised(REGULARISATION);
        Factorization factors = new Factorization(
                system.basis().grid().mesh(),
                patches(system),
                matrix,
                system.isSymmetric() ? matrix : matrix.transposed());
        return (load, result) -> System.arraycopy(factors.solve(load), 0, result, 0, load.length);
    }

    /** Gauss-Seidel around the sum, over the components, of a V-cycle on the continuous linear functions. */
    public static BiConsumer<double[], double[]> multigrid(ConstrainedMatrix system) {
        Krylov.requireDefinite(system, "multigrid");
        ProductBasis basis = system.basis();
        LagrangeSpace linear = LagrangeSpace.of(basis.grid(), 1);
        List<CoarseLevel> levels = new ArrayList<>();
        for (int index = 0; index < basis.factors().size(); index++) {
            Basis factor = basis.factors().get(index);
            if (factor.flux() != null || factor.nodal().element().degree() == 0) {
                throw new BadInputException("multigrid needs Lagrange or discontinuous elements of degree 1 or more");
            }
            levels.add(CoarseLevel.ofDefinite(
                    system.matrix(), freeVertices(system, linear, factor.nodal(), basis.offset(index))));
        }
        double[] part = new double[basis.size()];
        SparseMatrix matrix = system.matrix();
        SparseMatrix copy = new SparseMatrix(
                part.length,
                matrix.starts(),
                matrix.columns().clone(),
                matrix.values().clone());
        return new SymmetricCycle(
                (residual, correction) -> {
                    levels.get(0).solve(residual, correction);
                    for (CoarseLevel level : levels.subList(1, levels.size())) {
                        level.solve(residual, part);
                        Vectors.add(part, correction);
                    }
                },
                SymmetricSweeps.tridiagonal(copy))::solve;
    }

    private static CoarseLevel.CoarseSpace freeVertices(
            ConstrainedMatrix system, LagrangeSpace linear, LagrangeSpace fine, int offset) {
        SparseMatrix all = new Embedding(linear.element(), fine.element()).between(linear, fine);
        int[] numbers = new int[linear.size()];
        system.fixed().get(offset, offset + fine.size()).stream()
                .filter(row -> all.starts()[row + 1] == all.starts()[row] + 1)
                .forEach(row -> numbers[all.columns()[all.starts()[row]]] = -1);
        List<NodeCloud.Node> nodes = new ArrayList<>();
        double[] place = new double[3];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            if (numbers[vertex] == 0) {
                numbers[vertex] = nodes.size();
                linear.locate(vertex, place);
                nodes.add(new NodeCloud.Node(place[0], place[1], place[2], 0, 0, 1));
            }
        }
        SparseMatrix interpolation = SparseMatrix.ofRows(system.basis().size(), nodes.size(), () -> (index, row) -> {
            if (index >= offset
                    && index < offset + fine.size()
                    && !system.fixed().get(index)) {
                for (int entry = all.starts()[index - offset]; entry < all.starts()[index - offset + 1]; entry++) {
                    if (numbers[all.columns()[entry]] >= 0) {
                        row.add(numbers[all.columns()[entry]], all.values()[entry]);
                    }
                }
            }
        });
        return new CoarseLevel.CoarseSpace(interpolation, new NodeCloud(nodes.toArray(NodeCloud.Node[]::new)));
    }

    /** For each cell its unknowns, and those of the later neighbours that the matrix couples it to. */
    private static DofMap patches(ConstrainedMatrix system) {
        DofMap own = system.basis().dofs();
        int[] twins = system.twins();
        if (twins.length == 0) {
            return own;
        }
        int width = own.perCell();
        int[] dofs = new int[Math.multiplyExact(5, own.dofs().length)];
        for (int slot = 0; slot < dofs.length / width; slot++) {
            int cell = slot % 5 == 4 ? slot / 5 : Math.max(slot / 5, twins[slot / 5 * 4 + slot % 5] / 4);
            System.arraycopy(own.dofs(), cell * width, dofs, slot * width, width);
        }
        return DofMap.of(own.size(), 5 * width, dofs);
    }
}
