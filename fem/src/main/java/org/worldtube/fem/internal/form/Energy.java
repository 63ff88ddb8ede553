package org.worldtube.fem.internal.form;

/**
 * The squares of two norms of λ on a cell or a face.
 *
 * @param own S(λ, λ), which is also the residual tested with λ
 * @param l2 that of the mesh-dependent norm whose dual measures the L2 error
 */
public record Energy(double own, double l2) {
    public Energy plus(Energy other) {
        return new Energy(own + other.own, l2 + other.l2);
    }

    /** The square of the residual's norm in that dual, as far as the test function λ shows it. */
    public double squaredL2Error() {
        return l2 > 0 ? own * (own / l2) : 0;
    }
}
