package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.CellTree;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.planar.OutlineMesher;

/** Point data on the unit square, and on a solid that holds the unit cube. */
class MeshFieldTest {
    private static final CellMesh SQUARE =
            OutlineMesher.refine(Outline.of(new Bounds(0, 1, 0, 1, 0, 1)), "", 0.2, 1e4, OutlineMesher.BEST_ANGLE);
    private static final CellMesh SOLID =
            Domain.read(Path.of("src/test/resources/domains/wedge.1.ele")).cellMesh();
    private static final double[] TIMES = {0.2, 0.5, 0.9};

    @Property(tries = 20, seed = "1")
    void linearDataIsReproducedAndHeldBeyondItsTimes(@ForAll long seed, @ForAll boolean planar) {
        CellMesh mesh = planar ? SQUARE : SOLID;
        double[] at = mesh.coordinates();
        double[][] values = new double[TIMES.length][];
        for (int step = 0; step < TIMES.length; step++) {
            double time = TIMES[step];
            values[step] = IntStream.range(0, mesh.vertexCount())
                    .mapToDouble(vertex -> at[3 * vertex] - 2 * at[3 * vertex + 1] + 3 * at[3 * vertex + 2] + time)
                    .toArray();
        }
        MeshField field = field(mesh, values);
        SplittableRandom random = new SplittableRandom(seed);
        for (int sample = 0; sample < 200; sample++) {
            double x = sample % 4 == 0 ? -1e-15 : random.nextDouble();
            double y = random.nextDouble();
            double t = random.nextDouble();
            assertEquals(x - 2 * y + (planar ? 0 : 3 * t) + Math.max(0.2, Math.min(0.9, t)), field.at(x, y, t), 1e-12);
        }
    }

    @Property(tries = 100, seed = "2")
    void theRangeHoldsEveryValueAndShrinksWithItsBox(@ForAll long seed, @ForAll boolean planar) {
        CellMesh mesh = planar ? SQUARE : SOLID;
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = IntStream.range(0, TIMES.length)
                .mapToObj(step -> random.doubles(mesh.vertexCount()).toArray())
                .toArray(double[][]::new);
        MeshField field = field(mesh, values);
        double side = Math.pow(0.1, 3 * random.nextDouble());
        double[] low = random.doubles(3, 0, 1 - side).toArray();
        DoubleSummaryStatistics range =
                field.range(new Bounds(low[0], low[0] + side, low[1], low[1] + side, low[2], low[2] + side));
        for (int sample = 0; sample < 200; sample++) {
            double value = field.at(
                    low[0] + side * random.nextDouble(),
                    low[1] + side * random.nextDouble(),
                    low[2] + side * random.nextDouble());
            assertTrue(value >= range.getMin() - 1e-12 && value <= range.getMax() + 1e-12);
        }
        assertTrue(range.getMax() - range.getMin() < 40 * side, () -> range + " in a box of " + side);
    }

    private static MeshField field(CellMesh mesh, double[][] values) {
        MeshData data = new MeshData(new Series(1, TIMES, values), mesh.cells());
        return new MeshField("f", mesh, new CellTree(mesh), data, 0, Georeference.NONE);
    }
}
