package org.worldtube.app.report;

import java.util.Arrays;
import java.util.List;
import org.worldtube.app.vtk.Cuts;
import org.worldtube.app.vtk.Grid;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Parallel;

/**
 * Pictures of φ and of the cut mesh at equal times. Unlike a mesh, a picture has a size that can be bounded. Several
 * threads may offer cuts at once.
 */
public final class Film {
    private static final int FRAMES = 21;
    private static final int MOST_LETTERS_A_FRAME = 160_000;
    private static final int PIXELS = 480;
    private static final int MESH_PIXELS_A_PIXEL = 2;

    private final Solution solution;
    private final Cuts cuts;
    private final Range range;
    private final double[] times;
    private final Json[] frames = new Json[FRAMES];

    public Film(Solution solution, Cuts cuts) {
        this.solution = solution;
        this.cuts = cuts;
        range = solution.range();
        times = Cuts.equalTimes(solution.mesh().bounds(), FRAMES);
    }

    /** Draws a cut that was made anyway, if its time is one of the film's. */
    public void offer(double time, Grid cut) {
        int frame = Arrays.binarySearch(times, time);
        if (frame >= 0) {
            frames[frame] = draw(cut).put("t", time);
        }
    }

    Solution solution() {
        return solution;
    }

    List<Json> frames() {
        Parallel.each(FRAMES, frame -> {
            if (frames[frame] == null) {
                frames[frame] = draw(cuts.at(times[frame])).put("t", times[frame]);
            }
        });
        return Arrays.asList(frames);
    }

    private Json draw(Grid cut) {
        Bounds bounds = solution.mesh().bounds();
        for (int pixels = PIXELS; ; pixels = pixels * 3 / 4) {
            String phi = new Picture(bounds, pixels).ofField(cut, range);
            String mesh = new Picture(bounds, MESH_PIXELS_A_PIXEL * pixels).ofMesh(cut);
            if (phi.length() + mesh.length() <= MOST_LETTERS_A_FRAME) {
                return new Json().putUrl("phi", phi).putUrl("mesh", mesh);
            }
        }
    }
}
