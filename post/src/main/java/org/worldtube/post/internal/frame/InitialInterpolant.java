package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;

/** Interpolates the initial state, with its releases, on adaptively quartered subcells. */
final class InitialInterpolant {
    /** The fraction of the state's range that a subcell's polynomial may miss. */
    private static final double TOLERANCE = 2e-3;

    /** A jump never meets the tolerance, and is resolved to an eighth of its cell. */
    private static final int MAX_DEPTH = 3;

    /** A release is cut off at so many radii, where it is 10⁻⁸ of its peak. */
    private static final double CUTOFF = 6;

    private static final class ReleaseKernel {
        private final Release release;
        private final double radius;
        /** The integral of the shape over the domain. All of a release's mass enters, also beside a boundary. */
        private double inside;

        ReleaseKernel(Release release, double radius) {
            this.release = release;
            this.radius = radius;
        }

        double at(double x, double y) {
            return inside > 0 ? release.mass() / inside * shape(x, y) : 0;
        }

        double shape(double x, double y) {
            double alongX = (x - release.x()) / radius;
            double alongY = (y - release.y()) / radius;
            double square = alongX * alongX + alongY * alongY;
            return square < CUTOFF * CUTOFF ? Math.exp(-square / 2) : 0;
        }

        void integrateOver(Subcell subcell) {
            for (BernsteinBasis.RulePoint at : subcell.basis().rule()) {
                inside += subcell.jacobian()
                        * at.weight()
                        * shape(subcell.at(at.u(), at.v(), 0), subcell.at(at.u(), at.v(), 1));
            }
        }
    }

    /** A subcell and the kernels that reach it, so that its cost does not grow with the number of releases elsewhere. */
    private record NearKernels(Subcell subcell, List<ReleaseKernel> near) {}

    private final WeightedSlice slice;
    private final double start;
    private final List<ReleaseKernel> kernels = new ArrayList<>();

    InitialInterpolant(WeightedSlice slice, Problem problem, Bounds domain) {
        this.slice = slice;
        start = domain.minT();
        for (Release release : problem.releases().values()) {
            if (release.mass() != 0 && release.time().orElse(start) == start) {
                kernels.add(new ReleaseKernel(release, release.radiusIn(domain)));
            }
        }
    }

    /** Call it once. */
    List<Subcell> on(List<Subcell> cells) {
        List<NearKernels> fine = new ArrayList<>();
        cells.forEach(cell -> resolveKernels(cell, kernels, fine));
        fine.replaceAll(patch -> new NearKernels(given(patch.subcell(), patch.near()), patch.near()));
        Range range = Subcell.rangeOf(fine.stream().map(NearKernels::subcell).toList());
        double size = Math.max(range.high() - range.low(), TOLERANCE * Math.abs(range.high()));
        List<Subcell> subcells = new ArrayList<>();
        fine.forEach(patch -> refine(patch.subcell(), patch.near(), TOLERANCE * size, MAX_DEPTH, subcells));
        return subcells;
    }

    private static void resolveKernels(Subcell subcell, List<ReleaseKernel> candidates, List<NearKernels> patches) {
        List<ReleaseKernel> near = candidates.stream()
                .filter(kernel -> subcell.distanceTo(kernel.release.x(), kernel.release.y()) < CUTOFF * kernel.radius)
                .toList();
        if (near.stream().anyMatch(kernel -> subcell.length() > kernel.radius)) {
            subcell.quarters().forEach(quarter -> resolveKernels(quarter, near, patches));
        } else {
            near.forEach(kernel -> kernel.integrateOver(subcell));
            patches.add(new NearKernels(subcell, near));
        }
    }

    private void refine(
            Subcell subcell, List<ReleaseKernel> near, double tolerance, int quarterings, List<Subcell> subcells) {
        List<Subcell> quarters = new ArrayList<>();
        double error = 0;
        for (Subcell interpolated : quarterings > 0 ? subcell.quarters() : List.<Subcell>of()) {
            Subcell quarter = given(interpolated, near);
            quarters.add(quarter);
            for (int node = 0; node < quarter.values().length; node++) {
                error = Math.max(
                        error, Math.abs(quarter.values()[node] - interpolated.values()[node]));
            }
        }
        if (error > tolerance) {
            quarters.forEach(quarter -> refine(quarter, near, tolerance, quarterings - 1, subcells));
        } else {
            subcells.add(subcell);
        }
    }

    /** No solve reads the data on an edge, so it may be undefined there; such a node keeps the value that it has. */
    private Subcell given(Subcell subcell, List<ReleaseKernel> near) {
        Problem problem = slice.problemIn(subcell);
        Field initial = problem.initial();
        double[] values = new double[subcell.values().length];
        for (int node = 0; node < values.length; node++) {
            double x = subcell.atNode(node, 0);
            double y = subcell.atNode(node, 1);
            double released = 0;
            for (ReleaseKernel kernel : near) {
                released += kernel.at(x, y);
            }
            double value = initial.atOrNaN(x, y, start);
            if (released != 0) {
                value += released / problem.at(x, y, start).orNaN().storage();
            }
            values[node] = Double.isFinite(value) ? value : subcell.values()[node];
        }
        return subcell.with(values);
    }
}
