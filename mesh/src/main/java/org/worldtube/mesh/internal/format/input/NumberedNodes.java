package org.worldtube.mesh.internal.format.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.worldtube.mesh.internal.geometry.PointList;

/** Nodes under the numbers that a file gives them, which may be sparse and in any order. */
public final class NumberedNodes {
    private final Tokenizer input;
    private final PointList points = new PointList();
    /** Numbers below this are looked up in an array, which is then no larger than the file. */
    private final int denseLimit;

    private final Map<Long, Integer> sparse = new HashMap<>();
    /** One more than each number's index in the list; 0 where there is none. */
    private int[] dense = new int[0];

    public NumberedNodes(Tokenizer input) {
        this.input = input;
        denseLimit = input.bytes().length / Integer.BYTES;
    }

    public PointList points() {
        return points;
    }

    /** Adds a node, and returns whether it is new. Partitions may repeat one, at the same place. */
    public boolean add(long number, double x, double y, double z) {
        int known = find(number);
        if (known >= 0) {
            if (points.get(known, 0) != x || points.get(known, 1) != y || points.get(known, 2) != z) {
                throw input.error("node " + number + " is given twice, at different places");
            }
            return false;
        }
        int index = points.add(x, y, z);
        if (number < 0 || number >= denseLimit) {
            sparse.put(number, index);
        } else {
            if (number >= dense.length) {
                dense = Arrays.copyOf(dense, (int) Math.min(denseLimit, 2 * number + 1));
            }
            dense[(int) number] = index + 1;
        }
        return true;
    }

    /** The index of a node in the list, or -1. */
    public int find(long number) {
        if (number < 0 || number >= denseLimit) {
            return sparse.getOrDefault(number, -1);
        }
        return number < dense.length ? dense[(int) number] - 1 : -1;
    }

    /** The index of a node to which {@code user} has just referred. */
    public int indexOf(long number, Tokenizer user) {
        int index = find(number);
        if (index < 0) {
            throw user.error("there is no node " + number);
        }
        return index;
    }
}
