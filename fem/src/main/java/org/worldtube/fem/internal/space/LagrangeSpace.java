package org.worldtube.fem.internal.space;

import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/** The functions on a grid that are polynomials in each cell, by their values at the nodes. */
public record LagrangeSpace(Grid grid, LagrangeElement element, DofMap dofs, boolean isContinuous) {

    /** The continuous space of degree 1 to 5. Its nodes are numbered by t, then y, then x. */
    public static LagrangeSpace of(Mesh mesh, int degree) {
        return of(Grid.of(mesh), degree);
    }

    public static LagrangeSpace of(Grid grid, int degree) {
        LagrangeElement element = LagrangeElement.of(grid.corners(), degree);
        DofMap dofs = NodeNumbering.number(grid.mesh(), element);
        return new LagrangeSpace(
                grid,
                element,
                grid.mesh().isPeriodic() ? PeriodicNodes.joined(grid.mesh(), element, dofs) : dofs,
                true);
    }

    /** The same with each node at one place: those on periodic walls are there twice. */
    LagrangeSpace cutOpen() {
        return isContinuous && mesh().isPeriodic()
                ? new LagrangeSpace(grid, element, NodeNumbering.number(mesh(), element), true)
                : this;
    }

    /** The space of degree 0 to 5 in which each cell has nodes of its own. */
    public static LagrangeSpace discontinuous(Grid grid, int degree) {
        LagrangeElement element = LagrangeElement.of(grid.corners(), degree);
        return new LagrangeSpace(grid, element, DofMap.unshared(grid.mesh().cellCount(), element.size()), false);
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
        return dofs.owns(cell, node);
    }

    /** The mass matrix of a cell of unit measure. */
    public double[] meanMass() {
        return element.meanMass();
    }

    /** Writes a node's x, y and t. It measures from a corner that the node touches, so that vertices and flat walls keep their exact coordinates. */
    public void locate(int dof, double[] point) {
        Mesh mesh = mesh();
        int use = dofs.uses()[dofs.starts()[dof]];
        int cell = use / dofs.perCell();
        int local = use % dofs.perCell();
        int origin = mesh.vertex(cell, Integer.numberOfTrailingZeros(element.support(local)));
        for (int axis = 0; axis < 3; axis++) {
            double start = mesh.coordinate(origin, axis);
            double way = 0;
            for (int corner = 0; corner < 4; corner++) {
                way += element.steps(local, corner) * (mesh.coordinate(mesh.vertex(cell, corner), axis) - start);
            }
            point[axis] = start + way / element.degree();
        }
    }

    /** The unknown at a node of a cell. */
    public int dof(int cell, int node) {
        return dofs.dofs()[cell * element.size() + node];
    }
}
