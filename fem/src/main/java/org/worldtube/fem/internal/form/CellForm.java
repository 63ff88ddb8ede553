package org.worldtube.fem.internal.form;

import java.util.Arrays;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Scales;

/** The whole weak form, one cell at a time, in {@link Scales}. One instance to a thread. */
public final class CellForm {
    private final BrokenTables tables;
    private final ProblemData data;
    private final CellGeometry geometry;
    private final Coefficients coefficients;
    private final PointForm point;
    private final VolumeTerms volume;
    private final BoundaryTerms boundary;
    private final CellSystem local;
    private final double[] source;

    CellForm(BrokenTables tables, ProblemData data) {
        this.tables = tables;
        this.data = data;
        Equation equation = data.equation();
        geometry = new CellGeometry(equation.grid());
        coefficients = equation.newCoefficients();
        point = new PointForm(geometry, coefficients, equation.isAdvective());
        volume = new VolumeTerms(tables, geometry, point);
        boundary = new BoundaryTerms(
                tables, data, geometry, new BoundaryFlux(equation, tables.degree(), geometry, coefficients));
        local = CellSystem.of(tables);
        source = new double[tables.lambda().size()];
    }

    public CellGeometry geometry() {
        return geometry;
    }

    public Coefficients coefficients() {
        return coefficients;
    }

    public PointForm point() {
        return point;
    }

    public VolumeTerms volume() {
        return volume;
    }

    public BoundaryTerms boundary() {
        return boundary;
    }

    /** Moves the geometry to a cell, and enters it. */
    public void moveTo(int cell) {
        geometry.moveTo(cell);
        point.enterCell();
    }

    /** Moves everything to the centre of a cell. */
    public void moveToCentre(int cell) {
        moveTo(cell);
        point.moveTo(geometry.centre());
    }

    /** All terms of a cell. Every method here returns the same buffer. */
    public CellSystem whole(int cell) {
        moveTo(cell);
        volume.compute(local.s(), local.z());
        sourceLoad(cell);
        for (int face = 0; face < 4; face++) {
            if (boundary.enter(cell, face)) {
                boundary.addTo(local);
            }
        }
        return local;
    }

    /** (f, μ) for the cell that the geometry is at. */
    public double[] sourceLoad(int cell) {
        Arrays.fill(local.load(), 0);
        if (data.gatherSource(cell, source)) {
            Scales scales = data.equation().scales();
            double factor = geometry.volume() * scales.duration() / scales.storage();
            Dense.addProduct(factor, tables.sourceMass(), source, local.load());
        }
        return local.load();
    }
}
