package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.form.CellSystem;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.form.StreamlineTerms;
import org.worldtube.fem.internal.multigrid.AcceleratedCycles;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.IterateNorms;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.fem.internal.system.StagedGmres;
import org.worldtube.fem.internal.system.StoppingCriterion;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.internal.Parallel;

/** Solves the streamline-diffusion system by GMRES, with incomplete factors or, where those do not serve, with multigrid. */
public final class SquareSolver implements SaddleOperator, IterateNorms {
    private static final double DROP_TOLERANCE = 0.02;
    private static final int GRAIN = 1024;
    private static final int STEPS_PER_CYCLE = 30;
    private static final int MAX_STEPS_TO_COME = 60;

    private final ReducedSystem system;
    private final double[] mass;
    private final SparseMatrix matrix;
    private final double[] load;

    /** Assembles the system, whose test functions must be of φ's degree. */
    public SquareSolver(ReducedSystem system) {
        this.system = system;
        mass = system.tables().sourceMass();
        Assembly assembly = new Assembly(system.phi().dofs(), system.phi().dofs());
        StreamlineTerms.Derivatives derivatives = StreamlineTerms.Derivatives.of(system.tables());
        load = new double[system.phi().size()];
        int parts = Parallel.threads();
        Parallel.each(parts, index -> {
            Assembly.Part part = assembly.part(index, parts);
            StreamlineTerms terms = new StreamlineTerms(system.newForm(), derivatives);
            for (int cell = 0; cell < system.phi().mesh().cellCount(); cell++) {
                if (part.needs(cell)) {
                    CellSystem local = terms.whole(cell);
                    part.add(cell, local.z());
                    part.addVector(cell, local.load(), load);
                }
            }
        });
        matrix = assembly.matrix();
    }

    /**
     * Solves in place.
     *
     * @throws SolverException if it does not converge soon
     */
    public Iterations solve(double[] phi, StoppingCriterion target) {
        StagedGmres iteration = new StagedGmres(this, target, phi, STEPS_PER_CYCLE);
        double[] weights = weights();
        boolean done = false;
        if (!TwoLevelPreconditioner.isStiff(system)
                || Stiffness.lacksPlanesOfTime(system.phi().mesh())) {
            IncompleteLu factors = IncompleteLu.stable(matrix, DROP_TOLERANCE);
            double seen = TwoLevelPreconditioner.errorSeen(system, matrix, factors);
            done = seen > 0
                    && iteration.run(
                            this, weights, stepWith(factors), Gmres.Precision.SINGLE, () -> MAX_STEPS_TO_COME, seen);
        }
        if (!done) {
            AcceleratedCycles cycles = new AcceleratedCycles(matrix, Stiffness.cloudOf(system, system.phi()));
            done = iteration.run(this, weights, stepWith(cycles), Gmres.Precision.DOUBLE, () -> MAX_STEPS_TO_COME, 1);
        }
        if (!done) {
            throw SolverException.notConverged(iteration.shortfall());
        }
        return iteration.iterations();
    }

    private Gmres.Step stepWith(ApproximateInverse inverse) {
        return (rhs, direction) -> {
            inverse.solve(rhs, direction);
            matrix.addProduct(-1, direction, rhs, 0);
        };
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

    @Override
    public double ofPhi(double[] iterate) {
        return Math.sqrt(new NodalField(system.phi(), iterate, 0).squaredNorm(mass)
                / Scales.of(system.phi().mesh()).volume());
    }

    /** There is no λ. */
    @Override
    public double energy(double[] iterate, double[] residual, double[] rhs) {
        return 0;
    }

    @Override
    public double l2PerEnergy(double[] iterate) {
        return 1;
    }
}
