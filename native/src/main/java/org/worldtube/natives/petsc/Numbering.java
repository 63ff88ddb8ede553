package org.worldtube.natives.petsc;

import java.util.Arrays;
import org.worldtube.fem.internal.sparse.DofMap;

/**
 * One field's unknowns as PETSc numbers them: rank after rank, and within a rank in their own order.
 *
 * @param numbers PETSc's number for each unknown
 * @param unknowns the inverse of {@code numbers}
 * @param starts each rank's first number, and the count of all
 */
record Numbering(int[] numbers, int[] unknowns, int[] starts) {
    /** An unknown goes to the rank of the first cell that holds it. */
    static Numbering of(DofMap dofs, int[] cellRanks, int ranks) {
        int[] numbers = new int[dofs.size()];
        int[] starts = new int[ranks + 1];
        for (int dof = 0; dof < numbers.length; dof++) {
            numbers[dof] = cellRanks[dofs.uses()[dofs.starts()[dof]] / dofs.perCell()];
            starts[numbers[dof] + 1]++;
        }
        for (int rank = 0; rank < ranks; rank++) {
            starts[rank + 1] += starts[rank];
        }
        int[] next = starts.clone();
        int[] unknowns = new int[numbers.length];
        for (int dof = 0; dof < numbers.length; dof++) {
            numbers[dof] = next[numbers[dof]]++;
            unknowns[numbers[dof]] = dof;
        }
        return new Numbering(numbers, unknowns, starts);
    }

    int size() {
        return numbers.length;
    }

    int count(int rank) {
        return starts[rank + 1] - starts[rank];
    }

    /** A rank's unknowns from {@code from} up to but without {@code to}, ascending. */
    int[] owned(int rank, int from, int to) {
        return Arrays.copyOfRange(unknowns, firstFrom(rank, from), firstFrom(rank, to));
    }

    private int firstFrom(int rank, int unknown) {
        int place = Arrays.binarySearch(unknowns, starts[rank], starts[rank + 1], unknown);
        return place < 0 ? -place - 1 : place;
    }
}
