package org.worldtube.fem.internal.solver;

import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.CellSink;
import org.worldtube.fem.internal.form.CellSystem;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.Embedding;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * Assembles the two square matrices that arise when λ is restricted to the space of φ: PᵀSP, and the transpose of
 * G = PᵀZ + τ PᵀSP, which is the equation stabilised by streamline diffusion.
 */
final class SquareOperators {
    /** τ is this fraction of the time scale of a cell's S, the root of its mass matrix's trace over its own; by degree. */
    private static final double[] STABILISATION = {0.3, 0.45, 0.45, 0.45};

    private final BrokenTables tables;
    private final double massTrace;
    private final Embedding embedding;
    private final Assembly stiffness;
    private final Assembly adjoint;

    SquareOperators(ReducedSystem system) {
        tables = system.tables();
        massTrace = Dense.trace(tables.phi().meanMass(), tables.phi().size());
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

    CellSink sink(int part, int parts) {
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
                form.point().moveTo(form.geometry().centre());
                double mass = form.geometry().volume() * form.point().energyPerL2();
                double tau = STABILISATION[tables.degree() - 1]
                        * Math.sqrt(mass * massTrace / Dense.trace(localStiffness, size));
                Dense.add(tau, localStiffness, localAdjoint);
                stiffnessRows.add(cell, localStiffness);
                adjointRows.add(cell, localAdjoint);
            }
        };
    }
}
