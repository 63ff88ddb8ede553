package org.worldtube.fem.internal.data;

import java.util.Comparator;
import java.util.List;

/**
 * Measures a thin sheet of a field that no sample has met, such as a brief pulse over a wide area. Halving the pieces
 * on a sheet multiplies their number, so {@link AdaptiveQuadrature} runs out of splits before it gets there. A few
 * pieces are therefore followed all the way down, and what their samples find stands for the others. A lucky sample makes
 * that too high rather than too low.
 */
final class UnseenSheets {
    /** A sheet is unseen if it is so many times as high as every sample. A range without a bound is taken for no more. */
    private static final double HEIGHT_RATIO = Sampler.UNBOUNDED_PEAK;
    /** More than one, since the box of a piece may hold a slanted sheet that the piece does not. */
    private static final int PIECES_FOLLOWED = 8;
    /** They reach a sheet of 10⁻¹² of the piece. Rounding blurs a thinner one. */
    private static final int HALVINGS = 40;

    private UnseenSheets() {}

    /** Adds to what each projection misses the mean square of the sheets in it, given the leaves that a spent budget has left. */
    static void addMeanSquares(List<Leaf> leaves, Sampler sampler, Projection[] fits) {
        double leastHeight = HEIGHT_RATIO
                * leaves.stream().mapToDouble(Leaf::magnitude).max().orElse(0);
        List<Leaf> candidates =
                leaves.stream().filter(leaf -> leaf.hidden() > leastHeight).toList();
        double filled = candidates.stream()
                .sorted(Comparator.comparingDouble(leaf -> -leaf.error()))
                .limit(PIECES_FOLLOWED)
                .mapToDouble(leaf -> Math.sqrt(meanSquareIn(leaf, sampler, leastHeight)) / leaf.hidden())
                .max()
                .orElse(0);
        for (Leaf leaf : candidates) {
            double rootMeanSquare = filled * leaf.hidden();
            double unseen = leaf.piece().share() * rootMeanSquare * rootMeanSquare;
            Projection fit = fits[leaf.simplex()];
            fits[leaf.simplex()] = new Projection(fit.nodal(), fit.missed() + unseen);
        }
    }

    /** Only samples count, since a range may be far too wide. Each halving halves the fraction of the pieces on a sheet. */
    private static double meanSquareIn(Leaf leaf, Sampler sampler, double leastHeight) {
        double meanSquare = 0;
        Piece piece = leaf.piece();
        for (int halvings = 1; halvings <= HALVINGS; halvings++) {
            double highest = -1;
            for (Piece child : piece.children()) {
                sampler.sample(leaf.simplex(), child);
                if (sampler.magnitude() > leastHeight) {
                    meanSquare = Math.max(meanSquare, Math.scalb(sampler.meanSquare(), -halvings));
                }
                double height = sampler.magnitude() + sampler.hiddenHeight();
                if (height > highest) {
                    highest = height;
                    piece = child;
                }
            }
        }
        return meanSquare;
    }
}
