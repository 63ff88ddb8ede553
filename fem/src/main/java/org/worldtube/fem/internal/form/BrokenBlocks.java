package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.form.PointTerms.Kind;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.system.Block;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;
import org.worldtube.support.internal.Parallel;

/** The five blocks of the broken space, with σ as in {@link PointFluxes}. */
final class BrokenBlocks implements BlockSystem {
    private static final int GRAIN = 1024;
    private static final String LAYOUT =
            "sigma: cell by cell, (sigma*, sigma_x, sigma_y) at each quadrature point, then"
                    + " the value that leaves at each point of its boundary faces. lambda, phi: nodal values, by t, y, x.";

    private final ReducedSystem system;
    private final Blocks blocks;
    private final Block inverseMass;

    BrokenBlocks(ReducedSystem system) {
        this.system = system;
        DofMap lambdas = system.lambda().dofs();
        PointTerms[][] cells = new PointTerms[system.phi().mesh().cellCount()][];
        int[] starts = new int[cells.length + 1];
        double[] loads = new double[lambdas.dofs().length];
        Parallel.chunks(cells.length, GRAIN, (from, to) -> {
            CellForm form = system.newForm();
            PointFluxes points = new PointFluxes(form);
            for (int cell = from; cell < to; cell++) {
                cells[cell] = points.of(cell);
                starts[cell + 1] = cells[cell][cells[cell].length - 1].endOfSigma();
                System.arraycopy(form.local().load(), 0, loads, cell * lambdas.perCell(), lambdas.perCell());
            }
        });
        Arrays.parallelPrefix(starts, Math::addExact);
        double[] source = new double[lambdas.size()];
        lambdas.sum(loads, source);
        double[] phiLoad = new double[system.phi().size()];
        system.adjointLoad().ifPresent(load -> {
            System.arraycopy(load, 0, source, 0, source.length);
            Arrays.setAll(phiLoad, row -> -load[source.length + row]);
        });
        BrokenTables tables = system.tables();
        PointBasis sigma = new PointBasis.Values(starts);
        PointBasis lambda = new PointBasis.Nodal(lambdas, tables.lambda(), tables.lambdaOnFaces());
        PointBasis phi = new PointBasis.Nodal(system.phi().dofs(), tables.phi(), tables.phiOnFaces());
        inverseMass = new PointBlock(tables, cells, Kind.INVERSE_MASS, sigma, sigma);
        blocks = new Blocks(
                new PointBlock(tables, cells, Kind.MASS, sigma, sigma),
                new PointBlock(tables, cells, Kind.DIVERGENCE, lambda, sigma),
                new PointBlock(tables, cells, Kind.FLUX, sigma, phi),
                new PointBlock(tables, cells, Kind.REACTION, lambda, phi),
                new PointBlock(tables, cells, Kind.ENERGY, phi, phi),
                new double[sigma.size()],
                source,
                phiLoad,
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
            inverseMass.addProduct(1, residual, result);
            return result;
        };
    }

    /**
     * By the paper's second identity S is a stiffness matrix, which is factored. This and the next serve a user's solver:
     * ours preconditions the whole complement, and never inverts S.
     */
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
        return new Factorization(system.phi().mesh(), system.phi().dofs(), new SchurMass(system)::cellMatrices)::solve;
    }

    /** The reduced system takes λ with the other sign, which makes its first block positive. */
    @Override
    public void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients) {
        for (int dof = 0; dof < lambda.length; dof++) {
            coefficients[dof] = -lambda[dof];
        }
        System.arraycopy(phi, 0, coefficients, lambda.length, phi.length);
    }
}
