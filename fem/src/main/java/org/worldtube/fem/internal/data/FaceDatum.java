package org.worldtube.fem.internal.data;

import java.util.Optional;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.mesh.Bounds;

/** A wall's datum that depends on the normal and the region of each face. A {@link Sampler} reads it through {@link #on}. */
record FaceDatum(Condition wall, Equation equation) implements Field {
    Field on(Simplices faces, int face) {
        CellGeometry geometry = new CellGeometry(faces.grid());
        geometry.moveTo(faces.cell(face));
        int corner = faces.faces()[face] % 4;
        return wall.dataOn(
                equation.in(faces.mesh().region(faces.cell(face))),
                geometry.normal(corner, 0),
                geometry.normal(corner, 1),
                geometry.normal(corner, 2) * equation.scales().speed());
    }

    @Override
    public double at(double x, double y, double t) {
        throw new IllegalStateException("this datum has values on faces alone");
    }

    /** Known to be unbounded, so that no lattice is searched. */
    @Override
    public Optional<Range> range(Bounds box) {
        return Optional.of(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
}
