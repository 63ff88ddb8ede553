package org.worldtube.post.internal.slice;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Ascending;

/** Slices a solution of any kind at fixed times. Several threads may slice at once. */
public final class Slicer {
    private final Bounds bounds;
    private final DoubleFunction<PlaneField> sliceAt;

    private Slicer(Bounds bounds, DoubleFunction<PlaneField> sliceAt) {
        this.bounds = bounds;
        this.sliceAt = sliceAt;
    }

    public static Slicer of(Solution solution) {
        Bounds bounds = solution.bounds();
        if (solution.slabs().size() > 1) {
            return new Slicer(bounds, new SlabSlicer(solution));
        }
        if (solution.isSteady()) {
            PlaneField triangles = SteadySlice.of(solution);
            return new Slicer(bounds, _time -> triangles);
        }
        if (solution.isTensorProduct()) {
            CellView bricks = solution.cells();
            return new Slicer(bounds, time -> BrickSlice.of(solution, bricks, time));
        }
        TimeSpans spans = new TimeSpans(solution.mesh());
        return new Slicer(bounds, time -> TetrahedronSlice.of(solution, spans, time));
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

    public PlaneField at(double time) {
        if (!(time >= bounds.minT() && time <= bounds.maxT())) {
            throw new BadInputException("cannot cut at t = " + Decimals.exact(time) + ": the solution runs from "
                    + Decimals.exact(bounds.minT()) + " to " + Decimals.exact(bounds.maxT()));
        }
        return sliceAt.apply(time);
    }

    /** Holds one slab at a time. */
    private static final class SlabSlicer implements DoubleFunction<PlaneField> {
        private final Solution solution;
        private final double[] times;
        private int index;
        private @Nullable Slicer held;

        SlabSlicer(Solution solution) {
            this.solution = solution;
            times = solution.slabTimes();
        }

        @Override
        public PlaneField apply(double time) {
            return slab(Math.max(1, Ascending.ceiling(times, time)) - 1).at(time);
        }

        private synchronized Slicer slab(int wanted) {
            if (held == null || index != wanted) {
                index = wanted;
                held = of(solution.slabs().get(wanted));
            }
            return held;
        }
    }
}
