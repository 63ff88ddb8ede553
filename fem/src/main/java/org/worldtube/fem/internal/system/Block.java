package org.worldtube.fem.internal.system;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/** A matrix of the five-block system, stored or not. It cannot be changed, and MTJ reads it as a sparse one. */
public abstract class Block extends AbstractMatrix {
    protected Block(int rows, int columns) {
        super(rows, columns);
        // A program's own solver is likely to go on to MTJ's dense algebra.
        Netlib.chooseQuietly();
    }

    /** result += factor · this · vector */
    public abstract void addProduct(double factor, double[] vector, double[] result);

    /** result += factor · thisᵀ · vector */
    public abstract void addTransposedProduct(double factor, double[] vector, double[] result);

    /** Visits every entry of a row that is not zero, once, in no particular order. */
    protected abstract void forEachInRow(int row, SparseMatrix.Row visitor);

    @Override
    public Vector multAdd(double factor, Vector vector, Vector result) {
        checkMultAdd(vector, result);
        double[] sum = values(result);
        addProduct(factor, values(vector), sum);
        return result instanceof DenseVector ? result : result.set(new DenseVector(sum, false));
    }

    @Override
    public Vector transMultAdd(double factor, Vector vector, Vector result) {
        checkTransMultAdd(vector, result);
        double[] sum = values(result);
        addTransposedProduct(factor, values(vector), sum);
        return result instanceof DenseVector ? result : result.set(new DenseVector(sum, false));
    }

    @Override
    public double get(int row, int column) {
        check(row, column);
        return entries(row).stream()
                .filter(entry -> entry.column() == column)
                .mapToDouble(MatrixEntry::get)
                .sum();
    }

    @Override
    public Matrix copy() {
        int[][] columns = IntStream.range(0, numRows)
                .mapToObj(row ->
                        entries(row).stream().mapToInt(MatrixEntry::column).toArray())
                .toArray(int[][]::new);
        Matrix copy = new CompRowMatrix(numRows, numColumns, columns);
        forEach(entry -> copy.set(entry.row(), entry.column(), entry.get()));
        return copy;
    }

    @Override
    public Iterator<MatrixEntry> iterator() {
        return IntStream.range(0, numRows)
                .boxed()
                .flatMap(row -> entries(row).stream())
                .iterator();
    }

    private List<MatrixEntry> entries(int row) {
        List<MatrixEntry> entries = new ArrayList<>();
        forEachInRow(row, (column, value) -> entries.add(new Entry(row, column, value)));
        return entries;
    }

    /** A dense vector's own array, and a copy of any other. */
    private static double[] values(Vector vector) {
        return vector instanceof DenseVector dense ? dense.getData() : Matrices.getArray(vector);
    }

    private record Entry(int row, int column, double get) implements MatrixEntry {
        @Override
        public void set(double value) {
            throw new UnsupportedOperationException("a block cannot be changed; change its copy()");
        }
    }
}
