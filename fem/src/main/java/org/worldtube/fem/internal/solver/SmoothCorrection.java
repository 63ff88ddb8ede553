package org.worldtube.fem.internal.solver;

import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.multigrid.CoarseLevel;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.mesh.Mesh;

/**
 * Takes the smooth part out of a residual in the rows of λ, with coarse levels for S.
 *
 * <p>Where diffusion is strong, S barely holds λ at a wall with a given value, while Z ties it firmly to φ there. A
 * correction from S alone would move λ freely, and leave a far larger residual in the rows of φ. So φ on those walls
 * moves too: with D from the diagonal of Zᵀ diag(S)⁻¹ Z and B = Z D^(−½) on their nodes, the levels are those of S + B Bᵀ.
 */
final class SmoothCorrection {
    /** A smooth change of φ along a wall meets about this fraction of the diagonal's resistance, by measurement. */
    private static final double DIAGONAL_FRACTION = 0.25;

    private final SparseMatrix wallCoupling;
    private final SparseMatrix wallCouplingTransposed;
    private final double[] scales;
    private final CoarseLevel coarse;
    private final double[] lambda;
    private final double[] phi;

    /** Reads the rows, which may be taken apart afterwards. */
    SmoothCorrection(ReducedSystem system, ReducedRows rows) {
        SparseMatrix z = rows.z();
        scales = wallScales(system, rows);
        wallCoupling = SparseMatrix.ofRows(z.rowCount(), z.columnCount(), () -> (index, row) -> {
            for (int entry = z.starts()[index]; entry < z.starts()[index + 1]; entry++) {
                if (scales[z.columns()[entry]] > 0) {
                    row.add(z.columns()[entry], z.values()[entry] * scales[z.columns()[entry]]);
                }
            }
        });
        wallCouplingTransposed = wallCoupling.transposed();
        lambda = new double[z.rowCount()];
        phi = new double[z.columnCount()];
        coarse = CoarseLevel.ofDefinite(rows.s(), wallCoupling, Stiffness.cloudOf(system, system.lambda()));
    }

    /** Adds to a direction, and updates the residual that it leaves in the rows of λ. */
    void apply(SaddleSystem system, double[] residual, double[] direction) {
        coarse.solve(residual, lambda);
        wallCouplingTransposed.multiply(lambda, phi);
        wallCoupling.addProduct(-1, phi, residual, 0);
        for (int node = 0; node < phi.length; node++) {
            direction[lambda.length + node] += scales[node] * phi[node];
        }
        system.s().smooth(lambda, residual);
        Vectors.add(lambda, direction);
    }

    /** D^(−½) at the nodes of φ on walls with a given value, and 0 at the others. */
    private static double[] wallScales(ReducedSystem system, ReducedRows rows) {
        double[] stiffness = rows.s().diagonal();
        SparseMatrix z = rows.z();
        double[] diagonal = new double[z.columnCount()];
        for (int row = 0; row < z.rowCount(); row++) {
            for (int entry = z.starts()[row]; entry < z.starts()[row + 1]; entry++) {
                diagonal[z.columns()[entry]] += z.values()[entry] * z.values()[entry] / stiffness[row];
            }
        }
        LagrangeSpace phi = system.phi();
        Mesh mesh = phi.mesh();
        double[] scales = new double[diagonal.length];
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            int tag = mesh.faceTag(face / 4, face % 4);
            for (int node = 0; tag >= 0 && node < phi.element().size(); node++) {
                if (system.data().kindOf(tag) == Condition.Kind.VALUE
                        && phi.element().steps(node, face % 4) == 0) {
                    int dof = phi.dof(face / 4, node);
                    scales[dof] = 1 / Math.sqrt(DIAGONAL_FRACTION * diagonal[dof]);
                }
            }
        }
        return scales;
    }
}
