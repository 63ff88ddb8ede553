package org.worldtube.fem.internal.space;

import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** The continuous functions on a mesh that are polynomials in each cell, by their values at the nodes. */
public record LagrangeSpace(Mesh mesh, LagrangeElement element, DofMap dofs) {
    private static final int GRAIN = 1024;

    /** The space of degree 1 to 4. Its nodes are numbered by t, then y, then x. */
    public static LagrangeSpace of(Mesh mesh, int degree) {
        LagrangeElement element = LagrangeElement.of(4, degree);
        return new LagrangeSpace(mesh, element, NodeNumbering.number(mesh, element));
    }

    public int size() {
        return dofs.size();
    }

    /** Whether this is the first cell to hold one of its nodes, so that a loop over cells meets each node once. */
    public boolean owns(int cell, int node) {
        int place = cell * element.size() + node;
        return dofs.uses()[dofs.starts()[dofs.dofs()[place]]] == place;
    }

    /** The unknown at a node of a cell. */
    public int dof(int cell, int node) {
        return dofs.dofs()[cell * element.size() + node];
    }

    /** Writes, from {@code result[offset]} on, the values of a field on the mesh that this one was refined from. */
    public void prolong(NodalField coarse, double[] result, int offset) {
        Parallel.chunks(mesh.cellCount(), GRAIN, (from, to) -> {
            LagrangeSpace source = coarse.space();
            CellGeometry parent = new CellGeometry(source.mesh());
            double[][] corners = new double[4][4];
            double[] point = new double[4];
            double[] local = new double[source.element().size()];
            double[] shapes = new double[local.length];
            for (int cell = from; cell < to; cell++) {
                parent.moveTo(mesh.parent(cell));
                coarse.gather(mesh.parent(cell), local);
                for (int corner = 0; corner < 4; corner++) {
                    parent.locate(mesh.arrays().coordinates(), 3 * mesh.vertex(cell, corner), corners[corner]);
                }
                for (int node = 0; node < element.size(); node++) {
                    if (owns(cell, node)) {
                        element.placeNode(node, corners, point);
                        source.element().values(point, shapes);
                        result[offset + dof(cell, node)] = Dense.dot(shapes, local);
                    }
                }
            }
        });
    }
}
