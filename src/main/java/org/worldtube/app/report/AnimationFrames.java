package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Frames;
import org.worldtube.output.MapGrid;
import org.worldtube.output.ProbeAnswer;
import org.worldtube.output.Slices;
import org.worldtube.post.plot.Extent;
import org.worldtube.post.plot.FrameTimes;
import org.worldtube.post.plot.Isosurface;
import org.worldtube.post.plot.PlumeExtent;

/** The frames of the map and the isosurface through them, with the time and the part of the domain to show first. */
final class AnimationFrames {
    private static final int FRAMES = 24;
    private static final int SKETCH_FRAMES = 6;
    /** The peaks of so many probes get frames of their own. */
    private static final int MAX_PEAKS = 3;
    /** For all frames together. A steady solution has one, and a browser redraws it at each zoom. */
    private static final int CHARS = 2_200_000;

    private static final int MAX_CHARS_PER_FRAME = 800_000;
    /** The initial state is drawn finer than the mesh, and gets the characters of so many frames. */
    private static final int START_WEIGHT = 3;
    /** A frame with less than these fractions of the maximum mass and norm holds no plume. */
    private static final double MIN_MASS = 0.02;

    private static final double MIN_NORM = 0.05;

    private record PackedFrame(double time, PlumeExtent plume, Map<String, Object> surface) {}

    private final Case study;
    private final Solution solution;
    private final Georeference earth;
    private final List<ProbeAnswer> highest;
    private final List<PackedFrame> frames;
    private final List<PackedFrame> withPlume;

    /** {@code highest} lists the probes that the page shows, the highest peak first. */
    AnimationFrames(Case study, Solution solution, List<ProbeAnswer> highest) {
        this(
                study,
                solution,
                highest,
                own -> own.packAt(
                        solution.isSteady() ? new double[] {solution.bounds().minT()} : own.times()));
    }

    private AnimationFrames(
            Case study,
            Solution solution,
            List<ProbeAnswer> highest,
            Function<AnimationFrames, List<PackedFrame>> making) {
        this.study = study;
        this.solution = solution;
        this.highest = highest;
        earth = MapGrid.coordinates(study.georeference(), solution.bounds());
        frames = making.apply(this);
        double mass =
                frames.stream().mapToDouble(frame -> frame.plume().mass()).max().orElseThrow();
        double norm =
                frames.stream().mapToDouble(frame -> frame.plume().norm()).max().orElseThrow();
        withPlume = frames.stream()
                .filter(frame ->
                        frame.plume().mass() >= MIN_MASS * mass || frame.plume().norm() >= MIN_NORM * norm)
                .toList();
    }

    /** The tube of a level that gets no frames. A few slices tell where its plume is. */
    static Isosurface sketch(Case study, Level level, int triangles) {
        Solution solution = level.solution();
        Slices slices = Slices.of(solution);
        Range range = solution.range();
        AnimationFrames few = new AnimationFrames(
                study,
                solution,
                List.of(),
                _own -> Arrays.stream(FrameTimes.of(solution, SKETCH_FRAMES))
                        .mapToObj(time -> new PackedFrame(time, PlumeExtent.in(slices.at(time), range), Map.of()))
                        .toList());
        return Isosurface.of(solution, level.row().cells(), few.edge(), few.view(), triangles);
    }

    /** The extents in x, y and t of the plume and the probes. */
    private List<Extent> view() {
        Extent xs = new Extent();
        Extent ys = new Extent();
        for (PackedFrame frame : withPlume) {
            xs.include(frame.plume().xs());
            ys.include(frame.plume().ys());
        }
        for (ProbeAnswer answer : highest) {
            xs.include(answer.probe().x());
            ys.include(answer.probe().y());
        }
        return List.of(xs, ys, span());
    }

    /** For a solution of so many cells. */
    Map<String, Object> data(int cells) {
        List<Extent> view = view();
        Map<String, Object> data = new HashMap<>();
        data.put("frames", described());
        data.put("opening", frames.indexOf(opening()));
        data.put("focus", Extent.box(view.get(0), view.get(1), earth));
        data.put("span", view.get(2).ends());
        if (!solution.isSteady()) {
            Isosurface tube = Isosurface.of(solution, cells, edge(), view);
            data.put("tube", PackedIsosurface.of(tube, earth));
            data.put("wallsMove", Isosurface.hasMovingBoundary(study.mesh()));
        }
        return data;
    }

