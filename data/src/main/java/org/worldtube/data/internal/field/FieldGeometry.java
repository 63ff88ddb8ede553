package org.worldtube.data.internal.field;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.worldtube.mesh.Bounds;

/** Nodes in the plane of a case, and how to interpolate between them. Beyond them, the nearest value holds. */
public interface FieldGeometry {
    int nodeCount();

    /** Fills in the nodes and the weights. */
    void locate(double x, double y, Stencil stencil);

    /** Whether a point lies among the nodes, or no farther out than so many of the cells there. */
    boolean reaches(double x, double y, double cells);

    /** The minimum and maximum in each of its blocks, in turn, from which {@link #enclose} works. */
    double[] summary(double[] values);

    /** Adds bounds on all that the snapshots are in a box. They converge as the box shrinks. */
    void enclose(Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range);

    /** Pairs of neighbouring nodes. */
    int[] links();
}
