package org.worldtube.fem.internal.broken;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.form.SchurMass;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.mesh.Mesh;

class SchurMassTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void givesTheIntegralsOfALinearFunction(int degree) {
        double diffusion = 0.1;
        double wind = 2;
        Problem problem = Problem.builder()
                .diffusion(diffusion)
                .velocity(wind, 0)
                .defaultBoundary(Condition.open())
                .build();
        BrokenSystem system = (BrokenSystem) new BrokenSpace(degree).discretize(problem, Cases.cube(2, 1));
        double[] x = xAtNodes(system.phi());

        double form = 0;
        int[] parts = {0, 5, x.length};
        for (int part = 0; part < 2; part++) {
            SparseMatrix rows = new SchurMass(system).assemble(parts[part], parts[part + 1]);
            for (int row = 0; row < rows.rowCount(); row++) {
                form += x[parts[part] + row] * rows.rowTimes(row, x);
            }
        }

        double rate = 1 + 4 * diffusion / 0.5;
        double slope = diffusion * diffusion / (diffusion + 1e-3 / rate);
        // x² over the volume and over the last time, the slope 1 over the volume, and the outflow at x = 1.
        assertEquals(rate / 3 + 1.0 / 3 + slope + wind, form, 1e-10);
    }

    private static double[] xAtNodes(LagrangeSpace space) {
        Mesh mesh = space.mesh();
        LagrangeElement element = space.element();
        double[] values = new double[space.size()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int node = 0; node < element.size(); node++) {
                double sum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    sum += element.steps(node, corner) * mesh.coordinate(mesh.vertex(cell, corner), 0);
                }
                values[space.dof(cell, node)] = sum / element.degree();
            }
        }
        return values;
    }
}
