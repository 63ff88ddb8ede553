package org.worldtube.fem.internal.space;

import java.util.Arrays;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * Orders nodes by t, then y, then x. A sweep through the unknowns then follows causality, which is what makes
 * incomplete factors of the transport operator accurate, and a row's neighbours stay in the cache.
 */
final class SweepOrder {
    private static final int GRAIN = 1 << 13;
    private static final int BITS_PER_AXIS = 18;
    private static final int BITS_PER_PASS = 9;
    /** Keeps the nodes of regular meshes away from the steps of the rounding, so that units change no order. */
    private static final double OFFSET = 0.3183;

    private SweepOrder() {}

    /** The rank of each node, which is given by a place {@code cell * element.size() + node} that it has. */
    static int[] ranks(Mesh mesh, LagrangeElement element, int[] places) {
        double[] extent = mesh.arrays().extent();
        long[] keys = new long[places.length];
        Parallel.chunks(keys.length, GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                keys[index] = key(mesh, element, places[index], extent);
            }
        });
        int[] order = sortedOrder(keys);
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }

    private static long key(Mesh mesh, LagrangeElement element, int place, double[] extent) {
        int cell = place / element.size();
        int node = place % element.size();
        long key = 0;
        for (int axis = 2; axis >= 0; axis--) {
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                sum += element.steps(node, corner)
                        * (mesh.coordinate(mesh.vertex(cell, corner), axis) - extent[2 * axis]);
            }
            double share = sum / (element.degree() * (extent[2 * axis + 1] - extent[2 * axis]));
            key = key << BITS_PER_AXIS | (long) (share * ((1 << BITS_PER_AXIS) - 1) + OFFSET);
        }
        return key;
    }

    /** A stable radix sort: the library sorts no keys with their indices, short of boxing them. */
    private static int[] sortedOrder(long[] unsorted) {
        long[] keys = unsorted;
        long[] spareKeys = new long[keys.length];
        int[] order = new int[keys.length];
        int[] spareOrder = new int[keys.length];
        Arrays.setAll(order, index -> index);
        for (int shift = 0; shift < 3 * BITS_PER_AXIS; shift += BITS_PER_PASS) {
            distribute(shift, keys, order, spareKeys, spareOrder);
            long[] usedKeys = keys;
            int[] usedOrder = order;
            keys = spareKeys;
            order = spareOrder;
            spareKeys = usedKeys;
            spareOrder = usedOrder;
        }
        return order;
    }

    private static void distribute(int shift, long[] keys, int[] order, long[] newKeys, int[] newOrder) {
        int mask = (1 << BITS_PER_PASS) - 1;
        int[] next = new int[mask + 2];
        for (long key : keys) {
            next[((int) (key >> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int index = 0; index < keys.length; index++) {
            int place = next[(int) (keys[index] >> shift) & mask]++;
            newKeys[place] = keys[index];
            newOrder[place] = order[index];
        }
    }
}
