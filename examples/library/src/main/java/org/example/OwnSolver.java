package org.example;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.ILU;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.ConvergenceTable;

/** Solves the five blocks with MTJ: CG eliminates σ, and dense LU takes what is left for λ and φ. For small meshes. */
public final class OwnSolver {
    private final Blocks blocks;
    private final Matrix mass;
    private final CG massSolver;
    private long innerSteps;

    private OwnSolver(Blocks blocks) {
        this.blocks = blocks;
        mass = blocks.mass().copy();
        ILU preconditioner = new ILU(new CompRowMatrix(mass));
        preconditioner.setMatrix(mass);
        massSolver = new CG(new DenseVector(mass.numRows()));
        massSolver.setPreconditioner(preconditioner);
        massSolver.setIterationMonitor(new DefaultIterationMonitor(1000, 1e-13, 0, 1e5));
    }

    public static void main(String[] arguments) {
        Field shape = (x, y, t) -> Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
        Field along = (x, y, t) -> Math.PI
                * (Math.cos(Math.PI * x) * Math.sin(Math.PI * y) + 0.5 * Math.sin(Math.PI * x) * Math.cos(Math.PI * y));
        Problem problem = Problem.builder()
                .diffusion(0.01)
                .velocity(1, 0.5)
                .source((x, y, t) -> along.at(x, y, t) * Math.cos(2 * t)
                        + shape.at(x, y, t) * (0.02 * Math.PI * Math.PI * Math.cos(2 * t) - 2 * Math.sin(2 * t)))
                .initial(shape)
                .exact((x, y, t) -> shape.at(x, y, t) * Math.cos(2 * t))
                .build();
        Study study = Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 4, 4, 4))
                .method(Methods.of(Discretizations.broken(1), OwnSolver::solve))
                .until(Stop.atLevel(0));
        for (Level level : study) {
            System.out.print(ConvergenceTable.EMPTY.with(level).stored().csv());
        }
    }

    /** This is the {@code Solver}. */
    static Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy) {
        BlockSystem five = system.blocks();
        OwnSolver solver = new OwnSolver(five.blocks());
        int size = solver.blocks.source().length + solver.blocks.phiLoad().length;
        // The residual is affine in (λ, φ), so its values at 0 and at the unit vectors give the matrix.
        DenseVector load = solver.residual(new DenseVector(size));
        Matrix reduced = new DenseMatrix(size, size);
        for (int column = 0; column < size; column++) {
            DenseVector unit = new DenseVector(size);
            unit.set(column, 1);
            DenseVector residual = solver.residual(unit);
            for (int row = 0; row < size; row++) {
                reduced.set(row, column, load.get(row) - residual.get(row));
            }
        }
        DenseVector unknowns = (DenseVector) reduced.solve(load, new DenseVector(size));
        double left = solver.residual(unknowns).norm(Vector.Norm.Two);
        double relative = left == 0 ? 0 : left / load.norm(Vector.Norm.Two);
        if (!(relative <= accuracy.residual())) {
            throw new SolverException("LU left the relative residual " + relative);
        }
        five.store(
                solver.sigma(unknowns).getData(),
                solver.lambda(unknowns).getData(),
                solver.phi(unknowns).getData(),
                coefficients);
        return new Iterations(1, solver.innerSteps, relative);
    }

    /** The first block row: M σ = fluxLoad − Aᵀ λ + L φ. */
    private DenseVector sigma(DenseVector unknowns) {
        Vector load = new DenseVector(blocks.fluxLoad());
        blocks.divergence().transMultAdd(-1, lambda(unknowns), load);
        blocks.flux().multAdd(phi(unknowns), load);
        DenseVector sigma = new DenseVector(load.size());
        try {
            if (load.norm(Vector.Norm.Infinity) > 0) {
                massSolver.solve(mass, load, sigma);
                innerSteps += massSolver.getIterationMonitor().iterations();
            }
        } catch (IterativeSolverNotConvergedException failure) {
            throw new SolverException("CG did not converge on the mass matrix", failure);
        }
        return sigma;
    }

    /** What is left of the other two: source − A σ − R φ, and phiLoad + Lᵀ σ − Rᵀ λ − K φ. */
    private DenseVector residual(DenseVector unknowns) {
        DenseVector sigma = sigma(unknowns);
        DenseVector lambdaRows = new DenseVector(blocks.source());
        blocks.divergence().multAdd(-1, sigma, lambdaRows);
        blocks.reaction().multAdd(-1, phi(unknowns), lambdaRows);
        DenseVector phiRows = new DenseVector(blocks.phiLoad());
        blocks.flux().transMultAdd(sigma, phiRows);
        blocks.reaction().transMultAdd(-1, lambda(unknowns), phiRows);
        blocks.energy().multAdd(-1, phi(unknowns), phiRows);
        double[] rows = Arrays.copyOf(lambdaRows.getData(), unknowns.size());
        System.arraycopy(phiRows.getData(), 0, rows, lambdaRows.size(), phiRows.size());
        return new DenseVector(rows, false);
    }

    private DenseVector lambda(DenseVector unknowns) {
        return new DenseVector(Arrays.copyOf(unknowns.getData(), blocks.source().length), false);
    }

    private DenseVector phi(DenseVector unknowns) {
        return new DenseVector(Arrays.copyOfRange(unknowns.getData(), blocks.source().length, unknowns.size()), false);
    }
}
