package org.worldtube.fem.internal.broken;

import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.Embedding;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * Assembles the two square matrices that arise when λ is restricted to the space of φ: PᵀSP, and the transpose of
 * G = PᵀZ + τ PᵀSP, which is the equation stabilised by streamline diffusion.
 */
final class CoarseOperators {
    /** τ is this share of the time that the wind needs from node to node. */
    private static final double STABILISATION = 0.3;

    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};

    private final int degree;
    private final Embedding embedding;
    private final Assembly stiffness;
    private final Assembly adjoint;

    CoarseOperators(BrokenSystem system) {
        degree = system.tables().degree();
        embedding = system.tables().embedding();
        stiffness = new Assembly(system.phi().dofs(), system.phi().dofs());
        adjoint = stiffness.twin();
    }

    /** PᵀSP */
    SparseMatrix stiffness() {
        return stiffness.matrix();
    }

    /** Gᵀ */
    SparseMatrix adjoint() {
        return adjoint.matrix();
    }

    CellSink sink(BrokenTables tables, int part, int parts) {
        Assembly.Part stiffnessRows = stiffness.part(part, parts);
        Assembly.Part adjointRows = adjoint.part(part, parts);
        int size = tables.phi().size();
        double[] half = new double[tables.lambda().size() * size];
        double[] localStiffness = new double[size * size];
        double[] localAdjoint = new double[size * size];
        return new CellSink() {
            @Override
            public boolean needs(int cell) {
                return stiffnessRows.needs(cell);
            }

            @Override
            public void add(int cell, CellForm form, CellSystem local) {
                embedding.restrictAndTranspose(local.s(), half);
                embedding.restrictAndTranspose(half, localStiffness);
                embedding.restrictAndTranspose(local.z(), localAdjoint);
                Dense.add(tau(form.geometry(), form.coefficients()), localStiffness, localAdjoint);
                stiffnessRows.add(cell, localStiffness);
                adjointRows.add(cell, localAdjoint);
            }
        };
    }

    /** About one over the root of the largest eigenvalue of the cell's S. */
    private double tau(CellGeometry geometry, Coefficients at) {
        at.moveTo(geometry, CENTRE);
        double delta = VolumeTerms.delta(at.diffusion(), geometry.spatialDiameter());
        double squaredRate = 0;
        for (int corner = 0; corner < ShapeTable.JET; corner++) {
            double x = geometry.gradient(corner, 0);
            double y = geometry.gradient(corner, 1);
            double along = at.velocityX() * x + at.velocityY() * y + geometry.gradient(corner, 2);
            squaredRate += along * along + delta * (x * x + y * y);
        }
        return STABILISATION / Math.sqrt(degree * degree * squaredRate + at.decay() * at.decay());
    }
}
