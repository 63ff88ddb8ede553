package org.worldtube.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.vtk.PvdFile;
import org.worldtube.output.internal.vtk.VtuFile;
import org.worldtube.post.internal.frame.WeightedSlice;
import org.worldtube.post.internal.slice.PlaneField;
import org.worldtube.post.internal.slice.Slicer;
import org.worldtube.support.internal.Parallel;

/**
 * A solution at fixed times, as it is shown. A frame is one of the {@link Slices}, brought within bounds with its mass
 * unchanged; that of the start has the initial state as given. Either may quarter some of the cut's cells.
 */
public final class Frames {
    /** Takes the frame of one of the times, and the cut that it was made from or is. Several threads call it at once. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int index, CellView frame, CellView cut);
    }

    /** Empty for the exact slices. */
    private final Optional<Problem> problem;

    private final Solution solution;
    private final Range bounds;

    private Frames(Optional<Problem> problem, Solution solution, Range bounds) {
        this.problem = problem;
        this.solution = solution;
        this.bounds = bounds;
    }

    /** Those of a problem's solution. Either bound may be infinite. */
    public static Frames of(Problem problem, Solution solution, Range bounds) {
        return new Frames(Optional.of(problem), solution, bounds);
    }

    /** Throws {@link org.worldtube.mesh.BadInputException} if someone else's file has the name of one of so many frames. */
    public static void requireFree(OutputFolder folder, int count) {
        if (count > 0) {
            folder.requireFree(OwnFile.FRAME_LIST.path());
        }
        for (int frame = 0; frame < count; frame++) {
            folder.requireFree(OwnFile.FRAME.path(frame));
        }
    }

    /** The slices themselves, at the start too. */
    static Frames exact(Solution solution) {
        return new Frames(Optional.empty(), solution, Questions.DEFAULT.bounds());
    }

    /**
     * Visits the frames at ascending times, a slab at a time. Where two slabs meet, the frame is the earlier one's.
     *
     * @throws org.worldtube.mesh.BadInputException for a time outside the solution
     */
    public void forEach(double[] times, Visitor visitor) {
        forEachInSlab(times, _slab -> visitor);
    }

    /** Writes so many frames at equal times, and their list. A steady solution gets none. */
    public void writeTo(OutputFolder folder, int count) {
        writeTo(folder, count, Georeference.NONE);
    }

    /** The same, with each frame's date and the projection. */
    public void writeTo(OutputFolder folder, int count, Georeference georeference) {
        if (count == 0 || solution.isSteady()) {
            return;
        }
        double[] times = Slices.equalTimes(solution, count);
        forEachInSlab(
                times,
                slab -> (index, frame, _cut) -> folder.write(
                        pathOf(OwnFile.FRAME.path(index)),
                        new VtuFile(frame).withRegions(slab).withPlaceAndTime(georeference, times[index])::writeTo));
        PvdFile list = new PvdFile();
        for (int frame = 0; frame < count; frame++) {
            list.add(
                    times[frame],
                    georeference.date(times[frame]),
                    pathOf(OwnFile.FRAME.path(frame)).replace("species/", ""));
        }
        folder.writeText(pathOf(OwnFile.FRAME_LIST.path()), list.text());
    }

    private String pathOf(String path) {
        return problem.map(species -> OutputFolder.pathOf(species, path)).orElse(path);
    }

    private void forEachInSlab(double[] times, Function<Mesh, Visitor> visitors) {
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
                Visitor visitor = visitors.apply(slab.mesh());
                Parallel.each(done - first, step -> {
                    PlaneField slice = slicer.at(times[first + step]);
                    visitor.visit(first + step, shown(slice, slab.mesh()), slice);
                });
            }
        }
    }

    private CellView shown(PlaneField slice, Mesh slab) {
        if (problem.isEmpty()) {
            return slice;
        }
        WeightedSlice frame = new WeightedSlice(problem.get(), slab, slice);
        boolean atStart = slice.time() == solution.bounds().minT() && !solution.isSteady();
        return atStart ? frame.asGivenWithin(bounds) : frame.within(bounds);
    }
}