    private double[] times() {
        DoubleStream peaks = highest.stream().limit(MAX_PEAKS).mapToDouble(ProbeAnswer::peakTime);
        return DoubleStream.concat(Arrays.stream(FrameTimes.of(solution, FRAMES)), peaks)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
    }

    private List<PackedFrame> packAt(double[] times) {
        int chars = Math.min(MAX_CHARS_PER_FRAME, CHARS / times.length);
        Range range = solution.range();
        Range bounds = study.output().questions().bounds();
        PackedFrame[] packedFrames = new PackedFrame[times.length];
        Frames.of(study.problem(), solution, bounds).forEach(times, (index, frame, slice) -> {
            boolean isGiven = index == 0 && !solution.isSteady();
            Map<String, Object> packed = frame.equals(slice)
                    ? PackedSurface.withMesh(frame, earth, chars)
                    : PackedSurface.ofSubcells(frame, slice, earth, isGiven ? START_WEIGHT * chars : chars);
            if (isGiven) {
                // Polynomials overshoot at a jump of the initial state.
                packed.put("bounds", PackedSurface.range(frame).ends());
            }
            packedFrames[index] = new PackedFrame(times[index], PlumeExtent.in(frame, range), packed);
        });
        return List.of(packedFrames);
    }

    /** The highest peak at a probe, unless the plume misses them all; then halfway through what happens. */
    private PackedFrame opening() {
        return withPlume.stream()
                .filter(frame ->
                        !highest.isEmpty() && frame.time() == highest.get(0).peakTime())
                .filter(frame -> frame.time() > solution.bounds().minT())
                .findFirst()
                .orElse(withPlume.get(withPlume.size() / 2));
    }

    /** While there is a plume, and up to the frames before and after unless those are far off. */
    private Extent span() {
        PackedFrame first = withPlume.get(0);
        PackedFrame last = withPlume.get(withPlume.size() - 1);
        double reach = (last.time() - first.time()) / 4;
        double before = frames.get(Math.max(0, frames.indexOf(first) - 1)).time();
        double after = frames.get(Math.min(frames.size() - 1, frames.indexOf(last) + 1))
                .time();
        return reach == 0
                ? Extent.of(before, after)
                : Extent.of(Math.max(before, first.time() - reach), Math.min(after, last.time() + reach));
    }

    private DoubleUnaryOperator edge() {
        double[] times = withPlume.stream().mapToDouble(PackedFrame::time).toArray();
        return time -> edgeAt(times, time);
    }

    /** Linear between the frames that hold a plume, and constant beyond them. */
    private double edgeAt(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        int next = Math.min(times.length - 1, found < 0 ? -found - 1 : found);
        int before = Math.max(0, next - 1);
        double fraction = next == before ? 0 : Math.min(1, (time - times[before]) / (times[next] - times[before]));
        return (1 - fraction) * withPlume.get(before).plume().edge()
                + fraction * withPlume.get(next).plume().edge();
    }

    private List<Map<String, Object>> described() {
        PackedVelocity velocity = new PackedVelocity(study.problem(), study.mesh(), earth);
        Bounds bounds = solution.bounds();
        Extent xs = Extent.of(bounds.minX(), bounds.maxX());
        Extent ys = Extent.of(bounds.minY(), bounds.maxY());
        List<Map<String, Object>> described = new ArrayList<>();
        for (PackedFrame frame : frames) {
            PlumeExtent plume = frame.plume();
            List<Map<String, Object>> velocities = new ArrayList<>();
            // A second grid for whoever zooms in on a small plume.
            if (plume.xs().size() < xs.size() / 4 && plume.ys().size() < ys.size() / 4) {
                velocities.add(velocity.over(plume.xs().tripled(), plume.ys().tripled(), frame.time()));
            }
            velocities.add(velocity.over(xs, ys, frame.time()));
            described.add(Map.of(
                    "t",
                    frame.time(),
                    "surface",
                    frame.surface(),
                    "winds",
                    velocities,
                    "edge",
                    plume.edge(),
                    "focus",
                    Extent.box(plume.xs(), plume.ys(), earth),
                    "holdsCloud",
                    withPlume.contains(frame)));
        }
        return described;
    }
}
