package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Mesh;

/** The whole weak form, one cell at a time, in {@link Scales}. One instance to a thread. */
final class CellForm {
    private final BrokenTables tables;
    private final Mesh mesh;
    private final ProblemData data;
    private final CellGeometry geometry;
    private final Coefficients coefficients;
    private final VolumeTerms volume;
    private final BoundaryTerms boundary;
    private final CellSystem local;
    private final double[] source;

    CellForm(BrokenTables tables, Problem problem, Mesh mesh, ProblemData data) {
        this.tables = tables;
        this.mesh = mesh;
        this.data = data;
        geometry = new CellGeometry(mesh);
        coefficients = new Coefficients(problem, Scales.of(mesh));
        volume = new VolumeTerms(tables, geometry, coefficients);
        boundary = new BoundaryTerms(tables, mesh, data, geometry, coefficients);
        local = CellSystem.of(tables);
        source = new double[tables.lambda().size()];
    }

    CellGeometry geometry() {
        return geometry;
    }

    Coefficients coefficients() {
        return coefficients;
    }

    VolumeTerms volume() {
        return volume;
    }

    /** All terms of a cell. Every method here returns the same buffer. */
    CellSystem whole(int cell) {
        geometry.moveTo(cell);
        volume.compute(local.s(), local.z());
        sourceLoad(cell);
        for (int face = 0; face < 4; face++) {
            if (mesh.faceTag(cell, face) != Mesh.INTERIOR) {
                boundary.add(cell, face, local);
            }
        }
        return local;
    }

    /** (f, μ) for the cell that the geometry is at. */
    double[] sourceLoad(int cell) {
        Arrays.fill(local.load(), 0);
        if (!data.source().isZero()) {
            data.source().gather(cell, source);
            Dense.addProduct(geometry.volume() * mesh.bounds().duration(), tables.sourceMass(), source, local.load());
        }
        return local.load();
    }

    /** The integrals over the boundary face opposite a corner. */
    CellSystem onFace(int cell, int face) {
        geometry.moveTo(cell);
        local.clear();
        boundary.add(cell, face, local);
        return local;
    }
}
