package org.worldtube.app.vtk;

import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/** The space-time mesh, with a point for each node of φ. */
final class TetrahedronGrid implements Grid {
    private final NodalSolution solution;
    private final LagrangeSpace space;
    private final CellShape shape;
    private final int[] elementNodes;

    TetrahedronGrid(NodalSolution solution) {
        this.solution = solution;
        space = solution.phi().space();
        shape = CellShape.tetrahedron(solution.degree());
        elementNodes = shape.nodesIn(space.element());
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int pointCount() {
        return space.size();
    }

    @Override
    public int cellCount() {
        return space.mesh().cellCount();
    }

    /** Measures from a corner that the node touches, so that vertices and flat walls keep their exact coordinates. */
    @Override
    public void locate(int point, double[] coordinates) {
        Mesh mesh = space.mesh();
        DofMap dofs = space.dofs();
        int place = dofs.uses()[dofs.starts()[point]];
        int cell = place / dofs.perCell();
        int node = place % dofs.perCell();
        int origin =
                mesh.vertex(cell, Integer.numberOfTrailingZeros(space.element().support(node)));
        for (int axis = 0; axis < 3; axis++) {
            double start = mesh.coordinate(origin, axis);
            double way = 0;
            for (int corner = 0; corner < 4; corner++) {
                way += space.element().steps(node, corner) * (mesh.coordinate(mesh.vertex(cell, corner), axis) - start);
            }
            coordinates[axis] = start + way / shape.degree();
        }
    }

    @Override
    public double phi(int point) {
        return solution.phi().values()[solution.phi().offset() + point];
    }

    @Override
    public int point(int cell, int node) {
        return space.dof(cell, elementNodes[node]);
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(cell);
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(cell, flux);
    }
}
