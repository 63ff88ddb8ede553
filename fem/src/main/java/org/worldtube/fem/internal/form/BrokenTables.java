package org.worldtube.fem.internal.form;

import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.Embedding;

/**
 * The shape functions of λ and φ at the quadrature points, for one degree.
 *
 * @param data a face's shape functions, in which face data is given
 * @param lambdaByLambda see {@link ShapeTable#meanProducts}
 * @param sourceMass the exact mass matrix of λ's shape functions, in which the source is given
 */
public record BrokenTables(
        int degree,
        ShapeTable lambda,
        ShapeTable phi,
        ShapeTable[] lambdaOnFaces,
        ShapeTable[] phiOnFaces,
        ShapeTable data,
        double[][] lambdaByLambda,
        double[][] lambdaByPhi,
        double[] sourceMass,
        Embedding embedding) {

    /** For cells with 3 or 4 corners. The rule in a cell is exact to the degree {@code exactness}. */
    public static BrokenTables of(int corners, int degree, int exactness) {
        LagrangeElement lambdaElement = LagrangeElement.of(corners, degree + 1);
        LagrangeElement phiElement = LagrangeElement.of(corners, degree);
        Quadrature cell = Quadrature.of(corners, exactness);
        Quadrature face = Quadrature.of(corners - 1, 2 * degree + 3);
        ShapeTable lambda = new ShapeTable(lambdaElement, cell);
        ShapeTable phi = new ShapeTable(phiElement, cell);
        ShapeTable exact = new ShapeTable(lambdaElement, Quadrature.of(corners, 2 * degree + 2));
        return new BrokenTables(
                degree,
                lambda,
                phi,
                ShapeTable.onFaces(lambdaElement, face),
                ShapeTable.onFaces(phiElement, face),
                new ShapeTable(LagrangeElement.of(corners - 1, degree + 1), face),
                lambda.meanProducts(lambda),
                lambda.meanProducts(phi),
                exact.meanMass(),
                new Embedding(phiElement, lambdaElement));
    }
}
