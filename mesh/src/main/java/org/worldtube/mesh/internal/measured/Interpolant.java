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

    /** Its minimum and maximum hold all values in the box, and converge as the box shrinks. */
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

    private void include(int cell, double[] low, double[] high, double time, DoubleSummaryStatistics range) {
        double[] values = new double[corners];
        Arrays.setAll(values, corner -> cornerValue(cell, corner, stepAt(time), time));
        tree.simplex(cell).enclose(values, low, high, range);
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
        double fraction = (time - times[step]) / (times[step + 1] - times[step]);
        return (1 - fraction) * data.values()[step][index] + fraction * data.values()[step + 1][index];
    }
}
