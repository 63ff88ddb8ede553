package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/** A sparse matrix that stands in for Zᵀ S⁻¹ Z in a preconditioner: K, with each cell's coefficients at its centre. */
public final class SchurMass {
    private final ReducedSystem system;
    private final double[][] products;

    public SchurMass(ReducedSystem system) {
        this.system = system;
        products = system.tables().phi().meanProducts(system.tables().phi());
    }

    /** Assembles the rows of φ from {@code firstRow} up to but without {@code endRow}. */
    public SparseMatrix assemble(int firstRow, int endRow) {
        return new Assembly(system.phi().dofs(), system.phi().dofs(), firstRow, endRow).sum(this::cellMatrices);
    }

    /** For one thread. */
    IntFunction<double[]> cellMatrices() {
        CellForm form = system.newForm();
        double[] local = new double[products[0].length];
        return cell -> compute(form, cell, local);
    }

    private double[] compute(CellForm form, int cell, double[] local) {
        form.moveToCentre(cell);
        double[] factors = new double[ShapeTable.JET * ShapeTable.JET];
        for (int term = 0; term < PointForm.TERMS; term++) {
            double[] trial = form.point().square(term).trial();
            Dense.addOuter(1, trial, trial, factors);
        }
        Arrays.fill(local, 0);
        VolumeTerms.addTabulated(form.geometry().volume(), factors, products, local);
        for (int face = 0; face < 4; face++) {
            if (form.boundary().enter(cell, face)) {
                form.boundary().addEnergy(local);
            }
        }
        return local;
    }
}
