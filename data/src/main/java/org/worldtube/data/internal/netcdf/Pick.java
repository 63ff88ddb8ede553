package org.worldtube.data.internal.netcdf;

import java.util.Arrays;

/**
 * The indices to read along one dimension. An element lands in the result at the sum of its offsets over all
 * dimensions, so one read can also reverse, transpose and wrap round.
 *
 * @param indices in ascending order; one may come twice
 */
public record Pick(int[] indices, int[] offsets) {
    public static Pick one(int index) {
        return new Pick(new int[] {index}, new int[1]);
    }

    /** The index at place k of the list gets the offset k times the stride. */
    public static Pick of(int[] wanted, int stride) {
        long[] pairs = new long[wanted.length];
        Arrays.setAll(pairs, place -> (long) wanted[place] << Integer.SIZE | place);
        Arrays.sort(pairs);
        Pick pick = new Pick(new int[pairs.length], new int[pairs.length]);
        for (int place = 0; place < pairs.length; place++) {
            pick.indices[place] = (int) (pairs[place] >> Integer.SIZE);
            pick.offsets[place] = (int) pairs[place] * stride;
        }
        return pick;
    }

    /** Those at the places from {@code from} up to {@code to}, as indices in a block that starts at {@code origin}. */
    Pick part(int from, int to, int origin) {
        int[] inBlock = new int[to - from];
        Arrays.setAll(inBlock, place -> indices[from + place] - origin);
        return new Pick(inBlock, Arrays.copyOfRange(offsets, from, to));
    }
}
