package org.worldtube.fem.internal.broken;

import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.Embedding;

/**
 * The shape functions of λ and φ at the quadrature points, for one degree.
 *
 * @param data the triangle's shape functions, in which face data is given
 * @param lambdaByLambda see {@link ShapeTable#meanProducts}
 * @param sourceMass the exact mass matrix of λ's shape functions, in which the source is given
 */
record BrokenTables(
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

    /** The rule in a cell is exact to the degree {@code exactness}. */
    static BrokenTables of(int degree, int exactness) {
        LagrangeElement lambdaElement = LagrangeElement.of(4, degree + 1);
        LagrangeElement phiElement = LagrangeElement.of(4, degree);
        Quadrature cell = Quadrature.of(4, exactness);
        Quadrature face = Quadrature.of(3, 2 * degree + 3);
        ShapeTable lambda = new ShapeTable(lambdaElement, cell);
        ShapeTable phi = new ShapeTable(phiElement, cell);
        ShapeTable exact = new ShapeTable(lambdaElement, Quadrature.of(4, 2 * degree + 2));
        return new BrokenTables(
                degree,
                lambda,
                phi,
                ShapeTable.onFaces(lambdaElement, face),
                ShapeTable.onFaces(phiElement, face),
                new ShapeTable(LagrangeElement.of(3, degree + 1), face),
                lambda.meanProducts(lambda),
                lambda.meanProducts(phi),
                exact.meanMass(),
                new Embedding(phiElement, lambdaElement));
    }
}
