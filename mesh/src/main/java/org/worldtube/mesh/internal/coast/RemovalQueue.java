package org.worldtube.mesh.internal.coast;

import java.util.Arrays;

/**
 * A binary heap of numbered items, each at most once, by cost, then by span, then by number. The JDK's queue cannot
 * change a cost, and with an object for each entry it took most of the time for a shore of a million vertices.
 */
final class RemovalQueue {
    private static final int ABSENT = -1;

    private final double[] costs;
    /** The span in the upper half, and the item in the lower. */
    private final long[] ties;

    private final int[] placeOfItem;
    private int size;

    RemovalQueue(int items) {
        costs = new double[items];
        ties = new long[items];
        placeOfItem = new int[items];
        Arrays.fill(placeOfItem, ABSENT);
    }

    /** Adds an item, or changes its cost. */
    void put(int item, double cost, int span) {
        settle(placeOfItem[item] == ABSENT ? size++ : placeOfItem[item], cost, (long) span << Integer.SIZE | item);
    }

    boolean hasAtMost(double cost) {
        return size > 0 && costs[0] <= cost;
    }

    int removeFirst() {
        int first = (int) ties[0];
        size--;
        settle(0, costs[size], ties[size]);
        placeOfItem[first] = ABSENT;
        return first;
    }

    /** Moves a vacant place up or down until the entry fits it. */
    private void settle(int vacant, double cost, long tie) {
        int place = vacant;
        while (place > 0 && !precedes((place - 1) / 2, cost, tie)) {
            int parent = (place - 1) / 2;
            store(place, costs[parent], ties[parent]);
            place = parent;
        }
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && precedes(child + 1, costs[child], ties[child]) ? 1 : 0;
            if (!precedes(child, cost, tie)) {
                break;
            }
            store(place, costs[child], ties[child]);
            place = child;
        }
        store(place, cost, tie);
    }

    private boolean precedes(int place, double cost, long tie) {
        return costs[place] < cost || (costs[place] == cost && ties[place] < tie);
    }

    private void store(int place, double cost, long tie) {
        costs[place] = cost;
        ties[place] = tie;
        placeOfItem[(int) tie] = place;
    }
}
