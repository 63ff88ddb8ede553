package org.worldtube.fem.internal.basis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.support.internal.Parallel;

/**
 * One element on a grid. Each component of its functions lies in the {@code nodal} space, which is all that a form sees.
 *
 * @param flux its unknowns if it is Raviart-Thomas; otherwise they are the nodal values
 */
public record Basis(LagrangeSpace nodal, @Nullable FluxSpace flux) {
    private static final int GRAIN = 1024;

    public static Basis raviartThomas(Grid grid, int degree) {
        return new Basis(
                LagrangeSpace.discontinuous(grid, degree),
                FluxSpace.of(new FluxElement(grid.corners(), degree), grid.mesh()));
    }

    public int components() {
        return flux == null ? 1 : flux.element().dimension();
    }

    public DofMap dofs() {
        return flux == null ? nodal.dofs() : flux.dofs();
    }

    /** Whether a value on a face decides one of a cell's unknowns. */
    public boolean liesOn(int shape, int face) {
        return flux == null
                ? nodal.element().steps(shape, face) == 0
                : shape < flux.element().onFaces() && flux.element().face(shape) == face;
    }

    /** The components of the function whose coefficients begin at {@code offset}. */
    public List<NodalField> fields(double[] coefficients, int offset) {
        if (flux == null) {
            return List.of(new NodalField(nodal, coefficients, offset));
        }
        double[][] values = new double[components()][nodal.size()];
        Parallel.chunks(nodal.mesh().cellCount(), GRAIN, (from, to) -> {
            CellGeometry geometry = new CellGeometry(nodal.grid(), Scales.NONE);
            double[][] shapes = new double[components()][dofs().perCell()];
            double[] local = new double[dofs().perCell()];
            for (int cell = from; cell < to; cell++) {
                geometry.moveTo(cell);
                dofs().gather(cell, coefficients, offset, local);
                for (int node = 0; node < nodal.element().size(); node++) {
                    fluxShapes(cell, geometry, nodal.element().barycentric(node), shapes);
                    for (int axis = 0; axis < values.length; axis++) {
                        values[axis][nodal.dof(cell, node)] = Dense.dot(shapes[axis], local);
                    }
                }
            }
        });
        return Arrays.stream(values).map(own -> new NodalField(nodal, own, 0)).toList();
    }

    /** Writes the Raviart-Thomas basis functions of a cell at a point, with their signs, one row an axis. */
    public void fluxShapes(int cell, CellGeometry geometry, double[] point, double[][] shapes) {
        FluxSpace space = Objects.requireNonNull(flux);
        space.element().values(geometry, point, shapes);
        for (int shape = 0; shape < space.element().onFaces(); shape++) {
            int sign = space.sign(cell, shape);
            for (double[] component : shapes) {
                component[shape] *= sign;
            }
        }
    }
}
