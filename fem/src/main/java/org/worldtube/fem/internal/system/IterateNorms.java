package org.worldtube.fem.internal.system;

/** What a {@link StoppingCriterion} must know of an iterate that holds λ and then φ. All of it is in {@code Scales}. */
public interface IterateNorms {
    /** The L2 norm of its φ. */
    double ofPhi(double[] iterate);

    /** √(2J) */
    double energy(double[] iterate, double[] residual, double[] load);

    /** The ratio of the L2 estimate to that. */
    double l2PerEnergy(double[] iterate);
}
