package org.worldtube.fem.internal.system;

/** A matrix of the five-block system, stored or not. */
public interface Block {
    /** Takes the entries of a matrix. */
    @FunctionalInterface
    interface EntryVisitor {
        void visit(int row, int column, double value);
    }

    int rowCount();

    int columnCount();

    /** result += factor · this · vector */
    void addProduct(double factor, double[] vector, double[] result);

    /** result += factor · thisᵀ · vector */
    void addTransposedProduct(double factor, double[] vector, double[] result);

    /** Visits every entry that is not zero, once, in no particular order. */
    void forEachEntry(EntryVisitor visitor);
}
