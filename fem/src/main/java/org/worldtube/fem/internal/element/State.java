package org.worldtube.fem.internal.element;

import java.util.List;
import org.worldtube.fem.Range;

/** The φ of all species about which an {@link Equation} is linearised: polynomials of one element on its grid. */
public record State(LagrangeElement element, List<? extends Nodal> species) {
    /** One species. */
    public interface Nodal {
        /** Writes the values at a cell's nodes. */
        void gather(int cell, double[] local);

        Range range();
    }
}
