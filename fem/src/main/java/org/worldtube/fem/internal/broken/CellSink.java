package org.worldtube.fem.internal.broken;

/** One thread's share of the rows of some matrices that are summed from the cells' systems. */
interface CellSink {
    boolean needs(int cell);

    /** The form is still at the cell. */
    void add(int cell, CellForm form, CellSystem local);
}
