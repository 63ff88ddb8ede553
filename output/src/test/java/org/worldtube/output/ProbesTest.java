package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Field;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.internal.MeshArrays;

/** Probes of known functions, on meshes that resolve them. */
class ProbesTest {
    private static final double DAY = 86_400;

    @Test
    void aPeakOfSecondsInADayIsFollowedWhereverTheProbeStands() {
        Random random = new Random(1);
        for (int round = 0; round < 6; round++) {
            double peak = DAY * random.nextDouble();
            double background = round % 2 == 0 ? 0 : 1000;
            Field phi = (x, y, t) -> background + (1 + x + y) * Math.exp(-Math.pow((t - peak) / 5, 2));
            // Inside, on a line of vertices, in a face, on a wall and at a corner.
            List<Probes.Point> points = List.of(
                    new Probes.Point(random.nextDouble(), random.nextDouble()),
                    new Probes.Point(0.5, 0.5),
                    new Probes.Point(0.25, 0.25),
                    new Probes.Point(1, 0.3),
                    new Probes.Point(0, 0));
            Probes probes = Probes.of(sampling(phi, crowdedAround(peak)), points);
            double[] times = probes.times();
            assertTrue(times.length > 1001 && times.length < 1001 + 130 * points.size(), "rows: " + times.length);
            for (int step = 0; step <= 1000; step++) {
                assertTrue(Arrays.binarySearch(times, DAY * step / 1000) >= 0);
            }
            for (int probe = 0; probe < points.size(); probe++) {
                Probes.Point at = points.get(probe);
                double[] values = probes.values(probe);
                for (double time = peak - 100; time < peak + 100; time += 0.1) {
                    assertEquals(
                            phi.at(at.x(), at.y(), time), joined(times, values, time), 1e-3 * (1 + at.x() + at.y()));
                }
            }
        }
    }

    @Test
    void aGentleOrConstantCurveNeedsNoMoreRows() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, DAY, 3, 3, 7).refined(1, 50);
        for (Field phi : List.<Field>of(
                (x, y, t) -> Math.sin(7 * t / DAY + x), (x, y, t) -> 3 + 1e-13 * Math.sin(t), Field.of(0))) {
            assertEquals(
                    1001,
                    Probes.of(sampling(phi, mesh), List.of(new Probes.Point(0.1, 0.2)))
                            .times()
                            .length);
        }
    }

    @Test
    void manyWildCurvesShareABoundedNumberOfRowsAndEachKeepsItsPeak() {
        Field phi = (x, y, t) -> Math.sin(t / (20 + x)) + 9 * Math.exp(-Math.pow((t - 4e4 * (1 + x)) / 30, 2));
        List<Probes.Point> points = IntStream.range(0, 20)
                .mapToObj(index -> new Probes.Point(index / 20.0, 0.4))
                .toList();
        Probes probes = Probes.of(sampling(phi, Meshes.box(0, 1, 0, 1, DAY, 1, 1, 2000)), points);
        assertTrue(probes.times().length <= 5001);
        for (int probe = 0; probe < points.size(); probe++) {
            assertTrue(Arrays.stream(probes.values(probe)).max().orElseThrow() > 7.9);
        }
    }

    @Test
    void aProbeOutsideIsNamedAndItsColumnIsEmpty() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 1, 1, 1);
        List<Probes.Point> points = List.of(new Probes.Point(1.5, 0.5), new Probes.Point(1, 1));
        assertEquals(points.subList(0, 1), Probes.neverInside(mesh, points));
        String csv = Probes.of(sampling(Field.of(2), mesh), points).csv();
        assertEquals(
                List.of("t,phi(1.5 0.5),phi(1 1)", "0.0,,2.0"),
                csv.lines().limit(2).toList());
    }

    /** A box whose layers thin towards one time, down to a second. */
    private static Mesh crowdedAround(double time) {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 2, 2, 80);
        double[] coordinates = mesh.arrays().coordinates().clone();
        for (int index = 2; index < coordinates.length; index += 3) {
            double side = 2 * coordinates[index] - 1;
            double span = side < 0 ? time : DAY - time;
            coordinates[index] =
                    Math.abs(side) == 1 ? DAY * coordinates[index] : time + span * Math.sinh(10 * side) / Math.sinh(10);
        }
        MeshArrays arrays = mesh.arrays();
        return new Mesh(
                new MeshArrays(coordinates, arrays.cells(), arrays.faceTags(), arrays.marks(), new int[0]),
                mesh.patches(),
                null);
    }

    /** A solution of degree 4 that has the field's own values. */
    private static Solution sampling(Field phi, Mesh mesh) {
        return (Solution) Proxy.newProxyInstance(
                Solution.class.getClassLoader(),
                new Class<?>[] {Solution.class},
                (solution, method, arguments) -> switch (method.getName()) {
                    case "mesh" -> mesh;
                    case "bounds" -> mesh.bounds();
                    case "slabs" -> List.of(solution);
                    case "degree" -> 4;
                    case "isSteady" -> false;
                    case "inCell" -> valueIn(phi, mesh, (int) arguments[0], (double[]) arguments[1]);
                    case "restrictedTo" -> InvocationHandler.invokeDefault(solution, method, arguments);
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    private static double valueIn(Field phi, Mesh mesh, int cell, double[] barycentric) {
        double[] point = new double[3];
        for (int corner = 0; corner < 4; corner++) {
            assertTrue(barycentric[corner] > -1e-6);
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += barycentric[corner] * mesh.coordinate(mesh.vertex(cell, corner), axis);
            }
        }
        return phi.at(point[0], point[1], point[2]);
    }

    private static double joined(double[] times, double[] values, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = found >= 0 ? found : -found - 1;
        double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return values[after - 1] + share * (values[after] - values[after - 1]);
    }
}
