package org.worldtube.post.internal.slice;

import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.slab.TimeCut;

/** The first and last time of every cell. */
public final class TimeSpans {
    private static final double ROUNDING = 1e-12;

    private final double[] first;
    private final double[] last;
    private final double end;
    private final double slack;

    public TimeSpans(Mesh mesh) {
        first = new double[mesh.cellCount()];
        last = new double[first.length];
        for (int cell = 0; cell < first.length; cell++) {
            first[cell] = TimeCut.earliest(mesh.arrays(), cell);
            last[cell] = TimeCut.latest(mesh.arrays(), cell);
        }
        Bounds bounds = mesh.bounds();
        end = bounds.maxT();
        slack = ROUNDING * bounds.duration() + 4 * Math.ulp(Math.abs(end) + Math.abs(bounds.minT()));
    }

    /** How far a time lies after a plane's; 0 if only rounding parts them, so that no slice leaves slivers. */
    double after(double time, double plane) {
        return Math.abs(time - plane) <= slack ? 0 : time - plane;
    }

    /** The cells that cover a plane once: of two with a face in it the later one, except at the end. */
    int[] cellsAt(double plane) {
        boolean atEnd = after(end, plane) == 0;
        IntStream.Builder cells = IntStream.builder();
        for (int cell = 0; cell < first.length; cell++) {
            if (atEnd ? plane - last[cell] <= slack : first[cell] - plane <= slack && last[cell] - plane > slack) {
                cells.add(cell);
            }
        }
        return cells.build().toArray();
    }
}
