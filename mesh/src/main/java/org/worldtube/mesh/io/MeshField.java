package org.worldtube.mesh.io;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.CellTree;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Ascending;

/**
 * One component of a field of a {@link Domain}: linear or constant in each of its cells, linear between its times, and
 * constant before and after them. Threads may share one.
 */
public final class MeshField {
    private final String name;
    private final CellMesh mesh;
    private final CellTree tree;
    private final Series data;
    private final int[] entries;
    private final int component;
    private final int corners;
    private final Georeference georeference;

    MeshField(String name, CellMesh mesh, CellTree tree, MeshData field, int component, Georeference georeference) {
        this.georeference = georeference;
        this.name = name;
        this.mesh = mesh;
        this.tree = tree;
        data = field.series();
        entries = field.entries();
        this.component = component;
        corners = mesh.dimension() + 1;
    }

    /** NaN where the file gives no value. Outside the domain, the value at a place near by. */
    public double at(double x, double y, double t) {
        CellTree.Position position = tree.locate(x, y, t);
        int step = stepAt(t);
        double value = 0;
        for (int corner = 0; corner < corners; corner++) {
            value += position.weights[corner] * cornerValue(position.cell, corner, step, t);
        }
        return value;
    }

    /** Whether the file gives it at more than one time, or on tetrahedra. */
    public boolean variesInTime() {
        return mesh.dimension() == 3 || data.values().length > 1;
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

    /**
     * Checks every value that a cell uses. {@link Double#MIN_VALUE} asks for values above 0.
     *
     * @throws BadInputException with the place of one that is missing, infinite or below {@code least}
     */
    public void requireAtLeast(double least) {
        for (double[] step : data.values()) {
            for (int corner = 0; corner < entries.length; corner++) {
                double value = step[data.components() * entries[corner] + component];
                if (!(value >= least && Double.isFinite(value))) {
                    String bound = least == Double.MIN_VALUE ? "above 0" : "at least " + Decimals.exact(least);
                    throw new BadInputException("'" + name + "'"
                            + (Double.isNaN(value) ? " has no value" : " is " + Decimals.exact(value))
                            + " at " + describe(mesh.cells()[corner])
                            + ", but must be " + (Double.isFinite(value) ? bound : "finite"));
                }
            }
        }
    }

    private void include(int cell, double[] low, double[] high, double time, DoubleSummaryStatistics range) {
        double[] values = new double[corners];
        Arrays.setAll(values, corner -> cornerValue(cell, corner, stepAt(time), time));
        tree.simplex(cell).enclose(values, low, high, range);
    }

    /** The last step that is not after the time, or else the first. */
    private int stepAt(double time) {
        return Math.max(0, Ascending.floor(data.times(), time));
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

    /** As the file has it. */
    private String describe(int vertex) {
        double[] at = mesh.coordinates();
        double[] given = georeference.fromPlane(at[3 * vertex], at[3 * vertex + 1]);
        return Points.describe(mesh.dimension(), new double[] {given[0], given[1], at[3 * vertex + 2]}, 0);
    }
}
