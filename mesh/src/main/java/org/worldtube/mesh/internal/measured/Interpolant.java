package org.worldtube.mesh.internal.measured;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Series;

/** One component of a field: linear in each cell and between its times, and constant before and after them. */
public final class Interpolant {
    private final CellTree tree;
    private final Series data;
    private final int[] entries;
    private final int component;
    private final int corners;

    public Interpolant(CellTree tree, MeshData field, int component) {
        this.tree = tree;
        data = field.series();
        entries = field.entries();
        this.component = component;
        corners = tree.mesh().dimension() + 1;
    }

    public double at(double x, double y, double t) {
        CellTree.Position position = tree.locate(x, y, t);
        int step = stepAt(t);
        double value = 0;
        for (int corner = 0; corner < corners; corner++) {
            value += position.weights[corner] * cornerValue(position.cell, corner, step, t);
        }
        return value;
    }

    /** Its least and greatest hold all values in the box, and close in as the box shrinks. */
    public DoubleSummaryStatistics range(Bounds box) {
        double[] low = {box.minX(), box.minY(), box.minT()};
        double[] high = {box.maxX(), box.maxY(), box.maxT()};
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        tree.forEachIn(low, high, cell -> {
            include(cell, low, high, box.minT(), range);
            for (int step = stepAt(box.minT()); step < data.times().length && data.times()[step] < box.maxT(); step++) {
                double until = step + 1 < data.times().length ? data.times()[step + 1] : box.minT();
                include(cell, low, high, Math.max(box.minT(), Math.min(until, box.maxT())), range);
            }
        });
        if (range.getCount() == 0) {
            range.accept(at(box.minX(), box.minY(), box.minT()));
        }
        return range;
    }

    /** A cell's values lie between those at its corners, and between those of its linear function on the box. */
    private void include(int cell, double[] low, double[] high, double time, DoubleSummaryStatistics range) {
        double[] weights = new double[4];
        tree.simplex(cell).weigh(low, 0, weights);
        double[] values = new double[corners];
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double below = 0;
        for (int corner = 0; corner < corners; corner++) {
            values[corner] = cornerValue(cell, corner, stepAt(time), time);
            least = Math.min(least, values[corner]);
            greatest = Math.max(greatest, values[corner]);
            below += weights[corner] * values[corner];
        }
        double above = below;
        for (int axis = 0; axis < corners - 1; axis++) {
            double rise = 0;
            for (int corner = 1; corner < corners; corner++) {
                rise += (values[corner] - values[0])
                        * tree.simplex(cell).slope(corner, axis)
                        * (high[axis] - low[axis]);
            }
            below += Math.min(0, rise);
            above += Math.max(0, rise);
        }
        range.accept(Math.min(greatest, Math.max(least, below)));
        range.accept(Math.max(least, Math.min(greatest, above)));
    }

    /** The last step that is not after the time, or else the first. */
    private int stepAt(double time) {
        int found = Arrays.binarySearch(data.times(), time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    private double cornerValue(int cell, int corner, int step, double time) {
        int index = data.components() * entries[corners * cell + corner] + component;
        double[] times = data.times();
        if (step + 1 == times.length || time <= times[step]) {
            return data.values()[step][index];
        }
        double share = (time - times[step]) / (times[step + 1] - times[step]);
        return (1 - share) * data.values()[step][index] + share * data.values()[step + 1][index];
    }
}
