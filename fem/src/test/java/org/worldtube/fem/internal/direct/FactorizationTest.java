package org.worldtube.fem.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Cases;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

class FactorizationTest {
    @Property(tries = 12, seed = "1")
    void findsTheVectorThatMadeTheLoad(
            @ForAll @IntRange(min = 1, max = 5) int bricks,
            @ForAll @IntRange(min = 1, max = 3) int degree,
            @ForAll long seed) {
        Random random = new Random(seed);
        Mesh box = Cases.cube(bricks, 1);
        Mesh mesh = box.refined(random.ints(3, 0, box.cellCount()).toArray());
        DofMap dofs = LagrangeSpace.of(mesh, degree).dofs();
        int width = dofs.perCell();
        double[] expected = random.doubles(dofs.size()).toArray();
        double[][] matrices = new double[mesh.cellCount()][width * width];
        double[] load = new double[dofs.size()];
        for (int cell = 0; cell < matrices.length; cell++) {
            double[] vector = random.doubles(width, -1, 1).toArray();
            Dense.addOuter(1, vector, vector, matrices[cell]);
            for (int row = 0; row < width; row++) {
                matrices[cell][row * width + row] += 0.1;
                for (int column = 0; column < width; column++) {
                    load[dofs.dofs()[cell * width + row]] +=
                            matrices[cell][row * width + column] * expected[dofs.dofs()[cell * width + column]];
                }
            }
        }

        assertArrayEquals(expected, new Factorization(mesh, dofs, () -> cell -> matrices[cell]).solve(load), 1e-10);
    }

    @Test
    void refusesASingularMatrix() {
        Mesh mesh = Cases.cube(2, 1);
        DofMap dofs = LagrangeSpace.of(mesh, 1).dofs();

        assertThrows(SolverException.class, () -> new Factorization(mesh, dofs, () -> cell -> new double[16]));
    }
}
