package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.Block;
import org.worldtube.support.internal.Parallel;

/**
 * A block in partial assembly: a sum over the quadrature points of the rows' values, a small matrix of {@link PointTerms},
 * and the columns' values. Stored in rows, the five blocks would take six times the memory of S and Z.
 */
final class PointBlock extends Block {
    private static final int GRAIN = 256;

    private final BrokenTables tables;
    private final PointTerms[][] cells;
    private final PointTerms.Kind kind;
    private final PointBasis rows;
    private final PointBasis columns;

    PointBlock(BrokenTables tables, PointTerms[][] cells, PointTerms.Kind kind, PointBasis rows, PointBasis columns) {
        super(rows.size(), columns.size());
        this.tables = tables;
        this.cells = cells;
        this.kind = kind;
        this.rows = rows;
        this.columns = columns;
    }

    @Override
    public void addProduct(double factor, double[] vector, double[] result) {
        multiply(false, factor, vector, result);
    }

    @Override
    public void addTransposedProduct(double factor, double[] vector, double[] result) {
        multiply(true, factor, vector, result);
    }

    @Override
    protected void forEachInRow(int row, SparseMatrix.Row visitor) {
        Map<Integer, Double> entries = new TreeMap<>();
        CellProduct product = new CellProduct(true);
        rows.places(row).forEach(place -> {
            int cell = rows.cell(place);
            Arrays.fill(product.given, 0);
            product.given[place - rows.start(cell)] = 1;
            product.compute(cell);
            for (int column = columns.start(cell); column < columns.start(cell + 1); column++) {
                entries.merge(columns.dof(column), product.found[column - columns.start(cell)], Double::sum);
            }
        });
        entries.values().removeIf(value -> value == 0);
        entries.forEach(visitor::add);
    }

    private void multiply(boolean transposed, double factor, double[] vector, double[] result) {
        PointBasis from = transposed ? rows : columns;
        PointBasis to = transposed ? columns : rows;
        double[] byPlace = to.byPlace(result);
        Parallel.chunks(cells.length, GRAIN, (first, end) -> {
            CellProduct product = new CellProduct(transposed);
            for (int cell = first; cell < end; cell++) {
                for (int place = from.start(cell), local = 0; place < from.start(cell + 1); place++) {
                    product.given[local++] = vector[from.dof(place)];
                }
                product.compute(cell);
                for (int place = to.start(cell), local = 0; place < to.start(cell + 1); place++) {
                    byPlace[place] += factor * product.found[local++];
                }
            }
        });
        to.sum(byPlace, result);
    }

    /** The product with one cell's part of the block. One instance to a thread. */
    private final class CellProduct {
        private final boolean transposed;
        private final PointBasis from;
        private final PointBasis to;
        private final double[] given = new double[mostUnknowns()];
        private final double[] found = new double[given.length];
        private final double[] before = new double[ShapeTable.JET];
        private final double[] after = new double[ShapeTable.JET * given.length];

        CellProduct(boolean transposed) {
            this.transposed = transposed;
            from = transposed ? rows : columns;
            to = transposed ? columns : rows;
        }

        void compute(int cell) {
            Arrays.fill(found, 0, to.start(cell + 1) - to.start(cell), 0);
            for (PointTerms terms : cells[cell]) {
                double[] factors = terms.factors()[kind.index()];
                if (factors.length > 0) {
                    atPoints(terms, factors);
                    to.spread(terms, after, found);
                }
            }
        }

        private void atPoints(PointTerms terms, double[] factors) {
            double[] weights = (terms.face() == PointTerms.INSIDE ? tables.lambda() : tables.data())
                    .rule()
                    .weights();
            int down = transposed ? 1 : ShapeTable.JET;
            int across = transposed ? ShapeTable.JET : 1;
            for (int point = terms.from(); point < terms.to(); point++) {
                from.evaluate(terms, point, given, before);
                double weight = terms.measure() * weights[point];
                double scale = kind == PointTerms.Kind.INVERSE_MASS ? 1 / weight : weight;
                int first = factors.length == PointTerms.ENTRIES ? 0 : (point - terms.from()) * PointTerms.ENTRIES;
                for (int output = 0; output < ShapeTable.JET; output++, first += down) {
                    after[ShapeTable.JET * point + output] = scale
                            * (factors[first] * before[0]
                                    + factors[first + across] * before[1]
                                    + (factors[first + 2 * across] * before[2]
                                            + factors[first + 3 * across] * before[3]));
                }
            }
        }

        private int mostUnknowns() {
            return PointForm.TERMS * tables.lambda().rule().size()
                    + 4 * tables.data().rule().size();
        }
    }
}
