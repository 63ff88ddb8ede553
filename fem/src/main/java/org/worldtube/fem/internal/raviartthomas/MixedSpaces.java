package org.worldtube.fem.internal.raviartthomas;

import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/**
 * The spaces of σ, λ and φ on one mesh, with the problem's data and the scalar shape functions at the quadrature points.
 *
 * @param all the unknowns of σ, λ and φ together, as the coefficients number them
 * @param source the shape functions in which the source is given
 * @param faceData the triangle's, in which the initial state and the walls' data are given
 */
record MixedSpaces(
        FluxSpace sigma,
        DofMap lambda,
        LagrangeSpace phi,
        DofMap all,
        ProblemData data,
        ShapeTable phiInCell,
        ShapeTable[] phiOnFaces,
        ShapeTable source,
        ShapeTable faceData) {
    static MixedSpaces of(int degree, Problem problem, Mesh mesh) {
        FluxSpace sigma = FluxSpace.of(new FluxElement(4, degree), mesh);
        DofMap lambda = DofMap.unshared(mesh.cellCount(), sigma.element().lambdas());
        LagrangeSpace phi = LagrangeSpace.of(mesh, degree);
        Quadrature cell = Quadrature.of(4, 2 * degree + 1);
        Quadrature face = Quadrature.of(3, 2 * degree + 1);
        return new MixedSpaces(
                sigma,
                lambda,
                phi,
                DofMap.joined(mesh.cellCount(), sigma.dofs(), lambda, phi.dofs()),
                new ProblemData(new Equation(problem, mesh), degree + 1),
                new ShapeTable(phi.element(), cell),
                ShapeTable.onFaces(phi.element(), face),
                new ShapeTable(LagrangeElement.of(4, degree + 1), cell),
                new ShapeTable(LagrangeElement.of(3, degree + 1), face));
    }

    Mesh mesh() {
        return phi.mesh();
    }
}
