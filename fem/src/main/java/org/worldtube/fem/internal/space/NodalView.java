package org.worldtube.fem.internal.space;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.mesh.internal.listing.Shape;

/** The tetrahedra or triangles of a solution, with the nodes of φ's own space. */
public final class NodalView implements CellView {
    private final Solution solution;
    private final NodalField phi;
    private final LagrangeSpace space;
    private final int[][][] elementNodes;

    public NodalView(Solution solution, NodalField phi) {
        this.solution = solution;
        this.phi = phi.cutOpen();
        space = this.phi.space();
        LagrangeElement element = space.element();
        elementNodes = new int[element.degree() + 1][element.degree() + 1][element.degree() + 1];
        for (int node = 0; node < element.size(); node++) {
            elementNodes[element.steps(node, 1)][element.steps(node, 2)][element.steps(node, 3)] = node;
        }
    }

    @Override
    public Shape shape() {
        return space.grid().isPlanar() ? Shape.TRIANGLE : Shape.TETRAHEDRON;
    }

    @Override
    public int degree() {
        return space.element().degree();
    }

    @Override
    public int cellCount() {
        return space.mesh().cellCount();
    }

    @Override
    public int nodeCount() {
        return space.size();
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return space.dof(cell, elementNodes[i][j][k]);
    }

    @Override
    public void locate(int node, double[] point) {
        space.locate(node, point);
    }

    @Override
    public double phi(int node) {
        return phi.values()[phi.offset() + node];
    }

    @Override
    public int meshCell(int cell) {
        return space.grid().cellOf(cell);
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(meshCell(cell));
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(meshCell(cell), flux);
    }
}
