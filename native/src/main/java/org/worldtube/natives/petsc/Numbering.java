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
        int[] owners = new int[dofs.size()];
        Arrays.setAll(owners, dof -> cellRanks[dofs.uses()[dofs.starts()[dof]] / dofs.perCell()]);
        DofMap byRank = DofMap.of(ranks, 1, owners);
        int[] numbers = new int[owners.length];
        for (int number = 0; number < numbers.length; number++) {
            numbers[byRank.uses()[number]] = number;
        }
        return new Numbering(numbers, byRank.uses(), byRank.starts());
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
