package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.StoredBlock;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/** The five blocks of the Raviart-Thomas spaces. Their unknowns are what must be added to the fixed values. */
final class MixedBlocks implements BlockSystem {
    private static final String LAYOUT = "sigma: one Raviart-Thomas field, the unknowns on faces and then those inside"
            + " cells. lambda: cell by cell. phi: nodal values, by t, y, x. A fixed unknown has only a diagonal entry,"
            + " and is 0.";

    private static final double DROP_TOLERANCE = 0.01;

    private static final int SIGMA = 0;
    private static final int LAMBDA = 1;
    private static final int PHI = 2;

    private final MixedSystem system;
    private final MixedSpaces spaces;
    private final DofMap[] fields;
    private final SparseMatrix mass;
    private final SparseMatrix divergence;
    private final SparseMatrix energy;
    private final Blocks blocks;

    MixedBlocks(MixedSystem system) {
        this.system = system;
        spaces = system.spaces();
        fields = new DofMap[] {
            spaces.sigma().dofs(), spaces.lambda(), spaces.phi().dofs()
        };
        mass = assemble(SIGMA, SIGMA, 1);
        divergence = assemble(LAMBDA, SIGMA, 1);
        energy = assemble(PHI, PHI, 1);
        double[] load = system.residual(system.firstGuess(null));
        blocks = new Blocks(
                new StoredBlock(mass),
                new StoredBlock(divergence),
                new StoredBlock(assemble(SIGMA, PHI, -1)),
                new StoredBlock(assemble(LAMBDA, PHI, 1)),
                new StoredBlock(energy),
                part(load, SIGMA),
                part(load, LAMBDA),
                part(load, PHI),
                LAYOUT);
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    /** Incomplete factors, which unlike a sweep also serve on stretched cells. */
    @Override
    public UnaryOperator<double[]> massPreconditioner() {
        return incompleteInverse(mass);
    }

    @Override
    public UnaryOperator<double[]> lambdaPreconditioner() {
        return new HybridPreconditioner(system);
    }

    /** K bounds C + Zᵀ S⁻¹ Z from above. */
    @Override
    public UnaryOperator<double[]> phiPreconditioner() {
        return incompleteInverse(energy);
    }

    @Override
    public void guessPhi(double[] coefficients, double[] phi) {
        Arrays.setAll(
                phi, dof -> coefficients[first(PHI) + dof] - system.essentials().values()[first(PHI) + dof]);
    }

    /** That of S is taken from A diag(M)⁻¹ Aᵀ. */
    @Override
    public Optional<double[]> schurDiagonal() {
        double[] ofMass = mass.diagonal();
        DoubleStream ofS = IntStream.range(0, divergence.rowCount())
                .mapToDouble(row -> divergence.weightedSquare(row, column -> 1 / ofMass[column]));
        return Optional.of(
                DoubleStream.concat(ofS, Arrays.stream(energy.diagonal())).toArray());
    }

    /** The factors of a symmetric matrix are symmetric too, and their pivots are kept positive. */
    private static UnaryOperator<double[]> incompleteInverse(SparseMatrix matrix) {
        IncompleteLu factors = IncompleteLu.stable(matrix, DROP_TOLERANCE);
        return residual -> {
            double[] result = new double[residual.length];
            factors.solve(residual, result);
            return result;
        };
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
