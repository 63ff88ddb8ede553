package org.worldtube.fem.internal.check;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Mesh;

/** Takes a solution back to the mesh that its own was refined from. It keeps φ alone, in the same degree. */
final class Restriction {
    private Restriction() {}

    static NodalSolution of(NodalSolution finer, Mesh mesh) {
        return finer.mesh().equals(mesh) ? finer : finer.withEachSpecies(index -> alone(finer.species(index), mesh));
    }

    private static NodalSolution alone(NodalSolution finer, Mesh mesh) {
        Grid fine = finer.phi().space().grid();
        Grid coarse = fine.isPlanar() ? Grid.under(mesh) : Grid.of(mesh);
        int[] parents = new int[fine.mesh().cellCount()];
        Arrays.setAll(parents, child -> coarse.simplexOf(finer.mesh().parent(fine.cellOf(child))));
        NodalField phi = interpolated(finer.phi(), LagrangeSpace.of(coarse, finer.degree()), parents);
        int count = coarse.mesh().cellCount();
        NodalSolution.CellResults own = finer.cellResults();
        double[] fluxes = new double[3 * count];
        for (int index = 0; index < 3 * parents.length; index++) {
            int parent = parents[index / 3];
            fluxes[3 * parent + index % 3] += own.fluxes()[index] * fine.measure(index / 3) / coarse.measure(parent);
        }
        NodalSolution.CellResults cells = new NodalSolution.CellResults(
                summed(own.functional(), parents, count),
                summed(own.estimates(), parents, count),
                own.persistent(),
                summed(own.unresolved(), parents, count),
                fluxes);
        return new NodalSolution(phi, phi.squaredNorm(), cells, finer.massBalance(), finer.convergence());
    }

    /** Each node takes its value from the child that it lies deepest in, or least outside of. */
    private static NodalField interpolated(NodalField finer, LagrangeSpace space, int[] parents) {
        double[] values = new double[space.size()];
        double[] depths = new double[values.length];
        Arrays.fill(depths, Double.NEGATIVE_INFINITY);
        CellGeometry parent = new CellGeometry(space.grid());
        CellGeometry child = new CellGeometry(finer.space().grid());
        double[] point = new double[3];
        double[] inChild = new double[4];
        for (int cell = 0; cell < parents.length; cell++) {
            parent.moveTo(parents[cell]);
            child.moveTo(cell);
            for (int node = 0; node < space.element().size(); node++) {
                double[] place = space.element().barycentric(node);
                Arrays.setAll(point, axis -> parent.position(place, axis));
                child.locate(point, 0, inChild);
                double depth =
                        Arrays.stream(inChild, 0, space.grid().corners()).min().orElseThrow();
                int dof = space.dof(parents[cell], node);
                if (depth > depths[dof]) {
                    depths[dof] = depth;
                    values[dof] = finer.inCell(cell, inChild);
                }
            }
        }
        return new NodalField(space, values, 0);
    }

    private static double[] summed(double[] ofChildren, int[] parents, int count) {
        double[] sums = new double[count];
        for (int child = 0; child < parents.length; child++) {
            sums[parents[child]] += ofChildren[child];
        }
        return sums;
    }
}
