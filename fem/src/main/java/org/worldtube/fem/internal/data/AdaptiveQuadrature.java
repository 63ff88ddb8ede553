package org.worldtube.fem.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.support.internal.Parallel;

/**
 * Samples a field on many simplices, and subdivides those where one rule is not enough: where the samples are rough,
 * or where the field's range shows a peak between them. The piece with the largest error goes first, within a budget.
 */
final class AdaptiveQuadrature {
    private static final int GRAIN = 256;
    private static final int MAX_SPLITS = 4000;
    /** Below this fraction of a simplex, rounding blurs the pieces. */
    private static final double SMALLEST_FRACTION = 1e-20;

    /** Takes the samples of one simplex. A second call for the same simplex, with a finer rule, replaces the first. */
    @FunctionalInterface
    interface Visitor {
        void visit(int simplex, Quadrature rule, double[] values);
    }

    /**
     * When a piece is left whole.
     *
     * @param roughShare if what a quadratic misses is below this fraction of the piece's own squared norm
     * @param totalShare or if its error is below this fraction of the whole field's squared norm
     */
    record Tolerance(double roughShare, double totalShare) {
        /** For data on faces, whose integrals come out to about 10⁻⁴ even where it jumps. */
        static final Tolerance FACE_DATA = new Tolerance(1e-4, 1e-8);
        /** For data in cells, where a split costs five times as much. */
        static final Tolerance CELL_DATA = new Tolerance(1e-2, 1e-5);
        /** For a coefficient, whose jump counts also on a large background. */
        static final Tolerance COEFFICIENT = new Tolerance(1e-3, 1e-6);
        /** For a norm that is wanted to a few digits. */
        static final Tolerance NORM = new Tolerance(3e-2, 1e-3);
    }

    private final Field field;
    private final Simplices simplices;
    private final Quadrature rule;
    private final Tolerance tolerance;
    private final OrthonormalBasis smooth;
    private final Piece whole;

    /** The rule must be exact to degree 4 at least. */
    AdaptiveQuadrature(Field field, Simplices simplices, Quadrature rule, Tolerance tolerance) {
        this.field = field;
        this.simplices = simplices;
        this.rule = rule;
        this.tolerance = tolerance;
        smooth = new OrthonormalBasis(LagrangeElement.of(simplices.corners(), 2), rule);
        whole = Piece.whole(simplices.corners());
    }

    /**
     * Visits every simplex, on several threads; each visitor stays on one.
     *
     * @param mayHide false if a simplex's first visit has shown that nothing hides between its samples
     * @return the leaves if the budget ran out, for {@link UnseenSheets}; otherwise none
     */
    List<Leaf> integrate(Supplier<Visitor> visitors, IntPredicate mayHide) {
        double[] errors = new double[simplices.count()];
        double total = Parallel.sum(errors.length, GRAIN, (from, to) -> {
            Sampler sampler = newSampler();
            CellGeometry geometry = new CellGeometry(simplices.grid());
            Visitor visitor = visitors.get();
            double sum = 0;
            for (int simplex = from; simplex < to; simplex++) {
                double measure = simplices.measure(simplex, geometry);
                visitor.visit(simplex, rule, sampler.sample(simplex, whole));
                sum += measure * sampler.meanSquare();
                errors[simplex] = measure
                        * (mayHide.test(simplex)
                                ? error(sampler, sampler.hiddenHeight())
                                : sampler.roughness(tolerance.roughShare()));
            }
            return sum;
        });
        PriorityQueue<Leaf> leaves = new PriorityQueue<>(Comparator.comparingDouble(leaf -> -leaf.error()));
        boolean budgetSpent = subdivide(errors, total, leaves);
        List<List<Leaf>> divided = List.copyOf(leaves.stream()
                .filter(leaf -> leaf.piece().share() < 1)
                .collect(Collectors.groupingBy(Leaf::simplex, TreeMap::new, Collectors.toList()))
                .values());
        Parallel.each(divided.size(), index -> revisit(divided.get(index), visitors.get()));
        return budgetSpent ? List.copyOf(leaves) : List.of();
    }

    /** Fills the queue with the leaves of the simplices that one rule does not suffice for. Says if the budget ran out. */
    private boolean subdivide(double[] errors, double firstTotal, PriorityQueue<Leaf> queue) {
        Sampler sampler = newSampler();
        CellGeometry geometry = new CellGeometry(simplices.grid());
        double total = firstTotal;
        for (int simplex = 0; simplex < errors.length; simplex++) {
            if (errors[simplex] > tolerance.totalShare() * total) {
                queue.add(leaf(sampler, simplex, whole, simplices.measure(simplex, geometry)));
            }
        }
        for (int splits = 0; splits < MAX_SPLITS; splits++) {
            if (queue.isEmpty() || queue.element().error() <= tolerance.totalShare() * Math.max(total, 0)) {
                return false;
            }
            Leaf worst = queue.remove();
            total -= worst.square();
            Piece[] children = worst.piece().children();
            for (Piece child : children) {
                Leaf leaf = leaf(sampler, worst.simplex(), child, worst.measure() / children.length);
                total += leaf.square();
                queue.add(leaf);
            }
        }
        return true;
    }

    private Leaf leaf(Sampler sampler, int simplex, Piece piece, double measure) {
        double[] values = sampler.sample(simplex, piece).clone();
        double hidden = sampler.hiddenHeight();
        double error = piece.share() < SMALLEST_FRACTION ? 0 : error(sampler, hidden);
        return new Leaf(
                simplex,
                piece,
                measure,
                values,
                measure * sampler.meanSquare(),
                sampler.magnitude(),
                hidden,
                measure * error);
    }

    private double error(Sampler sampler, double hidden) {
        return Math.max(hidden * hidden, sampler.roughness(tolerance.roughShare()));
    }

    private void revisit(List<Leaf> leaves, Visitor visitor) {
        int size = leaves.size() * rule.size();
        Quadrature composite = new Quadrature(new double[size][], new double[size]);
        double[] values = new double[size];
        int next = 0;
        for (Leaf leaf : leaves) {
            System.arraycopy(leaf.values(), 0, values, next, rule.size());
            for (int point = 0; point < rule.size(); point++) {
                composite.points()[next] = leaf.piece().inSimplex(rule.points()[point]);
                composite.weights()[next++] = leaf.piece().share() * rule.weights()[point];
            }
        }
        visitor.visit(leaves.get(0).simplex(), composite, values);
    }

    Sampler newSampler() {
        return new Sampler(field, simplices, rule, smooth);
    }
}
