package org.worldtube.app.report;

import java.util.Arrays;
import java.util.List;
import org.worldtube.app.vtk.Cuts;
import org.worldtube.app.vtk.Grid;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Parallel;

/** Pictures of φ and of the cut mesh at equal times. Unlike a mesh, a picture has a size that can be bounded. */
final class Film {
    static final int FRAMES = 21;
    static final int MOST_LETTERS_A_FRAME = 160_000;

    private static final int PIXELS = 480;
    private static final int MESH_PIXELS_A_PIXEL = 2;

    private Film() {}

    static List<Json> of(Solution solution) {
        Cuts cuts = new Cuts(solution);
        Bounds bounds = solution.mesh().bounds();
        Range range = solution.range();
        double[] times = Cuts.equalTimes(bounds, FRAMES);
        Json[] frames = new Json[FRAMES];
        Parallel.each(
                FRAMES,
                frame -> frames[frame] =
                        frame(cuts.at(times[frame]), bounds, range).put("t", times[frame]));
        return Arrays.asList(frames);
    }

    static Json frame(Grid cut, Bounds bounds, Range range) {
        for (int pixels = PIXELS; ; pixels = pixels * 3 / 4) {
            String phi = new Picture(bounds, pixels).ofField(cut, range);
            String mesh = new Picture(bounds, MESH_PIXELS_A_PIXEL * pixels).ofMesh(cut);
            if (phi.length() + mesh.length() <= MOST_LETTERS_A_FRAME) {
                return new Json().put("phi", phi).put("mesh", mesh);
            }
        }
    }
}
