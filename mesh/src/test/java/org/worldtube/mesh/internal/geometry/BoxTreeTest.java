package org.worldtube.mesh.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each search against a scan of all items. */
class BoxTreeTest {
    @Property(tries = 40, seed = "3")
    void bothOrdersReachEachCellThatMeetsABoxOnce(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(60);
        double[] points = random.doubles(12L * count).toArray();
        int[] cells = IntStream.range(0, 4 * count).toArray();
        double[] low = random.doubles(3).toArray();
        double[] high = {low[0] + 0.1, low[1] + 0.1, low[2] + 0.1};
        List<Integer> meeting = IntStream.range(0, count)
                .filter(cell -> IntStream.range(0, 3)
                        .mapToObj(axis -> IntStream.range(0, 4)
                                .mapToDouble(corner -> points[12 * cell + 3 * corner + axis] - low[axis])
                                .summaryStatistics())
                        .allMatch(range -> range.getMax() >= 0 && range.getMin() <= 0.1))
                .boxed()
                .toList();

        List<Integer> exact = new ArrayList<>();
        new BoxTree(3, points, cells, 4).forEach(low, high, exact::add);
        assertEquals(meeting, exact.stream().sorted().toList());

        List<Integer> near = new ArrayList<>();
        BoxTree.inMortonOrder(points, cells).forEach(low, high, near::add);
        assertTrue(near.containsAll(meeting));
        assertEquals(near.stream().distinct().toList(), near);
    }

    @Property(tries = 40, seed = "4")
    void branchAndBoundFindsTheNearestPointWithinTheLimit(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(60);
        double[] points = random.doubles(3L * count).toArray();
        double x = random.nextDouble();
        double y = random.nextDouble();
        IntToDoubleFunction distance = point -> Math.hypot(points[3 * point] - x, points[3 * point + 1] - y);
        int nearest = IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(distance::applyAsDouble))
                .orElseThrow();

        BoxTree tree = new BoxTree(2, points, IntStream.range(0, count).toArray(), 1);
        IntToDoubleFunction gap = node -> Math.hypot(tree.gap(node, 0, x), tree.gap(node, 1, y));
        assertEquals(nearest, tree.nearest(gap, gap, Double.POSITIVE_INFINITY));
        assertEquals(-1, tree.nearest(gap, gap, 0.99 * distance.applyAsDouble(nearest)));
    }
}
