package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.worldtube.mesh.internal.CellWalk;

class CellWalkTest {
    /** Every tenth point lies just outside a wall, and must get weights that extrapolate nothing. */
    @Property(tries = 10, seed = "12")
    void theCellThatIsFoundHoldsThePoint(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 1 + random.nextInt(300), 2, 2);
        Mesh mesh = box.refined(random.ints(20, 0, box.cellCount()).toArray());
        CellWalk walk = new CellWalk(mesh.arrays());
        double[] barycentric = new double[4];
        for (int trial = 0; trial < 100; trial++) {
            boolean outside = trial % 10 == 0;
            double[] point = {random.nextDouble(), outside ? -1e-5 : random.nextDouble(), random.nextDouble()};
            int cell = walk.locate(0, point[0], point[1], point[2], barycentric);
            assertTrue(Arrays.stream(barycentric).allMatch(weight -> weight >= -1e-6));
            for (int axis = 0; axis < 3 && !outside; axis++) {
                double sum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    sum += barycentric[corner] * mesh.coordinate(mesh.vertex(cell, corner), axis);
                }
                assertEquals(point[axis], sum, 1e-12);
            }
        }
    }
}
