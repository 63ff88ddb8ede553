package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.output.Slices;
import org.worldtube.support.Threads;

/** Pictures of φ and of the cut mesh at equal times. Unlike a mesh, a picture has a size that can be bounded. */
final class Film {
    private static final int FRAMES = 21;
    private static final int MOST_LETTERS_PER_FRAME = 160_000;
    private static final int PIXELS = 480;
    private static final int MESH_PIXELS_PER_PIXEL = 2;

    private Film() {}

    static List<Map<String, ?>> of(Solution solution) {
        Bounds bounds = solution.mesh().bounds();
        Range range = solution.range();
        Slices slices = Slices.of(solution);
        double[] times = Slices.equalTimes(solution, FRAMES);
        List<Map<String, ?>> frames = new ArrayList<>(Collections.nCopies(times.length, Map.of()));
        Threads.forEach(
                times.length, frame -> frames.set(frame, draw(slices.at(times[frame]), times[frame], bounds, range)));
        return frames;
    }

    private static Map<String, ?> draw(CellView cut, double time, Bounds bounds, Range range) {
        for (int pixels = PIXELS; ; pixels = pixels * 3 / 4) {
            String phi = new Picture(bounds, pixels).ofField(cut, range);
            String mesh = new Picture(bounds, MESH_PIXELS_PER_PIXEL * pixels).ofMesh(cut);
            if (phi.length() + mesh.length() <= MOST_LETTERS_PER_FRAME) {
                return Map.of("phi", phi, "mesh", mesh, "t", time);
            }
        }
    }
}
