package org.worldtube.fem.toolkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.worldtube.fem.internal.basis.ProductBasis;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Lazy;
import org.worldtube.support.internal.Parallel;

/**
 * Assembles a bilinear form, by the rows of one cell at a time. The coefficients that a {@link FormProbe} finds are mapped to
 * the jets of a {@link ShapeTable}; if they are constant in a cell, they weigh its tabulated products. One instance to a thread.
 */
final class CellMatrices {
    private static final int JET = ShapeTable.JET;

    private final ProductBasis trial;
    private final ProductBasis test;
    private final Point at;
    private final FormProbe probe;
    /** For each component of the test function and of the trial function on each side. */
    private final Coupling[] couplings;

    private final double[] nodal;
    private final double[][] halfMapped = new double[JET][JET];
    private final double[][] mapped = new double[JET][JET];
    private final double[] column = new double[JET];
    /** Whether the coefficients at hand hold in every cell. */
    private boolean uniform;

    private CellMatrices(Space trial, Space test, BilinearForm form, Point at) {
        this.trial = trial.basis();
        this.test = test.basis();
        this.at = at;
        probe = new FormProbe(form, trial, test, at);
        int pairs = test.components() * trial.components();
        couplings = new Coupling[at.sides() * pairs];
        Arrays.setAll(
                couplings,
                index -> new Coupling(index / pairs, index % pairs / trial.components(), index % trial.components()));
        nodal = new double[this.test.nodes() * this.trial.nodes()];
    }

    static SparseMatrix assemble(Space trial, Space test, Measure measure, BilinearForm form) {
        IntPredicate holds = measure.on(test.grid());
        Rules rules = measure.rules(
                test.grid(), 2 * Math.max(trial.basis().degree(), test.basis().degree()));
        Assembly assembly = new Assembly(
                test.basis().dofs(),
                trial.basis().dofs(),
                measure.kind() == Measure.Kind.FACETS ? test.twins() : new int[0]);
        int parts = Parallel.threads();
        Parallel.each(parts, index -> {
            Assembly.Part part = assembly.part(index, parts);
            CellMatrices matrices = new CellMatrices(trial, test, form, new Point(test, measure.kind(), rules));
            for (int place = 0; place < 4 * test.grid().mesh().cellCount(); place++) {
                if (holds.test(place) && part.needs(place / 4)) {
                    matrices.add(place, part);
                }
            }
        });
        return assembly.matrix();
    }

    private void add(int place, Assembly.Part part) {
        int own = at.moveTo(place);
        if (!uniform) {
            probe.find(own, true);
            uniform = at.kind() == Measure.Kind.CELLS && at.dependence() == Point.Dependence.NONE;
        }
        boolean varies = at.dependence() == Point.Dependence.POSITION;
        boolean tabulated = !varies && at.kind() == Measure.Kind.CELLS;
        double measure = at.measure();
        for (int point = 0; point < (tabulated ? 1 : at.rule().size()); point++) {
            if (varies && point > 0) {
                at.select(point);
                probe.find(own, false);
            }
            for (Coupling coupling : couplings) {
                if (tabulated) {
                    coupling.addMeans(measure);
                } else {
                    coupling.addPoint(own, point, measure * at.rule().weights()[point]);
                }
            }
        }
        int pairs = couplings.length / at.sides();
        for (int side = 0; side < at.sides(); side++) {
            for (int pair = 0; pair < pairs; pair++) {
                couplings[side * pairs + pair].moveTo(nodal);
            }
            double[] local = nodal;
            if (!test.isNodal() || !trial.isNodal()) {
                local = trial.restrictAndTranspose(
                        at.cell(side),
                        at.geometry(side),
                        test.restrictAndTranspose(place / 4, at.geometry(own), nodal));
            }
            part.add(place / 4, at.cell(side), local);
        }
    }

    /** The block of one component of the test function and one of the trial function. */
    private final class Coupling {
        private final int side;
        private final int row;
        private final int trialComponent;
        private final LagrangeElement rows;
        private final LagrangeElement columns;
        private final double[] block;
        /** The block is the sum of the outer products of these, of which {@code applied} may have more. */
        private final List<double[]> tested = new ArrayList<>();

        private final List<double[]> applied = new ArrayList<>();
        private final Lazy<double[][]> products;

        Coupling(int side, int row, int trialComponent) {
            this.side = side;
            this.row = row;
            this.trialComponent = trialComponent;
            rows = test.element(row);
            columns = trial.element(trialComponent);
            block = new double[rows.size() * columns.size()];
            products = new Lazy<>(() -> at.table(rows.degree(), 0).meanProducts(at.table(columns.degree(), 0)));
        }

        void addMeans(double measure) {
            if (map(0, measure)) {
                double[][] means = products.get();
                for (int pair = 0; pair < means.length; pair++) {
                    if (mapped[pair / JET][pair % JET] != 0) {
                        Dense.add(mapped[pair / JET][pair % JET], means[pair], block);
                    }
                }
            }
        }

        void addPoint(int own, int point, double weight) {
            if (map(own, weight)) {
                ShapeTable table = at.table(columns.degree(), side);
                for (int entry = 0; entry < JET; entry++) {
                    if (!Dense.isZero(mapped[entry])) {
                        if (applied.size() == tested.size()) {
                            applied.add(new double[columns.size()]);
                        }
                        table.apply(point, mapped[entry], applied.get(tested.size()));
                        tested.add(at.table(rows.degree(), own).jets(point)[entry]);
                    }
                }
            }
        }

        /** Writes the sum so far to its place in a cell's matrix, and clears it. */
        void moveTo(double[] matrix) {
            if (!tested.isEmpty()) {
                Dense.addOuters(
                        tested.toArray(double[][]::new),
                        applied.subList(0, tested.size()).toArray(double[][]::new),
                        block);
                tested.clear();
            }
            for (int node = 0; node < rows.size(); node++) {
                int start = (test.firstNode(row) + node) * trial.nodes() + trial.firstNode(trialComponent);
                System.arraycopy(block, node * columns.size(), matrix, start, columns.size());
            }
            Arrays.fill(block, 0);
        }

        /** Writes the weighted coefficients on the tables' jets, unless all are zero. */
        private boolean map(int own, double weight) {
            int first = JET * (side * trial.components() + trialComponent);
            boolean any = false;
            for (int entry = 0; entry < JET; entry++) {
                double[] c = probe.coefficients()[JET * row + entry];
                any |= c[first] != 0 || c[first + 1] != 0 || c[first + 2] != 0 || c[first + 3] != 0;
                at.geometry(side).operator(c[first], c[first + 1], c[first + 2], c[first + 3], halfMapped[entry]);
            }
            for (int entry = 0; any && entry < JET; entry++) {
                at.geometry(own)
                        .operator(
                                halfMapped[0][entry],
                                halfMapped[1][entry],
                                halfMapped[2][entry],
                                halfMapped[3][entry],
                                column);
                for (int other = 0; other < JET; other++) {
                    mapped[other][entry] = weight * column[other];
                }
            }
            return any;
        }
    }
}
