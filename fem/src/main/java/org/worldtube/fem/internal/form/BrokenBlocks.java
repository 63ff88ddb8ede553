package org.worldtube.fem.internal.form;

import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.GrowingRows;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.StoredBlock;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/** The five blocks of the broken space, with σ as in {@link PointFluxes}. */
final class BrokenBlocks implements BlockSystem {
    private static final String LAYOUT =
            "sigma: cell by cell, (sigma*, sigma_x, sigma_y) at each quadrature point, then"
                    + " the value that leaves at each point of its boundary faces. lambda, phi: nodal values, by t, y, x.";

    private final ReducedSystem system;
    private final Blocks blocks;
    private final SparseMatrix inverseMass;

    BrokenBlocks(ReducedSystem system) {
        this.system = system;
        LagrangeSpace lambda = system.lambda();
        LagrangeSpace phi = system.phi();
        FluxRows rows = new FluxRows(lambda, phi);
        Assembly energy = new Assembly(phi.dofs(), phi.dofs());
        Assembly reaction = new Assembly(lambda.dofs(), phi.dofs());
        Assembly.Part rowsOfK = energy.part(0, 1);
        Assembly.Part rowsOfR = reaction.part(0, 1);
        PointFluxes points = new PointFluxes(system);
        CellForm form = system.newForm();
        double[] source = new double[lambda.size()];
        for (int cell = 0; cell < phi.mesh().cellCount(); cell++) {
            rows.cell = cell;
            rowsOfK.add(cell, points.visit(cell, rows));
            rowsOfR.add(cell, points.reaction());
            rowsOfR.addVector(cell, form.whole(cell).load(), source);
        }
        int sigmas = rows.mass.rowCount();
        inverseMass = rows.inverseMass.matrix(sigmas);
        blocks = new Blocks(
                new StoredBlock(rows.mass.matrix(sigmas)),
                new StoredBlock(rows.divergence.matrix(lambda.size()).transposed()),
                new StoredBlock(rows.flux.matrix(phi.size())),
                new StoredBlock(reaction.matrix()),
                new StoredBlock(energy.matrix()),
                new double[sigmas],
                source,
                new double[phi.size()],
                LAYOUT);
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    /** M is block diagonal, so this is exact. */
    @Override
    public UnaryOperator<double[]> massPreconditioner() {
        return residual -> {
            double[] result = new double[residual.length];
            inverseMass.multiply(residual, result);
            return result;
        };
    }

    /** By the paper's second identity S is a stiffness matrix, which is factored. */
    @Override
    public UnaryOperator<double[]> lambdaPreconditioner() {
        return new Factorization(system.lambda().mesh(), system.lambda().dofs(), () -> {
            CellForm form = system.newForm();
            return cell -> form.whole(cell).s();
        })::solve;
    }

    /** K bounds Zᵀ S⁻¹ Z from above, and is close to it where the wind dominates. */
    @Override
    public UnaryOperator<double[]> phiPreconditioner() {
        return new Factorization(system.phi().mesh(), system.phi().dofs(), () -> {
            PointFluxes points = new PointFluxes(system);
            return cell -> points.visit(cell, (mass, inverse, divergence, flux) -> {});
        })::solve;
    }

    /** The reduced system takes λ with the other sign, which makes its first block positive. */
    @Override
    public void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients) {
        for (int dof = 0; dof < lambda.length; dof++) {
            coefficients[dof] = -lambda[dof];
        }
        System.arraycopy(phi, 0, coefficients, lambda.length, phi.length);
    }

    private static final class FluxRows implements PointFluxes.Rows {
        private final GrowingRows mass = new GrowingRows();
        private final GrowingRows inverseMass = new GrowingRows();
        private final GrowingRows divergence = new GrowingRows();
        private final GrowingRows flux = new GrowingRows();
        private final LagrangeSpace lambda;
        private final LagrangeSpace phi;
        private int cell;
        private int firstOfPoint;

        FluxRows(LagrangeSpace lambda, LagrangeSpace phi) {
            this.lambda = lambda;
            this.phi = phi;
        }

        @Override
        public void add(double[] massRow, double[] inverseRow, double[] divergenceRow, double[] fluxRow) {
            append(mass, massRow, part -> firstOfPoint + part);
            append(inverseMass, inverseRow, part -> firstOfPoint + part);
            append(divergence, divergenceRow, node -> lambda.dof(cell, node));
            append(flux, fluxRow, node -> phi.dof(cell, node));
            if (mass.rowCount() == firstOfPoint + massRow.length) {
                firstOfPoint = mass.rowCount();
            }
        }

        private static void append(GrowingRows rows, double[] row, IntUnaryOperator columnOf) {
            for (int index = 0; index < row.length; index++) {
                if (row[index] != 0) {
                    rows.add(columnOf.applyAsInt(index), row[index]);
                }
            }
            rows.endRow();
        }
    }
}
