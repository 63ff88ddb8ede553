package org.worldtube.fem.internal.adjoint;

import java.util.function.IntPredicate;
import org.worldtube.fem.Field;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProjectedWeights;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

/** Takes the terms of a linear functional in one time slab. */
public interface Terms {
    /** φ at the point of a cell of the mesh with these barycentric coordinates. */
    void addValue(int cell, double[] barycentric, double weight);

    /** The mass that leaves through one of {@link Mesh#patches}. */
    void addOutflow(int patch, double weight);

    /** The integral over the cells that pass the test, or their triangles if it is steady, of φ times a weight. */
    default void addIntegral(Solution slab, IntPredicate cells, Field weight) {
        Grid grid = slab.isSteady() ? Grid.under(slab.mesh()) : Grid.of(slab.mesh());
        int degree = slab.degree() + 1;
        double[][] projections = ProjectedWeights.of(weight, Simplices.cells(grid), degree);
        ShapeTable table =
                new ShapeTable(LagrangeElement.of(grid.corners(), degree), Quadrature.of(grid.corners(), 2 * degree));
        CellGeometry simplex = new CellGeometry(grid);
        double[] place = new double[4];
        for (int index = 0; index < projections.length; index++) {
            int cell = grid.cellOf(index);
            if (!cells.test(cell) || Dense.isZero(projections[index])) {
                continue;
            }
            simplex.moveTo(index);
            for (int point = 0; point < table.rule().size(); point++) {
                double[] at = table.rule().points()[point];
                slab.mesh()
                        .arrays()
                        .findBarycentric(
                                cell, simplex.position(at, 0), simplex.position(at, 1), simplex.position(at, 2), place);
                addValue(
                        cell,
                        place,
                        grid.measure(index)
                                * table.rule().weights()[point]
                                * Dense.dot(table.values(point), projections[index]));
            }
        }
    }
}
