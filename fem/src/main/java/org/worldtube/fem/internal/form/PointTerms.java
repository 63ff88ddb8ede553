package org.worldtube.fem.internal.form;

import org.worldtube.fem.internal.element.ShapeTable;

/**
 * The five blocks' small matrices at some consecutive points of a rule in a cell, or on one of its faces. They act on σ's
 * values at a point and on the jets of λ and φ there.
 *
 * @param face its number in the cell, or {@link #INSIDE}
 * @param measure the cell's volume or the face's area
 * @param firstSigma the place among the cell's unknowns of σ at which those of the first point begin
 * @param sigmas the unknowns of σ at each point
 * @param factors by {@link Kind}: a row-major 4 × 4 matrix, padded with zeros, for each point, or one for all, or none if it is zero
 */
record PointTerms(int face, int from, int to, double measure, int firstSigma, int sigmas, double[][] factors) {
    static final int INSIDE = -1;
    static final int ENTRIES = ShapeTable.JET * ShapeTable.JET;

    /** M, M⁻¹, A, L, R and K. Each is for a unit weight. */
    enum Kind {
        MASS,
        INVERSE_MASS,
        DIVERGENCE,
        FLUX,
        REACTION,
        ENERGY;

        @SuppressWarnings("EnumOrdinal") // A map for each cell would cost more than its matrices.
        int index() {
            return ordinal();
        }
    }

    int endOfSigma() {
        return firstSigma + sigmas * (to - from);
    }
}
