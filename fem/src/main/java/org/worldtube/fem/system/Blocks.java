package org.worldtube.fem.system;

import no.uib.cipr.matrix.Matrix;

/**
 * The five-block saddle system, in the coordinates x/L and t/T and with σ = (σ*, σx, σy) as one vector:
 *
 * <pre>
 * [  M   Aᵀ  −L ] [σ]   [fluxLoad]
 * [  A   0    R ] [λ] = [source  ]
 * [ −Lᵀ  Rᵀ   K ] [φ]   [phiLoad ]
 * </pre>
 *
 * Essential conditions are lifted into the right-hand side. Worldtube's own matrices cannot be changed. Their products
 * with vectors and their iterators are sparse; for anything else take a {@link Matrix#copy}, which is in compressed rows.
 *
 * @param mass M
 * @param divergence A
 * @param flux L, the products of σ's basis with Bφ
 * @param reaction R, which holds decay and any weak wall terms
 * @param energy K, the products of Bφ with itself: the paper's Mφ + K
 * @param layout how the unknowns are ordered, for the reader of an exported system
 */
public record Blocks(
        Matrix mass,
        Matrix divergence,
        Matrix flux,
        Matrix reaction,
        Matrix energy,
        double[] fluxLoad,
        double[] source,
        double[] phiLoad,
        String layout) {}
