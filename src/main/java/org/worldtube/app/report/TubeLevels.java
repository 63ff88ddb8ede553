package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Json;
import org.worldtube.output.MapGrid;
import org.worldtube.output.Slices;
import org.worldtube.post.plot.FrameTimes;

/**
 * The tubes of the levels before the last. Each is packed while its solution is at hand, so that none has to be kept. Once
 * they outgrow their room in the page, the level goes whose neighbours are nearest in size.
 */
public final class TubeLevels {
    private static final int CHARS = 800_000;
    private static final int TRIANGLES = 12_000;
    private static final int SLICE_CELLS = 2500;

    private record PackedLevel(int level, int dofs, Map<String, Object> view, int chars) {}

    private final List<PackedLevel> levels = new ArrayList<>();
    /** Every level's mesh is cut halfway through what happens on the first. */
    private double time;

    /** Takes a level that another is about to follow. */
    public void add(Case study, Level level) {
        if (!study.output().report() || level.solution().isSteady()) {
            return;
        }
        Solution solution = level.solution();
        Georeference earth = MapGrid.coordinates(study.georeference(), solution.bounds());
        if (levels.isEmpty()) {
            time = FrameTimes.of(solution, 3)[1];
        }
        Map<String, Object> view = Map.of(
                "level", level.index(),
                "tube", PackedIsosurface.of(AnimationFrames.sketch(study, level, TRIANGLES), earth),
                "t", time,
                "mesh", PackedSurface.outlines(Slices.of(solution).at(time), earth, SLICE_CELLS));
        levels.add(new PackedLevel(
                level.index(), level.dofs(), view, Json.forScript(view).length()));
        while (levels.size() > 2 && levels.stream().mapToInt(PackedLevel::chars).sum() > CHARS) {
            int closest = IntStream.range(1, levels.size() - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            at -> (double) levels.get(at + 1).dofs()
                                    / levels.get(at - 1).dofs()))
                    .orElseThrow();
            levels.remove(closest);
        }
    }

    List<Map<String, Object>> before(Level last) {
        return levels.stream()
                .filter(packed -> packed.level() < last.index())
                .map(PackedLevel::view)
                .toList();
    }
}
