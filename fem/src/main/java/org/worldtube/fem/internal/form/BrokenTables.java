package org.worldtube.fem.internal.form;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
        int testDegree,
        Embedding embedding) {

    private record Key(int corners, int degree, int testDegree, int exactness) {}

    private static final Map<Key, BrokenTables> MADE = new ConcurrentHashMap<>();

    /** For cells with 3 or 4 corners, and λ of the {@code testDegree}. The rule in a cell is exact to the degree {@code exactness}. */
    public static BrokenTables of(int corners, int degree, int testDegree, int exactness) {
        return MADE.computeIfAbsent(
                new Key(corners, degree, testDegree, exactness), _key -> make(corners, degree, testDegree, exactness));
    }

    /** Whether the test functions are of φ's degree, so that there is no λ. */
    public boolean isSquare() {
        return testDegree == degree;
    }

    private static BrokenTables make(int corners, int degree, int testDegree, int exactness) {
        LagrangeElement lambdaElement = LagrangeElement.of(corners, testDegree);
        LagrangeElement phiElement = LagrangeElement.of(corners, degree);
        Quadrature cell = Quadrature.leanest(corners, exactness);
        Quadrature face = Quadrature.of(corners - 1, 2 * testDegree + 1);
        ShapeTable lambda = new ShapeTable(lambdaElement, cell);
        ShapeTable phi = new ShapeTable(phiElement, cell);
        ShapeTable exact = new ShapeTable(lambdaElement, Quadrature.leanest(corners, 2 * testDegree));
        return new BrokenTables(
                degree,
                lambda,
                phi,
                ShapeTable.onFaces(lambdaElement, face),
                ShapeTable.onFaces(phiElement, face),
                new ShapeTable(LagrangeElement.of(corners - 1, testDegree), face),
                lambda.meanProducts(lambda),
                lambda.meanProducts(phi),
                exact.meanMass(),
                testDegree,
                new Embedding(phiElement, lambdaElement));
    }
}
