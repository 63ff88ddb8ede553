package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.worldtube.fem.internal.basis.ProductBasis;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.support.internal.Parallel;

/** Integrates linear forms and functionals. */
final class Integrals {
    private static final int GRAIN = 1024;

    private Integrals() {}

    static double[] vector(Space space, Measure measure, LinearForm form) {
        ProductBasis basis = space.basis();
        IntPredicate holds = measure.on(space.grid());
        Rules rules = measure.rules(space.grid(), 2 * basis.degree());
        int perCell = basis.dofs().perCell();
        double[] byCell = new double[basis.dofs().dofs().length];
        Parallel.chunks(space.grid().mesh().cellCount(), GRAIN, (from, to) -> {
            Point at = new Point(space, measure.kind(), rules);
            FormProbe probe = new FormProbe(form, space, at);
            for (int place = 4 * from; place < 4 * to; place++) {
                if (holds.test(place)) {
                    double[] local = cellVector(basis, at, probe, place);
                    for (int shape = 0; shape < perCell; shape++) {
                        byCell[place / 4 * perCell + shape] += local[shape];
                    }
                }
            }
        });
        double[] vector = new double[space.size()];
        basis.dofs().sum(byCell, vector);
        return vector;
    }

    private static double[] cellVector(ProductBasis basis, Point at, FormProbe probe, int place) {
        int own = at.moveTo(place);
        int points = at.rule().size();
        double[][] operators = new double[basis.components()][ShapeTable.JET * points];
        double[] operator = new double[ShapeTable.JET];
        double[][] c = probe.coefficients();
        double measure = at.measure();
        for (int point = 0; point < points; point++) {
            if (point == 0 || at.dependence() == Point.Dependence.POSITION) {
                at.select(point);
                probe.find(own, point == 0);
            }
            double weight = measure * at.rule().weights()[point];
            for (int first = 0; first < c.length; first += ShapeTable.JET) {
                at.geometry(own).operator(c[first][0], c[first + 1][0], c[first + 2][0], c[first + 3][0], operator);
                for (int entry = 0; entry < ShapeTable.JET; entry++) {
                    operators[first / ShapeTable.JET][ShapeTable.JET * point + entry] = weight * operator[entry];
                }
            }
        }
        double[] nodal = new double[basis.nodes()];
        for (int component = 0; component < operators.length; component++) {
            double[] sums = new double[basis.element(component).size()];
            at.table(basis.element(component).degree(), own).addApplied(0, points, operators[component], sums);
            System.arraycopy(sums, 0, nodal, basis.firstNode(component), sums.length);
        }
        return basis.isNodal() ? nodal : basis.restrictAndTranspose(place / 4, at.geometry(own), nodal);
    }

    /** By the cells of the mesh. */
    static double[] byCell(Space space, Measure measure, Expression integrand) {
        Grid grid = space.grid();
        IntPredicate holds = measure.on(grid);
        Rules rules = measure.rules(grid, 2 * space.basis().degree() + 2);
        int[] twins = measure.kind() == Measure.Kind.FACETS ? space.twins() : new int[0];
        double[] byPlace = new double[4 * grid.mesh().cellCount()];
        Parallel.chunks(grid.mesh().cellCount(), GRAIN, (from, to) -> {
            Point at = new Point(space, measure.kind(), rules);
            for (int place = 4 * from; place < 4 * to; place++) {
                int twin = twins.length == 0 ? place : twins[place];
                if (twin >= place && holds.test(place)) {
                    at.moveTo(place);
                    byPlace[place] = at.measure() * mean(at, integrand) / at.sides();
                    byPlace[twin] = byPlace[place];
                }
            }
        });
        double[] byCell = new double[space.mesh().cellCount()];
        int sharing = byCell.length / grid.mesh().cellCount();
        Arrays.setAll(byCell, cell -> {
            int first = 4 * grid.simplexOf(cell);
            return (byPlace[first] + byPlace[first + 1] + byPlace[first + 2] + byPlace[first + 3]) / sharing;
        });
        return byCell;
    }

    private static double mean(Point at, Expression integrand) {
        double sum = 0;
        for (int point = 0; point < at.rule().size(); point++) {
            at.select(point);
            sum += at.rule().weights()[point] * at.finite(integrand.at(at));
        }
        return sum;
    }
}
