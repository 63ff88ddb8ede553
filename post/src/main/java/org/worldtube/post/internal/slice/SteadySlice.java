package org.worldtube.post.internal.slice;

import static org.worldtube.mesh.internal.Extrusion.CELLS_PER_PRISM;

import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.SingleLayer;

/** The triangles of a steady solution. Each stands for the whole prism above it, and has that prism's J and mean flux. */
final class SteadySlice {

    private SteadySlice() {}

    static PlaneField of(Solution solution) {
        Mesh mesh = solution.mesh();
        int[] prismOfCell = SingleLayer.of(mesh.arrays())
                .orElseThrow(() -> new BadInputException("a steady solution needs a mesh of one layer in time"))
                .triangleOfCell();
        double[] functionals = new double[mesh.cellCount() / CELLS_PER_PRISM];
        double[][] fluxes = new double[functionals.length][3];
        double[] own = new double[3];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            functionals[prismOfCell[cell]] += solution.localFunctional(cell);
            solution.flux(cell, own);
            Dense.add(1.0 / CELLS_PER_PRISM, own, fluxes[prismOfCell[cell]]);
        }
        CellData ofPrisms = new CellData(
                cell -> cell,
                cell -> functionals[prismOfCell[cell]],
                (cell, flux) -> System.arraycopy(fluxes[prismOfCell[cell]], 0, flux, 0, 3));
        PlaneField base =
                TetrahedronSlice.of(solution, new TimeSpans(mesh), mesh.bounds().minT());
        return base.with(base.values(), ofPrisms.select(base::meshCell));
    }
}
