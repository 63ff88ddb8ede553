package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.post.internal.series.ErrorBars;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.post.internal.series.TimePolynomial;
import org.worldtube.post.internal.slice.TetrahedronSlice;
import org.worldtube.post.internal.slice.TimeSpans;
import org.worldtube.support.internal.Parallel;

/**
 * Samples the maps adaptively, a slab at a time. Each node is evaluated like a probe, and triangles are bisected, the
 * worst first, until linear interpolation meets the tolerance.
 */
public final class AdaptiveMapSampler {
    /**
     * The relative interpolation error that a triangle may have. The maps show its quarters, whose error is a quarter
     * of that.
     */
    private static final double TOLERANCE = 0.025;

    /** The fraction of max |φ| below which a map shows only discretisation error. */
    private static final double NOISE = 1e-4;

    /** Tails are resolved down to this fraction of a map's typical value, or to the solution's error if that is more. */
    private static final double MIN_TAIL_FRACTION = 0.2;

    /** The error scales are taken anew when the triangles have grown by this factor. */
    private static final double GROWTH = 1.125;

    /** A jump in the arrival, and a moving boundary, are resolved down to this fraction of the domain. */
    private static final double JUMP_WIDTH = 1.0 / 150;

    /** Rounding would spoil shorter edges. */
    private static final double SHORTEST_EDGE = 1e-8;

    /** A round bisects the triangles whose interpolation error is within this factor of the worst. */
    private static final double ROUND = 8;

    private static final int MAX_NODES_PER_SLAB = 50_000;
    private static final int MAX_NODES = 400_000;

    private static final int GRAIN = 64;

    private record ErrorScales(ErrorScale ofMax, ErrorScale ofDose, int triangles) {}

    private final Bounds domain;
    private final Range bounds;
    private final double threshold;
    private final double errorPerGap;
    private final double noise;
    private final double tailFraction;
    private @Nullable SampleMesh sampleMesh;
    private double[] cellErrors = {};

    /**
     * For a whole solution, whose φ is cut off at the bounds. The threshold is infinite if there is none.
     *
     * @param errorPerGap its error over its difference from a solution of another degree
     */
    public AdaptiveMapSampler(Solution solution, Range bounds, double threshold, double errorPerGap) {
        this.errorPerGap = errorPerGap;
        this.bounds = bounds;
        this.threshold = threshold;
        domain = solution.bounds();
        tailFraction = solution.estimate() > MIN_TAIL_FRACTION * TOLERANCE
                ? solution.estimate() / TOLERANCE
                : MIN_TAIL_FRACTION;
        noise = NOISE
                * Math.max(
                        Math.abs(solution.range().low()),
                        Math.abs(solution.range().high()));
    }

    /** Takes the next slab, that of another degree if there is one, and the lines through their mesh. */
    public void add(Solution slab, Optional<Solution> other, TimeLines lines) {
        cellErrors = new double[slab.mesh().cellCount()];
        other.ifPresent(second -> Parallel.chunks(
                cellErrors.length,
                GRAIN,
                (from, to) -> IntStream.range(from, to)
                        .forEach(cell -> cellErrors[cell] = errorPerGap * ErrorBars.gapIn(cell, slab, second))));
        if (sampleMesh == null) {
            sampleMesh = TimeLines.hasMovingBoundary(slab.mesh())
                    ? SampleMesh.over(domain, threshold)
                    : SampleMesh.on(TetrahedronSlice.of(slab, new TimeSpans(slab.mesh()), domain.minT()), threshold);
        }
        List<SampleNode> nodes = sampleMesh.nodes();
        nodes.forEach(node -> node.past = node.total);
        SeedPoints seeds = new SeedPoints(slab);
        observe(seeds.all(), slab, lines);
        int limit = Math.min(MAX_NODES, nodes.size() + MAX_NODES_PER_SLAB);
        int evaluated = 0;
        ErrorScales scales = null;
        for (List<SampleTriangle> fresh = sampleMesh.triangles(); !fresh.isEmpty(); ) {
            observe(nodes.subList(evaluated, nodes.size()), slab, lines);
            evaluated = nodes.size();
            for (SampleTriangle triangle : fresh) {
                triangle.error = InterpolationError.of(triangle, seeds.within(triangle));
            }
            if (scales == null || sampleMesh.triangles().size() > GROWTH * scales.triangles()) {
                scales = scales(sampleMesh.triangles(), slab.bounds());
            }
            fresh = evaluated < limit
                    ? sampleMesh.bisect(worst(sampleMesh.triangles(), scales, slab.bounds()))
                    : List.of();
        }
    }

    /** The maps of all slabs so far. */
    public ExposureMap maps() {
        return ExposureMap.of(sampleMesh == null ? List.of() : sampleMesh.triangles());
    }

    private void observe(List<SampleNode> nodes, Solution slab, TimeLines lines) {
        Parallel.chunks(nodes.size(), GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                SampleNode node = nodes.get(index);
                List<TimePolynomial> pieces = lines.pieces(slab, node.x, node.y);
                node.observe(Exposure.to(pieces, bounds, threshold).with(pieces, cellErrors));
            }
        });
    }

    private ErrorScales scales(List<SampleTriangle> triangles, Bounds slab) {
        return new ErrorScales(
                ErrorScale.of(triangles, Exposure::max, tailFraction, noise).downTo(threshold, noise),
                ErrorScale.of(triangles, Exposure::dose, tailFraction, noise * slab.duration()),
                triangles.size());
    }

    private List<SampleTriangle> worst(List<SampleTriangle> triangles, ErrorScales scales, Bounds slab) {
        double[] errors = new double[triangles.size()];
        double maximum = 0;
        for (int index = 0; index < errors.length; index++) {
            InterpolationError error = triangles.get(index).error;
            double length = Math.sqrt(triangles.get(index).squaredLength()) / domain.length();
            if (length > SHORTEST_EDGE) {
                errors[index] = Math.max(
                        scales.ofMax().relative(error.max(), error.maxSize()),
                        scales.ofDose().relative(error.dose(), error.doseSize()));
            }
            if (length > JUMP_WIDTH) {
                double ofJump = error.straddles() ? 1 : error.arrival() / (slab.maxT() - domain.minT());
                errors[index] = Math.max(errors[index], ofJump);
            }
            maximum = Math.max(maximum, errors[index]);
        }
        List<SampleTriangle> worst = new ArrayList<>();
        for (int index = 0; index < errors.length; index++) {
            if (errors[index] > Math.max(TOLERANCE, Math.min(1, maximum) / ROUND)) {
                worst.add(triangles.get(index));
            }
        }
        return worst;
    }
}
