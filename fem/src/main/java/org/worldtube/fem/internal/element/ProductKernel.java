package org.worldtube.fem.internal.element;

/** A faster way to the dense products of cells. It adds in the same order as plain Java, and so gives the same bits. */
public interface ProductKernel {
    /** The fewest columns that it takes. */
    int MIN_COLUMNS = 8;

    /** As {@link Dense#addOuters}, which adds the products to each entry for one k after another. */
    void addOuters(double[][] rows, double[][] columns, double[] matrix);

    /** For {@code --version}. */
    String name();
}
