package org.worldtube.fem;

import org.worldtube.mesh.internal.Internal;

/** A symmetric tensor of diffusion in the plane. */
public record DiffusionTensor(double xx, double xy, double yy) {
    /**
     * This plus Scheidegger's dispersion in the velocity v = (x, y): (αL v vᵀ + αT (|v|² I − v vᵀ)) / |v|.
     *
     * @param along αL / |v|
     * @param across αT / |v|
     */
    @Internal
    public DiffusionTensor plusDispersion(double along, double across, double x, double y) {
        return new DiffusionTensor(
                xx + (along * x * x + across * y * y),
                xy + (along - across) * x * y,
                yy + (along * y * y + across * x * x));
    }

    /** The mean over all directions: half the trace. */
    public double mean() {
        return (xx + yy) / 2;
    }

    /** gᵀ K g for the vector g = (x, y). */
    public double quadraticForm(double x, double y) {
        return xx * x * x + 2 * xy * x * y + yy * y * y;
    }
}
