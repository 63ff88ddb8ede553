package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.LineWalk;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.post.internal.slice.TetrahedronSlice;
import org.worldtube.post.internal.slice.TimeSpans;
import org.worldtube.support.internal.Parallel;

/**
 * Makes the maps, a slab at a time. Every station is followed through the slab as a probe is, and triangles are bisected,
 * the worst first, until straight lines between the stations follow the maps.
 */
public final class AdaptiveMapSampler {
    /** The relative misfit that a triangle may have. The maps show its quarters, which miss a quarter as much. */
    private static final double TOLERANCE = 0.025;

    /** The shares of the solution's range, and of its size, below which a map shows nothing but error. */
    private static final double NOISE = 1e-4;

    /** Tails are followed to the tolerance of this share of a map's typical value, or to the solution's error if that is more. */
    private static final double LEAST_TAIL_SHARE = 0.2;

    /** The yardsticks are taken anew when the triangles have grown by this factor. */
    private static final double GROWTH = 1.125;

    /** A jump in the arrival, and the rim of a moving domain, are followed down to this share of the domain. */
    private static final double JUMP_WIDTH = 1.0 / 150;

    /** Rounding would spoil shorter edges. */
    private static final double SHORTEST_EDGE = 1e-8;

    /** A round bisects the triangles whose misfit is within this factor of the worst. */
    private static final double ROUND = 8;

    private static final int MOST_STATIONS_PER_SLAB = 50_000;
    private static final int MOST_STATIONS = 400_000;

    private static final int GRAIN = 64;

    private record Yardsticks(ErrorScale ofMax, ErrorScale ofDose, int triangles) {}

    private final Bounds domain;
    private final Range bounds;
    private final double threshold;
    private final double noise;
    private final double tailShare;
    private @Nullable SampleMesh network;

    /** For a whole solution, whose φ is cut off at the bounds. The threshold is infinite if there is none. */
    public AdaptiveMapSampler(Solution solution, Range bounds, double threshold) {
        this.bounds = bounds;
        this.threshold = threshold;
        domain = solution.bounds();
        tailShare =
                solution.estimate() > LEAST_TAIL_SHARE * TOLERANCE ? solution.estimate() / TOLERANCE : LEAST_TAIL_SHARE;
        noise = NOISE
                * Math.max(
                        Math.abs(solution.range().low()),
                        Math.abs(solution.range().high()));
    }

    /** Takes the next slab, and the lines through its mesh. */
    public void add(Solution slab, TimeLines lines) {
        if (network == null) {
            network = TimeLines.hasMovingWall(slab.mesh())
                    ? SampleMesh.over(domain, threshold)
                    : SampleMesh.on(TetrahedronSlice.of(slab, new TimeSpans(slab.mesh()), domain.minT()), threshold);
        }
        List<SampleNode> stations = network.stations();
        stations.forEach(station -> station.past = station.total);
        LineWalk walk = new LineWalk(slab.mesh(), lines);
        SeedPoints witnesses = new SeedPoints(slab);
        observe(witnesses.all(), slab, walk);
        int most = Math.min(MOST_STATIONS, stations.size() + MOST_STATIONS_PER_SLAB);
        int observed = 0;
        Yardsticks yardsticks = null;
        for (List<SampleTriangle> fresh = network.triangles(); !fresh.isEmpty(); ) {
            observe(stations.subList(observed, stations.size()), slab, walk);
            observed = stations.size();
            for (SampleTriangle triangle : fresh) {
                triangle.misfit = InterpolationError.of(triangle, witnesses.within(triangle));
            }
            if (yardsticks == null || network.triangles().size() > GROWTH * yardsticks.triangles()) {
                yardsticks = yardsticks(network.triangles(), slab.bounds());
            }
            fresh = observed < most ? network.bisect(worst(network.triangles(), yardsticks, slab.bounds())) : List.of();
        }
    }

    /** The maps of all slabs so far. */
    public ExposureMap chart() {
        return ExposureMap.of(network == null ? List.of() : network.triangles());
    }

    private void observe(List<SampleNode> stations, Solution slab, LineWalk walk) {
        Parallel.chunks(stations.size(), GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                SampleNode station = stations.get(index);
                station.observe(Exposure.to(walk.pieces(slab, station.x, station.y), bounds, threshold));
            }
        });
    }

    private Yardsticks yardsticks(List<SampleTriangle> triangles, Bounds slab) {
        return new Yardsticks(
                ErrorScale.of(triangles, Exposure::max, tailShare, noise).downTo(threshold, noise),
                ErrorScale.of(triangles, Exposure::dose, tailShare, noise * slab.duration()),
                triangles.size());
    }

    private List<SampleTriangle> worst(List<SampleTriangle> triangles, Yardsticks yardsticks, Bounds slab) {
        double[] misfits = new double[triangles.size()];
        double greatest = 0;
        for (int index = 0; index < misfits.length; index++) {
            InterpolationError misfit = triangles.get(index).misfit;
            double length = Math.sqrt(triangles.get(index).squaredLength()) / domain.length();
            if (length > SHORTEST_EDGE) {
                misfits[index] = Math.max(
                        yardsticks.ofMax().relative(misfit.max(), misfit.maxSize()),
                        yardsticks.ofDose().relative(misfit.dose(), misfit.doseSize()));
            }
            if (length > JUMP_WIDTH) {
                double ofJump = misfit.straddles() ? 1 : misfit.arrival() / (slab.maxT() - domain.minT());
                misfits[index] = Math.max(misfits[index], ofJump);
            }
            greatest = Math.max(greatest, misfits[index]);
        }
        List<SampleTriangle> worst = new ArrayList<>();
        for (int index = 0; index < misfits.length; index++) {
            if (misfits[index] > Math.max(TOLERANCE, Math.min(1, greatest) / ROUND)) {
                worst.add(triangles.get(index));
            }
        }
        return worst;
    }
}
