package org.worldtube.post.internal.slice;

import static org.worldtube.mesh.internal.Extrusion.CELLS_PER_PRISM;

import java.util.Arrays;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.SingleLayer;

/** The triangles of a steady solution. Each stands for the whole prism above it, and has that prism's J and mean flux. */
final class SteadySlice {

    private final Solution solution;
    private final int[] prismOfCell;
    private final int[] cellsByPrism;

    private SteadySlice(Solution solution) {
        this.solution = solution;
        Mesh mesh = solution.mesh();
        prismOfCell = SingleLayer.of(mesh.arrays())
                .orElseThrow(() -> new BadInputException("a steady solution needs a mesh of one layer in time"))
                .triangleOfCell();
        cellsByPrism = new int[mesh.cellCount()];
        byte[] found = new byte[mesh.cellCount() / CELLS_PER_PRISM];
        for (int cell = 0; cell < cellsByPrism.length; cell++) {
            cellsByPrism[CELLS_PER_PRISM * prismOfCell[cell] + found[prismOfCell[cell]]++] = cell;
        }
    }

    static PlaneField of(Solution solution) {
        SteadySlice prisms = new SteadySlice(solution);
        PlaneField base = TetrahedronSlice.of(
                solution, new TimeSpans(solution.mesh()), solution.bounds().minT());
        CellData ofPrisms = new CellData(cell -> cell, prisms::functional, prisms::flux);
        return base.with(base.values(), ofPrisms.select(base::meshCell));
    }

    private double functional(int cell) {
        double sum = 0;
        for (int part = 0; part < CELLS_PER_PRISM; part++) {
            sum += solution.localFunctional(inPrism(cell, part));
        }
        return sum;
    }

    private void flux(int cell, double[] flux) {
        double[] partFlux = new double[3];
        Arrays.fill(flux, 0, 3, 0);
        for (int part = 0; part < CELLS_PER_PRISM; part++) {
            solution.flux(inPrism(cell, part), partFlux);
            for (int axis = 0; axis < 3; axis++) {
                flux[axis] += partFlux[axis] / CELLS_PER_PRISM;
            }
        }
    }

    private int inPrism(int cell, int part) {
        return cellsByPrism[CELLS_PER_PRISM * prismOfCell[cell] + part];
    }
}
