package org.worldtube.fem.toolkit;

import java.util.Iterator;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.system.StoredBlock;

/**
 * The sparse matrix of a form. It cannot be changed. MTJ multiplies and iterates it; for anything else take a {@link #copy},
 * which is a {@code CompRowMatrix}.
 */
public final class FeMatrix extends AbstractMatrix {
    private final Space trial;
    private final Space test;
    private final SparseMatrix entries;
    private final boolean couplesNeighbours;
    private final Matrix view;

    FeMatrix(Space trial, Space test, SparseMatrix entries, boolean couplesNeighbours) {
        super(test.size(), trial.size());
        this.trial = trial;
        this.test = test;
        this.entries = entries;
        this.couplesNeighbours = couplesNeighbours;
        view = new StoredBlock(entries);
    }

    /** The sum with the matrix of another form on the same spaces. */
    public FeMatrix plus(FeMatrix other) {
        test.requireSameUnknowns(other.test, "a sum needs matrices with the same test functions");
        trial.requireSameUnknowns(other.trial, "a sum needs matrices with the same trial functions");
        return new FeMatrix(trial, test, entries.plus(other.entries), couplesNeighbours || other.couplesNeighbours);
    }

    /** The rows of one part of the test functions, and the columns of one part of the trial functions. */
    public FeMatrix block(int testPart, int trialPart) {
        Space rows = test.part(testPart);
        Space columns = trial.part(trialPart);
        int firstRow = test.offset(testPart);
        int firstColumn = trial.offset(trialPart);
        SparseMatrix block = SparseMatrix.ofRows(rows.size(), columns.size(), () -> (index, row) -> {
            for (int entry = entries.starts()[firstRow + index];
                    entry < entries.starts()[firstRow + index + 1];
                    entry++) {
                int column = entries.columns()[entry] - firstColumn;
                if (column >= 0 && column < columns.size()) {
                    row.add(column, entries.values()[entry]);
                }
            }
        });
        return new FeMatrix(columns, rows, block, couplesNeighbours);
    }

    @Override
    public double get(int row, int column) {
        return view.get(row, column);
    }

    @Override
    public void set(int row, int column, double value) {
        throw new UnsupportedOperationException(
                "the matrix of a form cannot be changed: use plus, or change its copy()");
    }

    @Override
    public Vector multAdd(double factor, Vector vector, Vector result) {
        return view.multAdd(factor, vector, result);
    }

    @Override
    public Vector transMultAdd(double factor, Vector vector, Vector result) {
        return view.transMultAdd(factor, vector, result);
    }

    @Override
    public Iterator<MatrixEntry> iterator() {
        return view.iterator();
    }

    @Override
    public Matrix copy() {
        return view.copy();
    }

    /** Its one space. */
    Space space() {
        test.requireSameUnknowns(trial, "a system needs the same trial and test functions");
        return trial;
    }

    SparseMatrix entries() {
        return entries;
    }

    /** The neighbours that it couples, as {@code Assembly} takes them. */
    int[] twins() {
        return couplesNeighbours ? test.twins() : new int[0];
    }
}
