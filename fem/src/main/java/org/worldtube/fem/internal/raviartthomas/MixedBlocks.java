package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.StoredBlock;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/** The five blocks of the Raviart-Thomas spaces. Their unknowns are what must be added to the fixed values. */
final class MixedBlocks implements BlockSystem {
    private static final String LAYOUT = "sigma: one Raviart-Thomas field, the unknowns on faces and then those inside"
            + " cells. lambda: cell by cell. phi: nodal values, by t, y, x. A fixed unknown has only a diagonal entry,"
            + " and is 0.";

    private static final int SIGMA = 0;
    private static final int LAMBDA = 1;
    private static final int PHI = 2;

    private final MixedSystem system;
    private final MixedSpaces spaces;
    private final DofMap[] fields;
    private final SparseMatrix mass;
    private final Blocks blocks;

    MixedBlocks(MixedSystem system) {
        this.system = system;
        spaces = system.spaces();
        fields = new DofMap[] {
            spaces.sigma().dofs(), spaces.lambda(), spaces.phi().dofs()
        };
        mass = assemble(SIGMA, SIGMA, 1);
        double[] load = system.residual(system.firstGuess(null));
        blocks = new Blocks(
                new StoredBlock(mass),
                new StoredBlock(assemble(LAMBDA, SIGMA, 1)),
                new StoredBlock(assemble(SIGMA, PHI, -1)),
                new StoredBlock(assemble(LAMBDA, PHI, 1)),
                new StoredBlock(assemble(PHI, PHI, 1)),
                part(load, SIGMA),
                part(load, LAMBDA),
                part(load, PHI),
                LAYOUT);
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    /** Symmetric Gauss-Seidel. */
    @Override
    public UnaryOperator<double[]> massPreconditioner() {
        double[] diagonal = mass.diagonal();
        return residual -> {
            double[] result = new double[residual.length];
            for (int step = 0; step < 2 * result.length; step++) {
                int row = Math.min(step, 2 * result.length - 1 - step);
                result[row] += (residual[row] - mass.rowTimes(row, result)) / diagonal[row];
            }
            return result;
        };
    }

    /** S is dense, but its hybrid form is sparse and is factored. */
    @Override
    public UnaryOperator<double[]> lambdaPreconditioner() {
        HybridSolver solver = HybridSolver.withoutPhi(system);
        return residual -> {
            double[] load = new double[spaces.all().size()];
            for (int dof = 0; dof < residual.length; dof++) {
                load[first(LAMBDA) + dof] = -residual[dof];
            }
            return part(solver.solve(load), LAMBDA);
        };
    }

    /** K bounds C + Zᵀ S⁻¹ Z from above. */
    @Override
    public UnaryOperator<double[]> phiPreconditioner() {
        return new Factorization(spaces.mesh(), fields[PHI], () -> cellBlocks(PHI, PHI, 1))::solve;
    }

    @Override
    public void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients) {
        double[] fixed = system.firstGuess(null);
        int next = 0;
        for (double[] field : new double[][] {sigma, lambda, phi}) {
            for (double value : field) {
                coefficients[next] = fixed[next] + value;
                next++;
            }
        }
    }

    private SparseMatrix assemble(int rows, int columns, double factor) {
        return new Assembly(fields[rows], fields[columns]).sum(() -> cellBlocks(rows, columns, factor));
    }

    private IntFunction<double[]> cellBlocks(int rows, int columns, double factor) {
        MixedForm form = new MixedForm(spaces);
        int width = spaces.all().perCell();
        int corner = firstInCell(rows) * width + firstInCell(columns);
        int blockWidth = fields[columns].perCell();
        double[] block = new double[fields[rows].perCell() * blockWidth];
        return cell -> {
            double[] matrix = system.constrainedMatrix(form, cell);
            Arrays.setAll(block, entry -> factor * matrix[corner + entry / blockWidth * width + entry % blockWidth]);
            return block;
        };
    }

    private double[] part(double[] vector, int field) {
        return Arrays.copyOfRange(vector, first(field), first(field) + fields[field].size());
    }

    private int first(int field) {
        return field == SIGMA ? 0 : first(field - 1) + fields[field - 1].size();
    }

    private int firstInCell(int field) {
        return field == SIGMA ? 0 : firstInCell(field - 1) + fields[field - 1].perCell();
    }
}
