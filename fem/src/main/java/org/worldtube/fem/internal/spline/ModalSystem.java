package org.worldtube.fem.internal.spline;

import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/**
 * The system with σ eliminated, in the modes of each {@link Axis}. There M is the identity and S is diagonal: the fast
 * diagonalisation of Lynch, Rice and Thomas (1964). The one null mode of S is dropped.
 */
final class ModalSystem {
    private final Box box;
    private final List<BandMatrix> transport;
    private final List<BandMatrix> transposedTransport;
    private final List<BandMatrix> remainders;
    /** The diagonal of S. */
    private final double[] spectrum;

    ModalSystem(Box box) {
        this.box = box;
        List<Matrix> parts = IntStream.range(0, 3).mapToObj(box::transport).toList();
        transport = parts.stream().map(BandMatrix::new).toList();
        transposedTransport = parts.stream().map(BandMatrix::transposeOf).toList();
        remainders = box.each(Axis::remainder);
        spectrum = Tensor.zeros(box.shape()).values();
        int next = 0;
        for (double t : box.axis(2).spectrum()) {
            for (double y : box.axis(1).spectrum()) {
                for (double x : box.axis(0).spectrum()) {
                    spectrum[next++] = x + y + t;
                }
            }
        }
    }

    /** Turns integrals against the B-splines into integrals against the modes. */
    Tensor load(Tensor moments) {
        return moments.times(box.each(axis -> Algebra.transposed(axis.modes())));
    }

    /** Z φ */
    Tensor transport(Tensor phi) {
        return sumAlongAxes(transport, phi);
    }

    /** C φ + Zᵀ λ */
    Tensor gradient(Tensor phi, Tensor lambda) {
        return sumAlongAxes(transposedTransport, lambda)
                .add(1, phi.along(0, remainders.get(0)))
                .add(1, phi.along(1, remainders.get(1)));
    }

    /** Multiplies by S in place. */
    Tensor timesS(Tensor modes) {
        double[] values = modes.values();
        for (int mode = 0; mode < values.length; mode++) {
            values[mode] *= spectrum[mode];
        }
        return modes;
    }

    /** Multiplies by the pseudo-inverse of S in place. */
    Tensor overS(Tensor modes) {
        double[] values = modes.values();
        values[0] = 0;
        for (int mode = 1; mode < values.length; mode++) {
            values[mode] /= spectrum[mode];
        }
        return modes;
    }

    private static Tensor sumAlongAxes(List<BandMatrix> parts, Tensor tensor) {
        return tensor.along(0, parts.get(0))
                .add(1, tensor.along(1, parts.get(1)))
                .add(1, tensor.along(2, parts.get(2)));
    }
}
