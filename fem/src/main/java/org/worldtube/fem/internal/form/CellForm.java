package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * The whole weak form, one cell at a time, in {@link Scales}. One instance to a thread.
 *
 * @param local the buffer for a cell's terms
 * @param source the buffer for the source at a cell's nodes
 */
public record CellForm(
        BrokenTables tables,
        ProblemData data,
        CellGeometry geometry,
        Coefficients coefficients,
        PointForm point,
        VolumeTerms volume,
        BoundaryTerms boundary,
        CellSystem local,
        double[] source) {
    public static CellForm of(BrokenTables tables, ProblemData data) {
        Equation equation = data.equation();
        CellGeometry geometry = new CellGeometry(equation.grid());
        Coefficients at = equation.newCoefficients();
        PointForm point = new PointForm(geometry, at, equation);
        VolumeTerms volume = new VolumeTerms(tables, geometry, point);
        BoundaryFlux law = new BoundaryFlux(equation, tables.degree(), geometry, at);
        BoundaryTerms boundary = new BoundaryTerms(tables, data, geometry, law);
        double[] source = new double[tables.lambda().size()];
        return new CellForm(tables, data, geometry, at, point, volume, boundary, CellSystem.of(tables), source);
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
        return whole(cell, _point -> {});
    }

    /** The same with a visitor; see {@link VolumeTerms#compute}. */
    CellSystem whole(int cell, IntConsumer visitor) {
        moveTo(cell);
        volume.compute(local.s(), local.z(), visitor);
        sourceLoad(cell);
        for (int face = 0; face < 4; face++) {
            if (boundary.enter(cell, face)) {
                boundary.addTo(local);
            }
        }
        return local;
    }

    /** (f, μ) and what a linearisation adds to it, for the cell that the form has entered. */
    public double[] sourceLoad(int cell) {
        Arrays.fill(local.load(), 0);
        if (data.gatherSource(cell, source)) {
            Dense.addProduct(geometry.volume() * perSource(), tables.sourceMass(), source, local.load());
        }
        Linearisation terms = coefficients.linearisation();
        if (terms != null) {
            addKnownTerms(terms);
        }
        return local.load();
    }

    /** By the rule of Z, so that they cancel its part of the linearisation. */
    private void addKnownTerms(Linearisation terms) {
        int points = tables.lambda().rule().size();
        double[] operators = new double[ShapeTable.JET * points];
        double[] operator = new double[ShapeTable.JET];
        for (int index = 0; index < points; index++) {
            double weight = volume.moveTo(index);
            point.findKnownTerms(terms, operator);
            Dense.scale(weight, operator, operator);
            System.arraycopy(operator, 0, operators, ShapeTable.JET * index, ShapeTable.JET);
        }
        tables.lambda().addApplied(0, points, operators, local.load());
    }

    /** A unit of the user's source, in {@link Scales}. */
    double perSource() {
        Scales scales = data.equation().scales();
        return scales.duration() / scales.storage();
    }
}
