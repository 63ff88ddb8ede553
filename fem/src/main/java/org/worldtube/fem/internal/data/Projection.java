package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.data.AdaptiveQuadrature.Tolerance;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.internal.geometry.Ints;

/**
 * The L2 projection of a field onto the polynomials on one simplex. A test function of that degree cannot tell it from the
 * field.
 *
 * @param nodal its values at the nodes
 * @param missed the mean square of the field less its projection
 */
record Projection(double[] nodal, double missed) {
    /** The factor on a field's mean square that leaves nothing missed of a polynomial, whatever the rounding. */
    static final double ABOVE_ROUNDING = 1 - 1e-12;

    /** One for each simplex, integrated adaptively. A field that knows no range is searched on a lattice, which so many time slabs share. */
    static Projection[] of(Field field, Simplices simplices, int degree, int slabs) {
        LagrangeElement element = LagrangeElement.of(simplices.corners(), degree);
        Projection[] fits = new Projection[simplices.count()];
        if (field.constant().isPresent()) {
            double[] nodal = new double[element.size()];
            Arrays.fill(nodal, field.constant().getAsDouble());
            Arrays.fill(fits, new Projection(nodal, 0));
            return fits;
        }
        int exactness = Math.max(5, 2 * degree + (simplices.corners() == 4 ? 1 : 3));
        Quadrature rule = Quadrature.of(simplices.corners(), exactness);
        Tolerance tolerance = simplices.corners() == 4 ? Tolerance.CELL_DATA : Tolerance.FACE_DATA;
        OrthonormalBasis basis = new OrthonormalBasis(element, rule);
        Field bounded = LatticeRange.withRange(field, simplices.bounds(), LatticeRange.Feature.PEAK, slabs);
        AdaptiveQuadrature quadrature = new AdaptiveQuadrature(bounded, simplices, rule, tolerance);
        AdaptiveQuadrature.Visitor fitter = (simplex, points, values) -> fits[simplex] = basis.fit(points, values);
        UnseenSheets.addMeanSquares(quadrature.integrate(() -> fitter, simplex -> true), quadrature.newSampler(), fits);
        return fits;
    }

    /** Those of a datum that is another field on each region or wall. None is read outside its own. */
    static Projection[] piecewise(
            Simplices simplices, IntFunction<Field> fieldOn, BiFunction<Field, Simplices, Projection[]> projector) {
        IdentityHashMap<Field, Ints> members = new IdentityHashMap<>();
        List<Field> inOrder = new ArrayList<>();
        for (int simplex = 0; simplex < simplices.count(); simplex++) {
            Ints own = members.computeIfAbsent(fieldOn.apply(simplex), field -> {
                inOrder.add(field);
                return new Ints();
            });
            own.add(simplex);
        }
        Projection[] all = new Projection[simplices.count()];
        for (Field field : inOrder) {
            int[] own = Objects.requireNonNull(members.get(field)).finish();
            Projection[] fits = projector.apply(field, simplices.select(Arrays.stream(own)));
            for (int place = 0; place < own.length; place++) {
                all[own[place]] = fits[place];
            }
        }
        return all;
    }
}
