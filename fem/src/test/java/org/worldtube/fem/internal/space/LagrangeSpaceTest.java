package org.worldtube.fem.internal.space;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.internal.MeshArrays;

class LagrangeSpaceTest {
    @Property
    void aBoxHasALatticeOfNodes(@ForAll @IntRange(min = 1, max = 4) int degree) {
        LagrangeSpace space = LagrangeSpace.of(Meshes.box(0, 1, 0, 1, 1, 2, 3, 4), degree);

        assertEquals((2 * degree + 1) * (3 * degree + 1) * (4 * degree + 1), space.size());
    }

    /** A space that joined the wrong nodes would not hold the coarse function. */
    @Property(tries = 20, seed = "3")
    void aTransferChangesNoFunction(
            @ForAll @IntRange(min = 1, max = 5) int degree, @ForAll long seed, @ForAll boolean knowsParents) {
        Random random = new Random(seed);
        Mesh coarse = Meshes.box(0, 2, -1, 1, 5, 2, 2, 2).refined(random.nextInt(48));
        Mesh fine = coarse.refined(random.ints(5, 0, coarse.cellCount()).toArray());
        MeshArrays arrays = fine.arrays();
        Mesh unrelated = new Mesh(
                new MeshArrays(arrays.coordinates(), arrays.cells(), arrays.faceTags(), arrays.marks(), new int[0]),
                fine.patches(),
                null);
        LagrangeSpace from = LagrangeSpace.of(coarse, degree);
        LagrangeSpace to = LagrangeSpace.of(knowsParents ? fine : unrelated, degree);
        NodalField before = new NodalField(from, random.doubles(from.size()).toArray(), 0);
        NodalField after = new NodalField(to, new double[to.size() + 3], 3);

        double[] none = new double[0];
        Solution solution = new NodalSolution(
                before,
                1,
                new NodalSolution.CellResults(none, none, 0, none, none),
                new MassBalance(0, 0, 0, 0, 0),
                new Convergence(0, 0, 0, 0));

        Transfer.interpolate(solution, to, after.values(), 3);

        assertEquals(before.squaredNorm(), after.squaredNorm(), 1e-11);
        assertEquals(before.finalMass(), after.finalMass(), 1e-11);
    }
}
