package org.worldtube.fem.internal.solver;

import java.util.function.IntFunction;
import org.worldtube.fem.internal.direct.Factorization;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.CellSystem;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.Gmres;

/** A full factorisation of the reduced system, for the problems on which {@link TwoLevelPreconditioner} is slow. */
final class DirectPreconditioner implements Gmres.Step {
    /** The fraction of its Schur complement's diagonal that a row of φ is given, so that no pivot is zero. */
    private static final double REGULARISATION = 1e-12;
    /** Nested dissection in three dimensions stores a multiple of size^(4/3). */
    private static final double BYTES_FACTOR = 250;
    /** In two, it stores a multiple of size · log(size). */
    private static final double PLANAR_BYTES_FACTOR = 200;

    private final SaddleSystem system;
    private final Factorization factors;
    private final int phis;

    DirectPreconditioner(ReducedSystem broken, SaddleSystem system) {
        this.system = system;
        phis = broken.phi().size();
        factors = new Factorization(broken.phi().mesh(), phiThenLambda(broken), () -> cellMatrices(broken));
    }

    static double operations(ReducedSystem broken) {
        return Factorization.operations(broken.phi().mesh(), phiThenLambda(broken));
    }

    /** About how many bytes a symmetric factorisation of so many unknowns takes. */
    static double bytesFor(Grid grid, double size) {
        return grid.isPlanar() ? PLANAR_BYTES_FACTOR * size * Math.log(size) : BYTES_FACTOR * Math.pow(size, 4.0 / 3);
    }

    @Override
    public void reduce(double[] rhs, double[] direction) {
        System.arraycopy(rhs, system.lambdas(), direction, 0, phis);
        System.arraycopy(rhs, 0, direction, phis, system.lambdas());
        double[] solved = factors.solve(direction);
        System.arraycopy(solved, phis, direction, 0, system.lambdas());
        System.arraycopy(solved, 0, direction, system.lambdas(), phis);
        system.subtractProduct(direction, rhs);
    }

    /** The factorisation takes higher numbers first, and φ has no diagonal until its λ are gone. */
    private static DofMap phiThenLambda(ReducedSystem broken) {
        return DofMap.joined(
                broken.phi().mesh().cellCount(),
                broken.phi().dofs(),
                broken.lambda().dofs());
    }

    private static IntFunction<double[]> cellMatrices(ReducedSystem broken) {
        CellForm form = broken.newForm();
        int phiNodes = broken.phi().element().size();
        int lambdaNodes = broken.lambda().element().size();
        int nodes = phiNodes + lambdaNodes;
        return cell -> {
            CellSystem local = form.whole(cell);
            double[] matrix = new double[nodes * nodes];
            for (int i = 0; i < lambdaNodes; i++) {
                int row = phiNodes + i;
                System.arraycopy(local.s(), i * lambdaNodes, matrix, row * nodes + phiNodes, lambdaNodes);
                for (int j = 0; j < phiNodes; j++) {
                    double value = local.z()[i * phiNodes + j];
                    matrix[row * nodes + j] = value;
                    matrix[j * nodes + row] = value;
                    matrix[j * nodes + j] -= REGULARISATION * value * value / local.s()[i * lambdaNodes + i];
                }
            }
            return matrix;
        };
    }
}
