package org.worldtube.output;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.output.internal.cut.BrickCut;
import org.worldtube.output.internal.cut.SteadyCut;
import org.worldtube.output.internal.cut.TimeSpans;
import org.worldtube.output.internal.cut.TriangleCut;
import org.worldtube.support.Decimals;

/** Exact cuts of a solution at fixed times. Several threads may cut at once. */
public final class Slices {
    private final Bounds bounds;
    private final DoubleFunction<CellView> cutter;

    private Slices(Bounds bounds, DoubleFunction<CellView> cutter) {
        this.bounds = bounds;
        this.cutter = cutter;
    }

    public static Slices of(Solution solution) {
        Bounds bounds = solution.mesh().bounds();
        if (solution.isSteady()) {
            CellView triangles = new SteadyCut(solution);
            return new Slices(bounds, _time -> triangles);
        }
        if (solution.isTensorProduct()) {
            CellView bricks = solution.cells();
            return new Slices(bounds, time -> new BrickCut(solution, bricks, time));
        }
        TimeSpans spans = new TimeSpans(solution.mesh());
        return new Slices(bounds, time -> new TriangleCut(solution, spans, time));
    }

    /** Equally spaced times from the start to the end; just the end if one is asked for, and the start if φ is steady. */
    public static double[] equalTimes(Solution solution, int count) {
        Bounds bounds = solution.mesh().bounds();
        if (solution.isSteady()) {
            return new double[] {bounds.minT()};
        }
        return IntStream.range(0, count)
                .mapToDouble(step ->
                        step == count - 1 ? bounds.maxT() : bounds.minT() + bounds.duration() * step / (count - 1))
                .toArray();
    }

    /**
     * Anticlockwise triangles, or rectangles for a tensor product, of the solution's degree. Where the cut of a tetrahedron
     * has four corners, it is two triangles in a row, which share the first one's edge from corner 2 to corner 0. A steady
     * solution has the same triangles at any time, each with the J of the whole prism above it.
     *
     * @throws BadInputException for a time outside the mesh
     */
    public CellView at(double time) {
        if (!(time >= bounds.minT() && time <= bounds.maxT())) {
            throw new BadInputException("cannot cut at t = " + Decimals.exact(time) + ": the solution runs from "
                    + Decimals.exact(bounds.minT()) + " to " + Decimals.exact(bounds.maxT()));
        }
        return cutter.apply(time);
    }
}
