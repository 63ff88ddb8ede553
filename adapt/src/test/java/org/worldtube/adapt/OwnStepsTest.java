package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** A user's estimator and adapter, on φ = 2 in the unit cube. */
class OwnStepsTest {
    private static final Mesh CUBE = Meshes.box(0, 1, 0, 1, 1, 4, 2, 2);

    /** Claims an error of 1 where x is below ¼, which makes a relative L2 error of √¼ / 2. */
    private static final ErrorEstimator LEFT =
            (_problem, slab) -> IntStream.range(0, slab.mesh().cellCount())
                    .mapToDouble(cell ->
                            greatestX(slab.mesh(), cell) <= 0.25 ? slab.mesh().volume(cell) : 0)
                    .toArray();

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theEstimatorGivesTheEstimateAndTheAdapterGetsItsCells(int slabs) {
        List<Level> levels = new ArrayList<>();
        study(slabs)
                .estimator(LEFT)
                .adapter((slab, marked) -> {
                    assertTrue(IntStream.of(marked).allMatch(cell -> greatestX(slab.mesh(), cell) <= 0.25));
                    return slab.mesh().refinedUniformly();
                })
                .marking(Dorfler.bulk(1))
                .forEach(levels::add);
        assertEquals(0.25, levels.get(0).estimate(), 1e-6);
        assertEquals(8 * CUBE.cellCount(), levels.get(1).row().cells());
    }

    @Test
    void anEstimatorThatMissesCellsIsRefused() {
        Study study = study(1).estimator((_problem, _slab) -> new double[3]);
        assertThrows(BadInputException.class, () -> study.iterator().next());
    }

    private static Study study(int slabs) {
        return Study.of(Problem.builder().initial(Field.of(2)).build(), CUBE)
                .method(Methods.broken(1))
                .slabs(Slabs.equal(CUBE.bounds(), slabs))
                .until(Stop.atLevel(1));
    }

    private static double greatestX(Mesh mesh, int cell) {
        return IntStream.range(0, 4)
                .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), 0))
                .max()
                .orElseThrow();
    }
}
