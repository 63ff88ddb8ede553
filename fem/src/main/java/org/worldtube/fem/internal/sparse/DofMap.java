package org.worldtube.fem.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.support.internal.Parallel;

/**
 * Which unknowns each cell holds, and which cells hold each unknown.
 *
 * @param dofs {@code perCell} unknowns for each cell
 * @param starts where each unknown's entries begin in {@code uses}, and where the last end
 * @param uses for each unknown, its places in {@code dofs}, ascending
 */
public record DofMap(int perCell, int[] dofs, int[] starts, int[] uses) {
    public static DofMap of(int size, int perCell, int[] dofs) {
        int[] starts = new int[size + 1];
        for (int dof : dofs) {
            starts[dof]++;
        }
        for (int dof = 0; dof < size; dof++) {
            starts[dof + 1] += starts[dof];
        }
        int[] uses = new int[dofs.length];
        for (int place = dofs.length - 1; place >= 0; place--) {
            uses[--starts[dofs[place]]] = place;
        }
        return new DofMap(perCell, dofs, starts, uses);
    }

    /** So many unknowns in each cell, and none shared. */
    public static DofMap unshared(int cells, int perCell) {
        int size = Math.multiplyExact(perCell, cells);
        return of(size, perCell, IntStream.range(0, size).toArray());
    }

    /** The unknowns of several fields on so many cells, one field after another. */
    public static DofMap joined(int cells, DofMap... fields) {
        int perCell = Arrays.stream(fields).mapToInt(DofMap::perCell).sum();
        int[] dofs = new int[Math.multiplyExact(perCell, cells)];
        int size = 0;
        int first = 0;
        for (DofMap field : fields) {
            for (int place = 0; place < field.dofs.length; place++) {
                dofs[place / field.perCell * perCell + first + place % field.perCell] = size + field.dofs[place];
            }
            size += field.size();
            first += field.perCell;
        }
        return of(size, perCell, dofs);
    }

    /** The number of unknowns. */
    public int size() {
        return starts.length - 1;
    }

    /** The cells in the order of their lowest unknowns, in which neighbours find their rows of a matrix still in the cache. */
    public int[] cellsInOrder() {
        int[] order = new int[dofs.length / perCell];
        boolean[] listed = new boolean[order.length];
        int count = 0;
        for (int place : uses) {
            int cell = place / perCell;
            if (!listed[cell]) {
                listed[cell] = true;
                order[count++] = cell;
            }
        }
        return order;
    }

    /** Whether this is the first cell to hold one of its unknowns. */
    public boolean owns(int cell, int node) {
        int place = cell * perCell + node;
        return uses[starts[dofs[place]]] == place;
    }

    /** Copies a cell's entries of the vector that begins at {@code vector[offset]}. */
    public void gather(int cell, double[] vector, int offset, double[] local) {
        for (int node = 0; node < perCell; node++) {
            local[node] = vector[offset + dofs[cell * perCell + node]];
        }
    }

    /** Adds to each unknown its entries of a vector that is laid out like {@code dofs}. */
    public void sum(double[] byCell, double[] result) {
        Parallel.chunks(size(), Vectors.GRAIN, (from, to) -> {
            for (int dof = from; dof < to; dof++) {
                for (int use = starts[dof]; use < starts[dof + 1]; use++) {
                    result[dof] += byCell[uses[use]];
                }
            }
        });
    }

    /** Whether the cell holds an unknown from {@code from} up to but without {@code to}. */
    public boolean touches(int cell, int from, int to) {
        for (int place = cell * perCell; place < (cell + 1) * perCell; place++) {
            if (dofs[place] >= from && dofs[place] < to) {
                return true;
            }
        }
        return false;
    }
}
