package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * A sparse matrix that stands in for Zᵀ S⁻¹ Z in a preconditioner: (φ, ω) + (ε²/δ ∇φ, ∇ω), and on the boundary the
 * terms of S with φ for λ.
 */
public final class SchurMass {
    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};

    private final BrokenSystem system;
    private final double[][] products;
    /** At each node of λ, the values of φ's shape functions. */
    private final double[][] embedding;

    public SchurMass(BrokenSystem system) {
        this.system = system;
        products = system.tables().phi().meanProducts(system.tables().phi());
        LagrangeElement lambda = system.lambda().element();
        embedding = new double[lambda.size()][system.phi().element().size()];
        double[] point = new double[4];
        for (int node = 0; node < lambda.size(); node++) {
            for (int corner = 0; corner < 4; corner++) {
                point[corner] = (double) lambda.steps(node, corner) / lambda.degree();
            }
            system.phi().element().values(point, embedding[node]);
        }
    }

    /** Assembles the rows of φ from {@code firstRow} up to but without {@code endRow}. */
    public SparseMatrix assemble(int firstRow, int endRow) {
        Assembly assembly = new Assembly(system.phi().dofs(), system.phi().dofs(), firstRow, endRow);
        Mesh mesh = system.phi().mesh();
        int parts = Parallel.threads();
        Parallel.each(parts, part -> {
            CellForm form = system.newForm();
            Assembly.Part rows = assembly.part(part, parts);
            double[] local = new double[products[0].length];
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                if (rows.needs(cell)) {
                    findVolumeTerms(form, cell, local);
                    for (int face = 0; face < 4; face++) {
                        if (mesh.faceTag(cell, face) != Mesh.INTERIOR) {
                            addRestricted(form.onFace(cell, face).s(), local);
                        }
                    }
                    rows.add(cell, local);
                }
            }
        });
        return assembly.matrix();
    }

    private void findVolumeTerms(CellForm form, int cell, double[] local) {
        CellGeometry geometry = form.geometry();
        Coefficients at = form.coefficients();
        geometry.moveTo(cell);
        at.moveTo(geometry, CENTRE);
        double weight = at.diffusion() * at.diffusion() / VolumeTerms.delta(at.diffusion(), geometry.spatialDiameter());
        Arrays.fill(local, 0);
        Dense.add(geometry.volume(), products[0], local);
        for (int a = 1; a < ShapeTable.JET; a++) {
            for (int b = 1; b < ShapeTable.JET; b++) {
                double slopes = geometry.gradient(a, 0) * geometry.gradient(b, 0)
                        + geometry.gradient(a, 1) * geometry.gradient(b, 1);
                Dense.add(geometry.volume() * weight * slopes, products[ShapeTable.JET * a + b], local);
            }
        }
    }

    /** Adds a form on λ's shape functions as a form on φ's, which they span. */
    private void addRestricted(double[] s, double[] local) {
        double[] row = new double[embedding[0].length];
        for (int node = 0; node < embedding.length; node++) {
            Arrays.fill(row, 0);
            for (int other = 0; other < embedding.length; other++) {
                Dense.add(s[node * embedding.length + other], embedding[other], row);
            }
            Dense.addOuter(1, embedding[node], row, local);
        }
    }
}
