package org.worldtube.fem.internal.element;

import java.util.Map;

/**
 * The volumes per area and time that wells move, as polynomials: by cell, their nodal values in the user's units. A cell
 * that no well reaches has no entry.
 */
public record WellRates(LagrangeElement element, Map<Integer, double[]> pumped, Map<Integer, double[]> injected) {
    static final WellRates NONE = new WellRates(LagrangeElement.of(4, 0), Map.of(), Map.of());

    double at(Map<Integer, double[]> rates, int cell, double[] barycentric) {
        double[] nodal = rates.isEmpty() ? null : rates.get(cell);
        return nodal == null ? 0 : element.interpolate(barycentric, nodal, 0);
    }
}
