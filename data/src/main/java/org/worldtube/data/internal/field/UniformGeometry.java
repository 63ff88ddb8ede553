package org.worldtube.data.internal.field;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.worldtube.mesh.Bounds;

/** One node, whose value holds in all places. */
public final class UniformGeometry implements FieldGeometry {
    @Override
    public int nodeCount() {
        return 1;
    }

    @Override
    public void locate(double x, double y, Stencil stencil) {
        stencil.weights[0] = 1;
    }

    @Override
    public boolean reaches(double x, double y, double cells) {
        return true;
    }

    @Override
    public double[] summary(double[] values) {
        return new double[0];
    }

    @Override
    public void enclose(Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        snapshots.forEach(snapshot -> range.accept(snapshot.value(0)));
    }

    @Override
    public int[] links() {
        return new int[0];
    }
}
