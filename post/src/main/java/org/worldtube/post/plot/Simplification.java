package org.worldtube.post.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.PointLocator;
import org.worldtube.post.internal.slice.CellData;
import org.worldtube.post.internal.slice.PlaneField;

/** Smaller approximations of a slice, a frame or a map. Each method throws {@code BadInputException} for other cells. */
public final class Simplification {
    /** Steps across the domain, within one of which two nodes are at the same place. No bisection meets a step's end. */
    private static final int SAME_PLACE = 1 << 30;

    private Simplification() {}

    /** At most so many linear triangles, on some of the nodes. They belong to no cell of the mesh. */
    public static CellView decimated(CellView cells, int limit) {
        return Decimation.of(PlaneField.of(cells), limit);
    }

    /** Whether a cell comes from the same cell of the mesh as the one before, as the second half of a quadrilateral. */
    public static boolean continues(CellView cells, int cell) {
        return cell > 0
                && cells.meshCell(cell) != PointLocator.OUTSIDE
                && cells.meshCell(cell) == cells.meshCell(cell - 1);
    }

    /** The cells with the values of a subdivision of them, which has a node wherever they have one. */
    public static CellView withValuesOf(CellView cells, CellView subdivision) {
        PlaneField coarse = PlaneField.of(cells);
        PlaneField fine = PlaneField.of(subdivision);
        Extent xs = Extent.of(coarse.x());
        Extent ys = Extent.of(coarse.y());
        Map<Long, Integer> numbers = new HashMap<>();
        for (int node = 0; node < coarse.nodeCount(); node++) {
            numbers.put(place(coarse, node, xs, ys), node);
        }
        double[] values = coarse.values().clone();
        for (int node = 0; node < fine.nodeCount(); node++) {
            Integer own = numbers.get(place(fine, node, xs, ys));
            if (own != null) {
                values[own] = fine.phi(node);
            }
        }
        return coarse.with(values, coarse.cellData());
    }

    /** The outlines, with φ = 0, of at most so many cells: all that are above some size. */
    public static CellView largestCells(CellView cells, int limit) {
        PlaneField field = PlaneField.of(cells);
        double[] sizes = new double[field.cellCount()];
        for (int cell = 0; cell < sizes.length; cell++) {
            sizes[cell] = field.area(cell);
            if (continues(field, cell)) {
                sizes[cell] += sizes[cell - 1];
                sizes[cell - 1] = sizes[cell];
            }
        }
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        // A little more, so that rounding does not choose among equal cells.
        double minimum = limit < sorted.length ? 1.001 * sorted[sorted.length - 1 - limit] : 0;
        int[] kept = IntStream.range(0, sizes.length)
                .filter(cell -> sizes[cell] > minimum)
                .toArray();
        int each = field.shape() == CellView.Shape.TRIANGLE ? 3 : 4;
        int degree = field.degree();
        int[] corners = new int[each * kept.length];
        Arrays.setAll(corners, at -> field.node(kept[at / each], at % each % 2 * degree, at % each / 2 * degree, 0));
        CellData data = field.cellData().select(cell -> kept[cell]);
        return new PlaneField(
                field.shape(), 1, field.time(), corners, field.x(), field.y(), new double[field.nodeCount()], data);
    }

    private static long place(PlaneField field, int node, Extent xs, Extent ys) {
        return (SAME_PLACE + 1L) * xs.step(field.x()[node], SAME_PLACE) + ys.step(field.y()[node], SAME_PLACE);
    }
}
