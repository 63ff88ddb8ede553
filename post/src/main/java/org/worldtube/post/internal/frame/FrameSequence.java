package org.worldtube.post.internal.frame;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.internal.slice.PlaneField;
import org.worldtube.post.internal.slice.Slicer;
import org.worldtube.support.internal.Parallel;

/**
 * The frames of a solution: its slices, limited to the bounds, and at the start the initial state as given.
 *
 * @param problem empty for the exact slices
 */
public record FrameSequence(Optional<Problem> problem, Solution solution, Range bounds) {
    /** Takes a frame, its slice and the mesh of its slab. Several threads call it at once. */
    @FunctionalInterface
    public interface FrameConsumer {
        void visit(int index, CellView frame, CellView slice, Mesh slab);
    }

    /** At ascending times, a slab at a time. Where two slabs meet, the frame is the earlier one's. */
    public void forEach(double[] times, FrameConsumer visitor) {
        List<Solution> slabs = solution.slabs();
        double[] slabTimes = solution.slabTimes();
        int done = 0;
        for (int next = 0; next < slabs.size() && done < times.length; next++) {
            int first = done;
            while (done < times.length && (times[done] <= slabTimes[next + 1] || next == slabs.size() - 1)) {
                done++;
            }
            if (done > first) {
                Solution slab = slabs.get(next);
                Slicer slicer = Slicer.of(slab);
                Parallel.each(done - first, step -> {
                    double time = times[first + step];
                    PlaneField slice = slicer.at(time);
                    visitor.visit(first + step, shown(slice, slab.mesh()), slice, slab.mesh());
                });
            }
        }
    }

    private CellView shown(PlaneField slice, Mesh slab) {
        if (problem.isEmpty()) {
            return slice;
        }
        WeightedSlice frame = new WeightedSlice(problem.get(), slab, slice);
        return slice.time() == solution.bounds().minT() && !solution.isSteady()
                ? frame.asGivenWithin(bounds)
                : frame.within(bounds);
    }
}
