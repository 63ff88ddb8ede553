package org.worldtube.fem.internal.system;

/**
 * The five-block saddle system, in the scaled units and with σ = (σ*, σx, σy) as one vector:
 *
 * <pre>
 * [  M   Aᵀ  −L ] [σ]   [fluxLoad]
 * [  A   0    R ] [λ] = [source  ]
 * [ −Lᵀ  Rᵀ   K ] [φ]   [phiLoad ]
 * </pre>
 *
 * Essential conditions are lifted into the right-hand side.
 *
 * @param mass M
 * @param divergence A
 * @param flux L, the products of σ's basis with Bφ
 * @param reaction R, which holds decay and any weak wall terms
 * @param energy K, the products of Bφ with itself: the paper's Mφ + K
 * @param layout how the unknowns are ordered, for the reader of an exported system
 */
public record Blocks(
        Block mass,
        Block divergence,
        Block flux,
        Block reaction,
        Block energy,
        double[] fluxLoad,
        double[] source,
        double[] phiLoad,
        String layout) {}
