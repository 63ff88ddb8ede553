package org.worldtube.adapt.internal.slab;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.SlabSummary;
import org.worldtube.mesh.Bounds;

/**
 * The squared norm against which each slab's error counts. It is the slab's own, so that a cloud is followed however far
 * decay and diffusion thin it. But what a cloud leaves behind as it goes out through a wall is mostly error, and is not
 * worth following: that counts against a fraction of the cloud that left.
 */
public final class ReferenceNorms {
    /** What is left behind counts against a tenth of the cloud's amplitude. */
    public static final double FRACTION_LEFT_BEHIND = 1e-2;

    /** Nothing is followed below 10⁻¹⁰ of the greatest amplitude. */
    private static final double MIN_FRACTION = 1e-20;

    /** Within one slab, weights differ by at most this. More would leave its start to chance. */
    private static final double STEEPEST = 1e3;

    private final List<SlabSummary> slabs;
    private final double[] norms;

    /** The fraction of its square that φ keeps from the slab before, if none of it left. */
    private final double[] thinning;

    private final double greatestNorm;

    public ReferenceNorms(List<SlabSummary> slabs) {
        this.slabs = slabs;
        double[] densities = slabs.stream().mapToDouble(SlabSummary::density).toArray();
        double greatest = Arrays.stream(densities).max().orElseThrow();
        norms = new double[densities.length];
        thinning = new double[densities.length];
        // Before a release there is only its tail, which counts against the release itself.
        double hadNoneLeft = greatest;
        boolean begun = false;
        for (int slab = 0; slab < norms.length; slab++) {
            double kept = begun
                    ? kept(slabs.get(slab - 1).balance()) * kept(slabs.get(slab).balance())
                    : 0;
            double share = kept > 0 ? densities[slab] / densities[slab - 1] / (kept * kept) : 1;
            thinning[slab] = share < 1 ? share : 1;
            if (!begun && densities[slab] >= FRACTION_LEFT_BEHIND * greatest) {
                begun = true;
                hadNoneLeft = 0;
            }
            hadNoneLeft = Math.max(thinning[slab] * hadNoneLeft, densities[slab]);
            norms[slab] = slabs.get(slab).bounds().duration()
                    * Math.max(densities[slab], Math.max(FRACTION_LEFT_BEHIND * hadNoneLeft, MIN_FRACTION * greatest));
        }
        greatestNorm = Arrays.stream(norms).max().orElseThrow();
    }

    /** 0 if φ is 0 throughout. */
    public double squaredNorm(int slab) {
        return norms[slab];
    }

    /** What to multiply a slab's squared error by, so that slabs can be compared; that of the largest norm is 1. */
    public double weight(int slab) {
        return norms[slab] > 0 ? greatestNorm / norms[slab] : 1;
    }

    /**
     * A further weight within a slab, against time. An error is handed on at its fraction of the cloud in which it was made,
     * so where the cloud thins, the late ones count more. It leaves the norm of such a cloud as it is.
     */
    public DoubleUnaryOperator inTime(int slab) {
        double rise = -Math.log(Math.max(1 / STEEPEST, thinning[Math.min(slab + 1, thinning.length - 1)]));
        double atStart = rise > 0 ? -Math.expm1(-rise) / rise : 1;
        Bounds bounds = slabs.get(slab).bounds();
        return time -> atStart * Math.exp(rise * (time - bounds.minT()) / bounds.duration());
    }

    /** The fraction of a slab's mass that does not leave through the walls. */
    private static double kept(MassBalance balance) {
        double inside = Math.abs(balance.remaining()) + Math.abs(balance.decayed());
        return inside > 0 ? inside / (inside + Math.abs(balance.outflow())) : 0;
    }
}
