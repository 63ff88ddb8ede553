package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * The squared L2 norms of a piecewise polynomial's distance from a field, and of that field.
 *
 * <p>{@link AdaptiveQuadrature} finds the field's own peaks and jumps. What matters only beside a small distance is
 * integrated again by {@link RayQuadrature}: layers on the boundary, and cells where no polynomial fits the distance. Of many
 * such cells a systematic sample stands for all (Horvitz and Thompson 1952).
 */
public final class ErrorIntegral {
    /** At a face's centre, the square of a polynomial error is at most a few times its mean. */
    private static final double LAYER_RATIO = 16;
    /** The rule is wrong by a small part of what no polynomial fits, so this fraction of the whole may stay. */
    private static final double HARMLESS_ROUGHNESS = 0.1;
    /** A relative distance of the root of this is rounding. */
    private static final double ROUNDING = 1e-24;

    private static final int SAMPLE = 128;

    private final Field field;
    private final Grid grid;
    private final LagrangeElement element;
    private final IntFunction<double[]> nodalIn;
    private final ShapeTable table;
    private final OrthonormalBasis leadingError;
    private final double[] distances;
    private final double[] norms;
    private final double[] roughness;
    private final double[] layers;

    /** {@code nodalIn} gives the polynomial's values at the element's nodes in a cell. */
    public ErrorIntegral(Field field, Grid grid, LagrangeElement element, IntFunction<double[]> nodalIn) {
        this.field = field;
        this.grid = grid;
        this.element = element;
        this.nodalIn = nodalIn;
        distances = new double[grid.mesh().cellCount()];
        norms = new double[distances.length];
        roughness = new double[distances.length];
        layers = new double[distances.length];
        table = new ShapeTable(element, Quadrature.of(grid.corners(), Math.max(7, 2 * element.degree() + 3)));
        leadingError = new OrthonormalBasis(LagrangeElement.of(grid.corners(), element.degree() + 1), table.rule());
        new AdaptiveQuadrature(field, Simplices.cells(grid), table.rule(), AdaptiveQuadrature.Tolerance.NORM)
                .integrate(this::newVisitor, cell -> true);
        correct(layers);
        correct(roughness);
    }

    public double squaredDistance() {
        return Arrays.stream(distances).sum();
    }

    public double squaredNorm() {
        return Arrays.stream(norms).sum();
    }

    private AdaptiveQuadrature.Visitor newVisitor() {
        CellGeometry geometry = new CellGeometry(grid);
        return (cell, rule, values) -> visit(cell, rule, values, geometry);
    }

    private void visit(int cell, Quadrature rule, double[] values, CellGeometry geometry) {
        double[] nodal = nodalIn.apply(cell);
        boolean whole = rule.size() == table.rule().size();
        double[] gaps = new double[values.length];
        for (int point = 0; point < gaps.length; point++) {
            gaps[point] = values[point]
                    - (whole
                            ? Dense.dot(table.values(point), nodal)
                            : element.interpolate(rule.points()[point], node -> nodal[node]));
        }
        double meanSquare = OrthonormalBasis.meanSquare(rule, gaps);
        double onBoundary = 0;
        for (int face = 0; face < grid.corners(); face++) {
            if (grid.mesh().faceTag(cell, face) != Mesh.INTERIOR) {
                geometry.moveTo(cell);
                double[] point = RayQuadrature.towards(grid.corners(), geometry.faceCentre(face), RayQuadrature.END);
                double square = squares(geometry, nodal, point)[0];
                onBoundary += square > LAYER_RATIO * meanSquare ? square : 0;
            }
        }
        double measure = grid.measure(cell);
        distances[cell] = measure * meanSquare;
        norms[cell] = measure * OrthonormalBasis.meanSquare(rule, values);
        layers[cell] = measure * onBoundary;
        roughness[cell] =
                whole && onBoundary == 0 ? measure * Math.max(0, meanSquare - leadingError.meanSquareOfFit(gaps)) : 0;
    }

    /** Takes cells with a probability in proportion to their doubt. */
    private void correct(double[] doubts) {
        double step = Arrays.stream(doubts).sum() / SAMPLE;
        if (!(SAMPLE * step > HARMLESS_ROUGHNESS * squaredDistance() + ROUNDING * squaredNorm())) {
            return;
        }
        List<Integer> sample = new ArrayList<>();
        double passed = step / 2;
        for (int cell = 0; cell < doubts.length; cell++) {
            passed += doubts[cell];
            if (passed >= step) {
                sample.add(cell);
                passed %= step;
            }
        }
        Parallel.each(sample.size(), index -> {
            int cell = sample.get(index);
            CellGeometry geometry = new CellGeometry(grid);
            geometry.moveTo(cell);
            double[] nodal = nodalIn.apply(cell);
            double measure = grid.measure(cell);
            double[] rough = {distances[cell] / measure, norms[cell] / measure};
            double[] means = RayQuadrature.means(grid.corners(), point -> squares(geometry, nodal, point), rough);
            double standsFor = Math.max(1, step / doubts[cell]);
            distances[cell] += standsFor * measure * (means[0] - rough[0]);
            norms[cell] += standsFor * measure * (means[1] - rough[1]);
        });
    }

    private double[] squares(CellGeometry geometry, double[] nodal, double[] point) {
        double value = geometry.sample(field, point);
        double gap = value - element.interpolate(point, node -> nodal[node]);
        return new double[] {gap * gap, value * value};
    }
}
