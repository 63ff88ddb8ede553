package org.worldtube.fem.internal.check;

import java.util.Arrays;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.slab.TimeCut;

/** How far a solution lies from an enriched one on its mesh, in each of some equal spans of time. */
public final class DistanceInTime {
    private DistanceInTime() {}

    /** The norm is the enriched solution's. A cell's part is spread evenly over the time that it spans. */
    public static SquaredDistance[] between(Solution solution, Solution richer, int spans) {
        NodalField phi = ((NodalSolution) richer).phi();
        double[] distances = inSpans(phi.subtractedFrom(solution), spans);
        double[] norms = inSpans(phi, spans);
        SquaredDistance[] parts = new SquaredDistance[spans];
        Arrays.setAll(parts, span -> new SquaredDistance(distances[span], norms[span]));
        return parts;
    }

    private static double[] inSpans(NodalField field, int spans) {
        MeshArrays mesh = field.space().mesh().arrays();
        Bounds bounds = field.space().mesh().bounds();
        double[] squares = field.squaredNormByCell();
        double[] sums = new double[spans];
        for (int cell = 0; cell < squares.length; cell++) {
            double from = (TimeCut.earliest(mesh, cell) - bounds.minT()) / bounds.duration() * spans;
            double to = (TimeCut.latest(mesh, cell) - bounds.minT()) / bounds.duration() * spans;
            for (int span = (int) from; span < Math.min(to, spans); span++) {
                sums[span] += squares[cell] * (Math.min(to, span + 1) - Math.max(from, span)) / (to - from);
            }
        }
        return sums;
    }
}
