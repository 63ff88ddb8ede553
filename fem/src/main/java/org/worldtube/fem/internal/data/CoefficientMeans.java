package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.Mesh;

/** What one rule in each cell misses of a coefficient, as adaptive quadrature and the field's range show it. */
final class CoefficientMeans {
    private static final int EXACTNESS = 5;
    /** Keeps the inverse of a coefficient finite where that is zero, as a fraction of its mean in the cell. */
    private static final double MIN_FRACTION = 1e-12;
    /** A cell next to a wide region of low values has one that lies wholly in it within so many rings. */
    private static final int RINGS = 2;

    private final Field field;
    private final Simplices cells;
    private final InterfaceValues beyond;
    private final Quadrature rule;
    private final double[] mean;
    private final double[] missedMean;
    /** The mean of one over the coefficient; 0 where the rule sees it well. */
    private final double[] meanInverse;

    private final double[] leastMeanNearby;
    /** Whether the range shows nothing more in a cell's box, or only what lies outside the cell. */
    private final boolean[] cleared;

    /** {@code exchanges} tells the patches through which diffusion carries a flux that depends on φ. */
    CoefficientMeans(Field coefficient, Simplices cells, int slabs, IntPredicate exchanges) {
        this.cells = cells;
        field = LatticeRange.withRange(coefficient, cells.bounds(), LatticeRange.Feature.SHEET, slabs);
        beyond = new InterfaceValues(field, cells);
        rule = Quadrature.of(cells.corners(), EXACTNESS);
        mean = new double[cells.count()];
        missedMean = new double[mean.length];
        meanInverse = new double[mean.length];
        cleared = new boolean[mean.length];
        new AdaptiveQuadrature(field, cells, rule, AdaptiveQuadrature.Tolerance.COEFFICIENT)
                .integrate(() -> this::record, simplex -> !cleared[simplex]);
        addFallsTowardsWalls(exchanges);
        leastMeanNearby = mean.clone();
        for (int ring = 0; ring < RINGS && Arrays.stream(meanInverse).anyMatch(inverse -> inverse > 0); ring++) {
            spreadLeastMean();
        }
    }

    /** The coefficient's mean by the rule. */
    double mean(int simplex) {
        return mean[simplex];
    }

    /** By how much the rule misses that mean. */
    double missedMean(int simplex) {
        return missedMean[simplex];
    }

    /**
     * If the coefficient is a conductance, the resistance of a layer of low values that no cell nearby lies in, over
     * that of the cell as the rule sees it. Finite elements take the mean across such a layer, and so lose it.
     */
    double missedResistance(int simplex) {
        double held = 1 / (leastMeanNearby[simplex] + MIN_FRACTION * mean[simplex]);
        return meanInverse[simplex] > held ? mean[simplex] * (meanInverse[simplex] - held) : 0;
    }

    /** What the range shows beyond all samples may fill the fraction of one sample. */
    private void record(int simplex, Quadrature points, double[] values) {
        boolean subdivided = points.size() != rule.size();
        double found = Dense.dot(points.weights(), values);
        if (!subdivided) {
            mean[simplex] = found;
        }
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        Sampler.Hidden hidden = hiddenIn(simplex, least, greatest, subdivided);
        missedMean[simplex] = Math.abs(found - mean[simplex]) + hidden.height() / values.length;
        meanInverse[simplex] = 0;
        double floor = MIN_FRACTION * mean[simplex];
        if ((subdivided || hidden.below() > 0) && floor > 0) {
            for (int point = 0; point < values.length; point++) {
                meanInverse[simplex] += points.weights()[point] / (Math.max(0, values[point]) + floor);
            }
            meanInverse[simplex] +=
                    hidden.below() > 0 ? 1 / (values.length * (Math.max(0, least - hidden.below()) + floor)) : 0;
        }
    }

    private Sampler.Hidden hiddenIn(int simplex, double least, double greatest, boolean revisited) {
        Sampler.Hidden inBox = Sampler.Hidden.inside(field, cells.box(simplex), least, greatest);
        if (!revisited) {
            cleared[simplex] = inBox.height() == 0
                    || beyond.explains(simplex, least, greatest)
                    || BoxCover.clears(
                            field,
                            cells,
                            simplex,
                            range -> Sampler.Hidden.of(Optional.of(range), least, greatest)
                                            .height()
                                    == 0);
        }
        return cleared[simplex] ? new Sampler.Hidden(0, 0) : inBox;
    }

    /**
     * A smooth coefficient that falls nearly to zero at a wall has a steep inverse that no sample shows. Between its value
     * there and its mean it is taken to be linear. One that vanishes seals the wall, as the weak form has it.
     */
    private void addFallsTowardsWalls(IntPredicate exchanges) {
        CellGeometry geometry = new CellGeometry(cells.grid());
        for (int place = 0; place < cells.corners() * mean.length; place++) {
            int simplex = place / cells.corners();
            int tag = cells.mesh().faceTag(cells.cell(simplex), place % cells.corners());
            if (tag >= 0 && exchanges.test(tag)) {
                geometry.moveTo(cells.cell(simplex));
                double onWall = geometry.sample(field, geometry.faceCentre(place % cells.corners()));
                if (onWall > MIN_FRACTION * mean[simplex] && onWall < mean[simplex]) {
                    // The two may differ by rounding alone.
                    double rise = mean[simplex] - onWall;
                    double linear = Math.log1p(rise / onWall) / rise;
                    meanInverse[simplex] = Math.max(meanInverse[simplex], linear);
                }
            }
        }
    }

    private void spreadLeastMean() {
        Mesh mesh = cells.mesh();
        double[] atVertices = beyond.lows();
        for (int place = 0; place < cells.corners() * mean.length; place++) {
            int vertex = mesh.vertex(cells.cell(place / cells.corners()), place % cells.corners());
            atVertices[vertex] = Math.min(atVertices[vertex], leastMeanNearby[place / cells.corners()]);
        }
        for (int place = 0; place < cells.corners() * mean.length; place++) {
            int simplex = place / cells.corners();
            leastMeanNearby[simplex] = Math.min(
                    leastMeanNearby[simplex], atVertices[mesh.vertex(cells.cell(simplex), place % cells.corners())]);
        }
    }
}
