package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.Block;

/** A sum of Kronecker products of equal shape, between vectors that hold one or more fields. No 3D matrix is stored. */
final class KroneckerBlock extends Block {
    /** One product, with a factor for each axis, from one field of the columns to one field of the rows. */
    record Term(int rowField, int columnField, List<Matrix> factors) {}

    private record Product(int firstRow, int firstColumn, List<BandMatrix> factors, List<BandMatrix> transposed) {}

    private final List<Product> products;
    private final int[] rowShape;
    private final int[] columnShape;

    KroneckerBlock(List<Term> terms) {
        super(extent(terms, Term::rowField, Matrix::numRows), extent(terms, Term::columnField, Matrix::numColumns));
        rowShape = terms.get(0).factors().stream().mapToInt(Matrix::numRows).toArray();
        columnShape =
                terms.get(0).factors().stream().mapToInt(Matrix::numColumns).toArray();
        products = terms.stream()
                .map(term -> new Product(
                        term.rowField() * size(rowShape),
                        term.columnField() * size(columnShape),
                        term.factors().stream().map(BandMatrix::new).toList(),
                        term.factors().stream().map(BandMatrix::transposeOf).toList()))
                .toList();
    }

    /** Adds a multiple of a Kronecker product with the field at {@code vector[from]} to the one at {@code result[to]}. */
    static void add(
            double factor,
            List<? extends LineMap> maps,
            int[] shape,
            double[] vector,
            int from,
            double[] result,
            int to) {
        double[] mapped = new Tensor(shape, Arrays.copyOfRange(vector, from, from + size(shape)))
                .times(maps)
                .values();
        for (int index = 0; index < mapped.length; index++) {
            result[to + index] += factor * mapped[index];
        }
    }

    @Override
    public void addProduct(double factor, double[] vector, double[] result) {
        for (Product product : products) {
            add(factor, product.factors(), columnShape, vector, product.firstColumn(), result, product.firstRow());
        }
    }

    @Override
    public void addTransposedProduct(double factor, double[] vector, double[] result) {
        for (Product product : products) {
            add(factor, product.transposed(), rowShape, vector, product.firstRow(), result, product.firstColumn());
        }
    }

    @Override
    protected void forEachInRow(int row, SparseMatrix.Row visitor) {
        Map<Integer, Double> entries = new TreeMap<>();
        for (Product product : products) {
            if (product.firstRow() == row - row % size(rowShape)) {
                addRow(product, row - product.firstRow(), entries);
            }
        }
        entries.values().removeIf(value -> value == 0);
        entries.forEach(visitor::add);
    }

    private void addRow(Product product, int row, Map<Integer, Double> entries) {
        BandMatrix alongX = product.factors().get(0);
        BandMatrix alongY = product.factors().get(1);
        BandMatrix alongT = product.factors().get(2);
        int x = row % rowShape[0];
        int y = row / rowShape[0] % rowShape[1];
        int t = row / rowShape[0] / rowShape[1];
        for (int k = alongT.first(t); k < alongT.end(t); k++) {
            for (int j = alongY.first(y); j < alongY.end(y); j++) {
                int line = product.firstColumn() + columnShape[0] * (j + columnShape[1] * k);
                for (int i = alongX.first(x); i < alongX.end(x); i++) {
                    entries.merge(line + i, alongX.entry(x, i) * alongY.entry(y, j) * alongT.entry(t, k), Double::sum);
                }
            }
        }
    }

    private static int extent(List<Term> terms, ToIntFunction<Term> field, ToIntFunction<Matrix> side) {
        int fields = 1 + terms.stream().mapToInt(field).max().orElseThrow();
        return fields * size(terms.get(0).factors().stream().mapToInt(side).toArray());
    }

    private static int size(int[] shape) {
        return shape[0] * shape[1] * shape[2];
    }
}
