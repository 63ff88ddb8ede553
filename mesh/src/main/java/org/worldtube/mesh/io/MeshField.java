package org.worldtube.mesh.io;

import java.util.DoubleSummaryStatistics;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.measured.CellTree;
import org.worldtube.mesh.internal.measured.Interpolant;
import org.worldtube.support.Decimals;

/**
 * One component of a field of a {@link Domain}: linear or constant in each of its cells, linear between its times, and
 * constant before and after them. Threads may share one.
 */
public final class MeshField {
    private final String name;
    private final CellMesh mesh;
    private final MeshData data;
    private final int component;
    private final Interpolant values;
    private final Georeference georeference;

    MeshField(String name, CellMesh mesh, CellTree tree, MeshData data, int component, Georeference georeference) {
        this.georeference = georeference;
        this.name = name;
        this.mesh = mesh;
        this.data = data;
        this.component = component;
        values = new Interpolant(tree, data, component);
    }

    /** NaN where the file gives no value. Outside the domain, the value at a place near by. */
    public double at(double x, double y, double t) {
        return values.at(x, y, t);
    }

    /** Whether the file gives it at more than one time, or on tetrahedra. */
    public boolean variesInTime() {
        return mesh.dimension() == 3 || data.series().values().length > 1;
    }

    /** Its minimum and maximum hold all values in the box, and converge as the box shrinks. */
    public DoubleSummaryStatistics range(Bounds box) {
        return values.range(box);
    }

    /**
     * Checks every value that a cell uses. {@link Double#MIN_VALUE} asks for values above 0.
     *
     * @throws BadInputException with the place of one that is missing, infinite or below {@code least}
     */
    public void requireAtLeast(double least) {
        for (double[] step : data.series().values()) {
            for (int corner = 0; corner < data.entries().length; corner++) {
                double value = step[data.series().components() * data.entries()[corner] + component];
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

    /** As the file has it. */
    private String describe(int vertex) {
        double[] at = mesh.coordinates();
        double[] given = georeference.fromPlane(at[3 * vertex], at[3 * vertex + 1]);
        return Points.describe(mesh.dimension(), new double[] {given[0], given[1], at[3 * vertex + 2]}, 0);
    }
}
