package org.worldtube.fem.internal.form;

/** One thread's share of the rows of some matrices that are summed from the cells' systems. */
public interface CellSink {
    boolean needs(int cell);

    /** The form is still at the cell. */
    void add(int cell, CellForm form, CellSystem local);
}
