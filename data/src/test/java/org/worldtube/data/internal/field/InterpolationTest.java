package org.worldtube.data.internal.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;

/** Rough random values on each kind of geometry. */
class InterpolationTest {
    private static final int COLUMNS = 61;
    private static final int ROWS = 38;
    private static final double[] TIMES = {0, 1, 1.5, 4};

    // The nodes of a bent and graded grid.
    private static final double[] X = new double[COLUMNS * ROWS];
    private static final double[] Y = new double[X.length];

    static {
        for (int node = 0; node < X.length; node++) {
            int row = node / COLUMNS;
            double radius = 30 + Math.pow(node % COLUMNS, 2) / 45;
            X[node] = radius * Math.cos(row / 25.0);
            Y[node] = radius * Math.sin(row / 25.0);
        }
    }

    /** Each lies about the square from 0 to 100, and those of triangles have a hole. */
    static Stream<FieldGeometry> geometries() {
        double[] across = IntStream.range(0, COLUMNS)
                .mapToDouble(column -> column * column / 36.0)
                .toArray();
        double[] up = IntStream.range(0, ROWS).mapToDouble(row -> row * 2.7).toArray();
        Polygons faces = faces();
        return Stream.of(
                BilinearGrid.ofAxes(across, up, null),
                BilinearGrid.ofAxes(
                        Arrays.stream(across).map(x -> 5 + x / 5e4).toArray(),
                        Arrays.stream(up).map(y -> 60 + y / 1e5).toArray(),
                        MapProjection.centredAt(5, 60)),
                BilinearGrid.ofNodes(COLUMNS, X, Y),
                new LinearTriangles(X, Y, faces.fans()),
                new FaceValues(X, Y, faces).triangles());
    }

    @ParameterizedTest
    @MethodSource("geometries")
    void boundsHoldEveryValueAndCloseIn(FieldGeometry geometry) {
        SplittableRandom random = new SplittableRandom(3);
        Field field = field(
                geometry,
                () -> random.doubles(geometry.nodeCount())
                        .map(value -> Math.pow(value, 40))
                        .toArray(),
                Long.MAX_VALUE);
        for (int trial = 0; trial < 400; trial++) {
            double x = random.nextDouble(-20, 120);
            double y = random.nextDouble(-20, 120);
            double t = random.nextDouble(-1, 5);
            double side = 150 * Math.pow(random.nextDouble(), 3) + 1e-3;
            Bounds box = new Bounds(x, x + side, y, y + side * random.nextDouble(0.01, 1), t, t + side / 30);
            Range range = field.range(box).orElseThrow();
            for (int sample = 0; sample < 40; sample++) {
                double value = field.at(
                        random.nextDouble(x, box.maxX()),
                        random.nextDouble(y, box.maxY()),
                        random.nextDouble(t, box.maxT()));
                assertTrue(
                        value >= Math.max(0, range.low() - 1e-12) && value <= range.high() + 1e-12,
                        () -> value + " in " + box + " " + range);
            }
            Range tiny = field.range(new Bounds(x, x + 1e-9, y, y + 1e-9, t, t + 1e-9))
                    .orElseThrow();
            assertEquals(tiny.low(), tiny.high(), 1e-3);
        }
    }

    @Test
    void recordsInATemporaryFileAreThoseInMemory() {
        FieldGeometry geometry = geometries().findFirst().orElseThrow();
        List<Field> fields = Stream.of(0L, Long.MAX_VALUE)
                .map(mostInMemory -> {
                    SplittableRandom random = new SplittableRandom(5);
                    return field(
                            geometry, () -> random.doubles(geometry.nodeCount()).toArray(), mostInMemory);
                })
                .toList();
        for (double share = 0; share < 1; share += 0.01) {
            assertEquals(
                    fields.get(1).at(100 * share, 100 * share, 4 * share),
                    fields.get(0).at(100 * share, 100 * share, 4 * share));
        }
    }

    @Test
    void facesKeepTheirValuesAtTheirCentres() {
        Polygons faces = faces();
        FaceValues spreading = new FaceValues(X, Y, faces);
        double[] values = new SplittableRandom(7).doubles(faces.count()).toArray();
        Field field = field(spreading.triangles(), () -> spreading.spread(values), Long.MAX_VALUE);
        for (int face = 0; face < values.length; face++) {
            int[] corners = Arrays.copyOfRange(faces.corners(), 4 * face, 4 * face + 4);
            double x = Arrays.stream(corners).mapToDouble(node -> X[node]).sum() / 4;
            double y = Arrays.stream(corners).mapToDouble(node -> Y[node]).sum() / 4;
            assertEquals(values[face], field.at(x, y, 0), 1e-9);
        }
    }

    private static Field field(FieldGeometry geometry, Supplier<double[]> values, long mostInMemory) {
        int length = geometry.nodeCount() + geometry.summary(new double[geometry.nodeCount()]).length;
        try (RecordStore store = new RecordStore(TIMES.length, length, mostInMemory)) {
            for (int record = 0; record < TIMES.length; record++) {
                double[] atNodes = values.get();
                store.append(atNodes);
                store.append(geometry.summary(atNodes));
            }
            return new Interpolation(geometry, TIMES, store.records(), 1)
                    .components()
                    .get(0);
        } catch (IOException failure) {
            throw RecordStore.unusable(failure);
        }
    }

    /** The cells of that grid, but for a few in its middle. */
    private static Polygons faces() {
        int[] corners = IntStream.range(0, X.length - COLUMNS)
                .filter(node -> node % COLUMNS + 1 < COLUMNS && Math.hypot(X[node] - 50, Y[node] - 50) > 12)
                .flatMap(node -> IntStream.of(node, node + 1, node + COLUMNS + 1, node + COLUMNS))
                .toArray();
        return new Polygons(
                IntStream.rangeClosed(0, corners.length / 4)
                        .map(face -> 4 * face)
                        .toArray(),
                corners);
    }
}
