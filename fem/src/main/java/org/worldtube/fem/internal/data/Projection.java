package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.function.Supplier;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.data.AdaptiveQuadrature.Tolerance;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * The L2 projection of a field onto polynomials on each simplex, integrated adaptively. A test function of that degree
 * cannot tell it from the field.
 */
final class Projection {
    /** The fraction of a mean square that rounding leaves in a difference of two. */
    private static final double ROUNDING = 1e-12;

    private final LagrangeElement element;
    private final double constant;
    /** Both are empty for a constant field. */
    private final double[] nodal;

    private final double[] missed;

    /** A field that knows no range is searched on a lattice, which so many time slabs share. */
    Projection(Field field, Simplices simplices, int degree, int slabs) {
        element = LagrangeElement.of(simplices.corners(), degree);
        constant = field.constant().orElse(0);
        missed = new double[field.constant().isPresent() ? 0 : simplices.count()];
        nodal = new double[missed.length * element.size()];
        if (missed.length > 0) {
            project(LatticeRange.withRange(field, simplices.bounds(), LatticeRange.Feature.PEAK, slabs), simplices);
        }
    }

    /** One that was found in another way. */
    Projection(LagrangeElement element, double[] nodal, double[] missed) {
        this.element = element;
        this.nodal = nodal;
        this.missed = missed;
        constant = 0;
    }

    /** The mean square of what a fit misses, from those of the field and of the fit. */
    static double missedOf(double meanSquare, double fitted) {
        return Math.max(0, (1 - ROUNDING) * meanSquare - fitted);
    }

    boolean isZero() {
        return missed.length == 0 && constant == 0;
    }

    /** Writes the projection's values at the nodes of a simplex. */
    void gather(int simplex, double[] values) {
        if (missed.length == 0) {
            Arrays.fill(values, constant);
        } else {
            System.arraycopy(nodal, simplex * values.length, values, 0, values.length);
        }
    }

    /** The mean square, over a simplex, of the field less its projection. */
    double missed(int simplex) {
        return missed.length == 0 ? 0 : missed[simplex];
    }

    /** The greatest size of the values at the nodes of a simplex. */
    double magnitude(int simplex) {
        double greatest = Math.abs(constant);
        for (int node = 0; missed.length > 0 && node < element.size(); node++) {
            greatest = Math.max(greatest, Math.abs(nodal[simplex * element.size() + node]));
        }
        return greatest;
    }

    private void project(Field field, Simplices simplices) {
        int exactness = Math.max(5, 2 * element.degree() + (simplices.corners() == 4 ? 1 : 3));
        Quadrature rule = Quadrature.of(simplices.corners(), exactness);
        Tolerance tolerance = simplices.corners() == 4 ? Tolerance.CELL_DATA : Tolerance.FACE_DATA;
        OrthonormalBasis basis = new OrthonormalBasis(element, rule);
        Supplier<AdaptiveQuadrature.Visitor> fitters = () -> {
            double[] fit = new double[element.size()];
            return (simplex, points, values) -> {
                Arrays.fill(fit, 0);
                double fitted = basis.fit(points, values, fit);
                System.arraycopy(fit, 0, nodal, simplex * fit.length, fit.length);
                missed[simplex] = missedOf(OrthonormalBasis.meanSquare(points, values), fitted);
            };
        };
        AdaptiveQuadrature quadrature = new AdaptiveQuadrature(field, simplices, rule, tolerance);
        UnseenSheets.addMeanSquares(quadrature.integrate(fitters, simplex -> true), quadrature.newSampler(), missed);
    }
}
