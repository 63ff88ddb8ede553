package org.worldtube.post.internal.slice;

import static org.worldtube.mesh.internal.Extrusion.CELLS_PER_PRISM;

import java.util.Arrays;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.SingleLayer;

/** The triangles of a steady solution. Each stands for the whole prism above it, and has that prism's J and mean flux. */
public final class SteadyCut implements CellView {

    private final Solution solution;
    private final CellView base;
    private final int[] prismOfCell;
    private final int[] cellsByPrism;

    public SteadyCut(Solution solution) {
        this.solution = solution;
        Mesh mesh = solution.mesh();
        base = new TetrahedronSlice(solution, new TimeSpans(mesh), mesh.bounds().minT());
        prismOfCell = SingleLayer.of(mesh.arrays())
                .orElseThrow(() -> new BadInputException("a steady solution needs a mesh of one layer in time"))
                .triangleOfCell();
        cellsByPrism = new int[mesh.cellCount()];
        byte[] found = new byte[mesh.cellCount() / CELLS_PER_PRISM];
        for (int cell = 0; cell < cellsByPrism.length; cell++) {
            cellsByPrism[CELLS_PER_PRISM * prismOfCell[cell] + found[prismOfCell[cell]]++] = cell;
        }
    }

    @Override
    public Shape shape() {
        return Shape.TRIANGLE;
    }

    @Override
    public int degree() {
        return base.degree();
    }

    @Override
    public int cellCount() {
        return base.cellCount();
    }

    @Override
    public int nodeCount() {
        return base.nodeCount();
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return base.node(cell, i, j, k);
    }

    @Override
    public void locate(int node, double[] point) {
        base.locate(node, point);
    }

    @Override
    public double phi(int node) {
        return base.phi(node);
    }

    @Override
    public int meshCell(int cell) {
        return base.meshCell(cell);
    }

    @Override
    public double functional(int cell) {
        double sum = 0;
        for (int part = 0; part < CELLS_PER_PRISM; part++) {
            sum += solution.localFunctional(above(cell, part));
        }
        return sum;
    }

    @Override
    public void flux(int cell, double[] flux) {
        double[] partFlux = new double[3];
        Arrays.fill(flux, 0, 3, 0);
        for (int part = 0; part < CELLS_PER_PRISM; part++) {
            solution.flux(above(cell, part), partFlux);
            for (int axis = 0; axis < 3; axis++) {
                flux[axis] += partFlux[axis] / CELLS_PER_PRISM;
            }
        }
    }

    private int above(int cell, int part) {
        return cellsByPrism[CELLS_PER_PRISM * prismOfCell[meshCell(cell)] + part];
    }
}
