package org.worldtube.fem.internal.space;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ErrorIntegral;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** A function of a Lagrange space, whose nodal values begin at {@code values[offset]}. Results are in the user's units. */
public record NodalField(LagrangeSpace space, double[] values, int offset) implements State.Nodal {
    private static final int GRAIN = 2048;

    @Override
    public void gather(int cell, double[] local) {
        space.dofs().gather(cell, values, offset, local);
    }

    public double inCell(int cell, double[] barycentric) {
        return space.element().interpolate(barycentric, nodalIn(cell), 0);
    }

    /** The least and greatest nodal value of a cell. */
    public Range rangeIn(int cell) {
        double[] local = new double[space.element().size()];
        gather(cell, local);
        DoubleSummaryStatistics all = Arrays.stream(local).summaryStatistics();
        return new Range(all.getMin(), all.getMax());
    }

    /** The least and greatest nodal value. */
    @Override
    public Range range() {
        double low = values[offset];
        double high = low;
        for (int index = offset; index < offset + space.size(); index++) {
            low = Math.min(low, values[index]);
            high = Math.max(high, values[index]);
        }
        return new Range(low, high);
    }

    /** The square of the L2 norm over the grid. */
    public double squaredNorm() {
        return squaredNorm(space.meanMass());
    }

    /** The same, given {@link LagrangeSpace#meanMass}. */
    public double squaredNorm(double[] mass) {
        return Parallel.sum(space.mesh().cellCount(), GRAIN, (from, to) -> {
            double[] local = new double[space.element().size()];
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += squaredNormIn(cell, mass, local);
            }
            return sum;
        });
    }

    public double[] squaredNormByCell() {
        double[] mass = space.meanMass();
        double[] squares = new double[space.mesh().cellCount()];
        Parallel.chunks(squares.length, GRAIN, (from, to) -> {
            double[] local = new double[space.element().size()];
            for (int cell = from; cell < to; cell++) {
                squares[cell] = squaredNormIn(cell, mass, local);
            }
        });
        return squares;
    }

    private double squaredNormIn(int cell, double[] mass, double[] local) {
        gather(cell, local);
        return space.grid().measure(cell) * Dense.form(local, mass, local);
    }

    /** A solution on the same mesh, at this space's nodes, less this field. */
    public NodalField subtractedFrom(Solution other) {
        double[] difference = new double[space.size()];
        Transfer.interpolate(other, space, difference, 0);
        Arrays.setAll(difference, dof -> difference[dof] - values[offset + dof]);
        return new NodalField(space, difference, 0);
    }

    /** The integral over the domain at the last time. */
    public double finalMass() {
        Mesh mesh = space.mesh();
        Quadrature triangle = Quadrature.of(3, space.element().degree());
        ShapeTable[] tables = ShapeTable.onFaces(space.element(), triangle);
        CellGeometry geometry = new CellGeometry(mesh);
        double[] local = new double[space.element().size()];
        double sum = 0;
        for (int face : Simplices.faces(mesh, tag -> tag == Mesh.END).faces()) {
            geometry.moveTo(face / 4);
            gather(face / 4, local);
            for (int point = 0; point < triangle.size(); point++) {
                sum += geometry.area(face % 4)
                        * triangle.weights()[point]
                        * Dense.dot(tables[face % 4].values(point), local);
            }
        }
        return sum * mesh.bounds().length() * mesh.bounds().length();
    }

    public SquaredDistance distanceFrom(Field exact) {
        return new ErrorIntegral(exact, space.grid(), space.element(), this::nodalIn, false).inL2();
    }

    public ErrorSums errorSums(Field exact) {
        return new ErrorIntegral(exact, space.grid(), space.element(), this::nodalIn, true).sums();
    }

    /** At the nodes of a view of the same mesh. Where the field jumps, it is the mean of the cells that meet there. */
    public double[] atNodesOf(CellView view) {
        boolean continuous = space.isContinuous();
        LagrangeElement shape = LagrangeElement.of(space.grid().corners(), view.degree());
        CellGeometry geometry = new CellGeometry(space.grid());
        double[] means = new double[view.nodeCount()];
        int[] counts = new int[means.length];
        double[] place = new double[3];
        double[] barycentric = new double[4];
        for (int cell = 0; cell < view.cellCount(); cell++) {
            int simplex = space.grid().simplexOf(view.meshCell(cell));
            geometry.moveTo(simplex);
            for (int[] steps : shape.nodes()) {
                int node = view.node(cell, steps[1], steps[2], steps[3]);
                if (!continuous || counts[node] == 0) {
                    view.locate(node, place);
                    geometry.locate(place, 0, barycentric);
                    counts[node]++;
                    means[node] += (inCell(simplex, barycentric) - means[node]) / counts[node];
                }
            }
        }
        return means;
    }

    /** The same function in {@link LagrangeSpace#cutOpen}. */
    NodalField cutOpen() {
        LagrangeSpace open = space.cutOpen();
        if (open.size() == space.size()) {
            return this;
        }
        double[] copies = new double[open.size()];
        Arrays.setAll(
                copies,
                dof -> values[
                        offset
                                + space.dofs()
                                        .dofs()[open.dofs().uses()[open.dofs().starts()[dof]]]]);
        return new NodalField(open, copies, 0);
    }

    double[] nodalIn(int cell) {
        double[] local = new double[space.element().size()];
        gather(cell, local);
        return local;
    }
}
