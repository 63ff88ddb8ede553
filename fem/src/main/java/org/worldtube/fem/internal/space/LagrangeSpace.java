package org.worldtube.fem.internal.space;

import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/** The continuous functions on a grid that are polynomials in each cell, by their values at the nodes. */
public record LagrangeSpace(Grid grid, LagrangeElement element, DofMap dofs) {

    /** The space of degree 1 to 5. Its nodes are numbered by t, then y, then x. */
    public static LagrangeSpace of(Mesh mesh, int degree) {
        return of(Grid.of(mesh), degree);
    }

    public static LagrangeSpace of(Grid grid, int degree) {
        LagrangeElement element = LagrangeElement.of(grid.corners(), degree);
        return new LagrangeSpace(grid, element, NodeNumbering.number(grid.mesh(), element));
    }

    /** See {@link Grid#mesh}. */
    public Mesh mesh() {
        return grid.mesh();
    }

    public int size() {
        return dofs.size();
    }

    /** Whether this is the first cell to hold one of its nodes, so that a loop over cells meets each node once. */
    public boolean owns(int cell, int node) {
        int place = cell * element.size() + node;
        return dofs.uses()[dofs.starts()[dofs.dofs()[place]]] == place;
    }

    /** The mass matrix of a cell of unit measure. */
    public double[] meanMass() {
        return new ShapeTable(element, Quadrature.of(grid().corners(), 2 * element.degree())).meanMass();
    }

    /** The unknown at a node of a cell. */
    public int dof(int cell, int node) {
        return dofs.dofs()[cell * element.size() + node];
    }
}
