package org.worldtube.output;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.post.internal.slice.BrickCut;
import org.worldtube.post.internal.slice.SteadyCut;
import org.worldtube.post.internal.slice.TetrahedronSlice;
import org.worldtube.post.internal.slice.TimeSpans;
import org.worldtube.support.Decimals;

/** Exact cuts of a solution at fixed times. Several threads may cut at once. */
public final class Slices {
    private final Bounds bounds;
    private final DoubleFunction<CellView> cutter;

    private Slices(Bounds bounds, DoubleFunction<CellView> cutter) {
        this.bounds = bounds;
        this.cutter = cutter;
    }

    /** Of several time slabs, one is held at a time, so cut in the order of time. A cut's cells are those of its slab. */
    public static Slices of(Solution solution) {
        Bounds bounds = solution.bounds();
        if (solution.slabs().size() > 1) {
            return new Slices(bounds, new InSlabs(solution));
        }
        if (solution.isSteady()) {
            CellView triangles = new SteadyCut(solution);
            return new Slices(bounds, _time -> triangles);
        }
        if (solution.isTensorProduct()) {
            CellView bricks = solution.cells();
            return new Slices(bounds, time -> new BrickCut(solution, bricks, time));
        }
        TimeSpans spans = new TimeSpans(solution.mesh());
        return new Slices(bounds, time -> new TetrahedronSlice(solution, spans, time));
    }

    /** Equally spaced times from the start to the end; just the end if one is asked for, and the start if φ is steady. */
    public static double[] equalTimes(Solution solution, int count) {
        Bounds bounds = solution.bounds();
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

    private static final class InSlabs implements DoubleFunction<CellView> {
        private final Solution solution;
        private final double[] times;
        private int index;
        private @Nullable Slices held;

        InSlabs(Solution solution) {
            this.solution = solution;
            times = solution.slabTimes();
        }

        @Override
        public CellView apply(double time) {
            int found = Arrays.binarySearch(times, time);
            return slab(Math.max(1, found < 0 ? -found - 1 : found) - 1).at(time);
        }

        private synchronized Slices slab(int wanted) {
            if (held == null || index != wanted) {
                index = wanted;
                held = of(solution.slabs().get(wanted));
            }
            return held;
        }
    }
}
