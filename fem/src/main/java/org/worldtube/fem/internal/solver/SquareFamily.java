package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.form.CellSystem;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.form.StreamlineTerms;
import org.worldtube.fem.internal.multigrid.AcceleratedCycles;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.support.internal.Parallel;

/** The system of {@link StreamlineTerms}, which it assembles once, and its preconditioners. */
final class SquareFamily implements PreconditionerFamily, SaddleOperator {
    private static final double DROP_TOLERANCE = 0.02;
    private static final int GRAIN = 1024;

    /** L and U take twice what a symmetric factorisation does. */
    private static final int TRIANGLES = 2;

    private final ReducedSystem system;
    private final SparseMatrix matrix;
    private final double[] load;

    SquareFamily(ReducedSystem system) {
        this.system = system;
        Assembly assembly = new Assembly(system.phi().dofs(), system.phi().dofs());
        StreamlineTerms.Derivatives derivatives = StreamlineTerms.Derivatives.of(system.tables());
        load = new double[system.phi().size()];
        int[] cells = system.phi().dofs().cellsInOrder();
        int parts = Parallel.threads();
        Parallel.each(parts, index -> {
            Assembly.Part part = assembly.part(index, parts);
            StreamlineTerms terms = new StreamlineTerms(system.newForm(), derivatives);
            for (int cell : cells) {
                if (part.needs(cell)) {
                    CellSystem local = terms.whole(cell);
                    part.add(cell, local.z());
                    part.addVector(cell, local.load(), load);
                }
            }
        });
        matrix = assembly.matrix();
    }

    @Override
    public Ready incompleteFactors() {
        IncompleteLu factors = IncompleteLu.stable(matrix, DROP_TOLERANCE);
        return ready(factors::solve, TwoLevelPreconditioner.errorSeen(system, matrix, factors));
    }

    @Override
    public Ready multigrid() {
        return ready(new AcceleratedCycles(matrix, Stiffness.cloudOf(system, system.phi()))::solve, 1);
    }

    @Override
    public Ready factorisation() {
        Factorization factors =
                new Factorization(system.phi().mesh(), system.phi().dofs(), matrix, matrix.transposed());
        return ready((rhs, result) -> System.arraycopy(factors.solve(rhs), 0, result, 0, rhs.length), 1);
    }

    @Override
    public double factorisationOperations() {
        return TRIANGLES
                * Factorization.operations(system.phi().mesh(), system.phi().dofs());
    }

    @Override
    public double factorisationBytes() {
        return TRIANGLES * DirectPreconditioner.bytesFor(system.phi().grid(), load.length);
    }

    private Ready ready(BiConsumer<double[], double[]> inverse, double errorSeen) {
        Gmres.Step step = (rhs, direction) -> {
            inverse.accept(rhs, direction);
            matrix.addProduct(-1, direction, rhs, 0);
        };
        return new Ready(this, weights(), step, errorSeen);
    }

    /** A residual over its row's norm is a value of φ, and counts by the volume around its node. */
    private double[] weights() {
        LagrangeSpace space = system.phi();
        double[] volumes = new double[space.dofs().dofs().length];
        int nodes = space.element().size();
        double whole = Scales.of(space.mesh()).volume();
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            Arrays.fill(volumes, cell * nodes, (cell + 1) * nodes, space.grid().measure(cell) / whole / nodes);
        }
        double[] weights = new double[load.length];
        space.dofs().sum(volumes, weights);
        Parallel.chunks(weights.length, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                weights[row] = Math.sqrt(weights[row] / matrix.weightedSquare(row, _column -> 1));
            }
        });
        return weights;
    }

    @Override
    public double[] load() {
        return load;
    }

    @Override
    public void findResidual(double[] solution, double[] residual) {
        System.arraycopy(load, 0, residual, 0, load.length);
        matrix.addProduct(-1, solution, residual, 0);
    }
}
