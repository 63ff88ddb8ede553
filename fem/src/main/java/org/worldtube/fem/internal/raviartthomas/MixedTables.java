package org.worldtube.fem.internal.raviartthomas;

import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;

/**
 * The scalar shape functions at the quadrature points, for one degree.
 *
 * @param source those in which the source is given
 * @param faceData the triangle's, in which the initial state and the walls' data are given
 */
record MixedTables(ShapeTable phi, ShapeTable source, ShapeTable[] phiOnFaces, ShapeTable faceData) {
    static MixedTables of(int degree) {
        Quadrature cell = Quadrature.of(4, 2 * degree + 1);
        Quadrature face = Quadrature.of(3, 2 * degree + 1);
        LagrangeElement phi = LagrangeElement.of(4, degree);
        return new MixedTables(
                new ShapeTable(phi, cell),
                new ShapeTable(LagrangeElement.of(4, degree + 1), cell),
                ShapeTable.onFaces(phi, face),
                new ShapeTable(LagrangeElement.of(3, degree + 1), face));
    }
}
