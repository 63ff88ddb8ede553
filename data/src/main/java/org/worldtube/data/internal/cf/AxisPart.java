package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

/**
 * A stretch of a grid's axis, in ascending order of its coordinates.
 *
 * @param indices in the file
 */
record AxisPart(int[] indices, double[] coordinates) {
    /** Longitudes go right round if the gap between their ends is less than so many of their widest steps. */
    private static final double CLOSED = 1.5;
    /** In degrees: a float rounds 360 by less. */
    private static final double SAME_MERIDIAN = 1e-4;

    /** A whole axis, which may descend. */
    static AxisPart of(Variable axis, double[] values) {
        int last = values.length - 1;
        AxisPart whole = new AxisPart(new int[values.length], new double[values.length]);
        Arrays.setAll(whole.indices, place -> values[0] < values[last] ? place : last - place);
        Arrays.setAll(whole.coordinates, place -> values[whole.indices[place]]);
        for (int place = 1; place <= last; place++) {
            if (!(whole.step(place) > 0)) {
                throw new BadInputException(
                        axis + " must rise or fall throughout, but has " + Phrases.number(whole.coordinates[place - 1])
                                + " beside " + Phrases.number(whole.coordinates[place]));
            }
        }
        return whole;
    }

    /** Longitudes, which may jump by a turn, or be sorted so that the two halves of a region have changed places. */
    static AxisPart ofLongitudes(Variable axis, double[] values) {
        int last = values.length - 1;
        double sense = Math.signum(IntStream.range(0, last)
                .mapToDouble(index -> Math.signum(Math.IEEEremainder(values[index + 1] - values[index], 360)))
                .sum());
        double turns = 0;
        for (int index = 1; index <= last; index++) {
            turns += sense * (values[index] + turns - values[index - 1]) < -180 ? sense * 360 : 0;
            values[index] += turns;
        }
        AxisPart whole = of(axis, values);
        int widest = whole.widestStep();
        double seam = 360 - (whole.coordinates[last] - whole.coordinates[0]);
        boolean swapped = seam > SAME_MERIDIAN && whole.step(widest) > CLOSED * seam && whole.isOnlyGap(widest);
        return swapped ? whole.round(values.length, widest - values.length, widest - 1) : whole;
    }

    /** The nodes between two coordinates, and the next one on each side; none if they are not near. */
    AxisPart between(double low, double high) {
        int last = indices.length - 1;
        if (high < coordinates[0] - step(1) || low > coordinates[last] + step(last)) {
            return new AxisPart(new int[0], new double[0]);
        }
        int from = 0;
        while (from < last - 1 && coordinates[from + 1] < low) {
            from++;
        }
        int to = last;
        while (to > from + 1 && coordinates[to - 1] > high) {
            to--;
        }
        return new AxisPart(Arrays.copyOfRange(indices, from, to + 1), Arrays.copyOfRange(coordinates, from, to + 1));
    }

    /** The same for longitudes, which get whole turns added to lie there. */
    AxisPart betweenLongitudes(double west, double east) {
        int last = indices.length - 1;
        double shift = 360 * Math.rint((west + east - coordinates[0] - coordinates[last]) / 2 / 360);
        AxisPart near = new AxisPart(
                indices,
                Arrays.stream(coordinates).map(longitude -> longitude + shift).toArray());
        if (360 - (coordinates[last] - coordinates[0]) < CLOSED * step(widestStep())) {
            int perTurn = (int) Arrays.stream(coordinates)
                    .filter(longitude -> longitude < coordinates[0] + 360 - SAME_MERIDIAN)
                    .count();
            near = near.round(perTurn, -perTurn, 2 * perTurn);
        }
        return near.between(west, east);
    }

    /** The places from one to another, where those beyond the first turn repeat it. */
    private AxisPart round(int perTurn, int from, int to) {
        AxisPart part = new AxisPart(new int[to - from + 1], new double[to - from + 1]);
        for (int place = from; place <= to; place++) {
            part.indices[place - from] = indices[Math.floorMod(place, perTurn)];
            part.coordinates[place - from] =
                    coordinates[Math.floorMod(place, perTurn)] + 360.0 * Math.floorDiv(place, perTurn);
        }
        return part;
    }

    /** Whether a step is far wider than both its neighbours, as none of a graded axis is. */
    private boolean isOnlyGap(int place) {
        return (place == 1 || step(place) > 2 * step(place - 1))
                && (place == indices.length - 1 || step(place) > 2 * step(place + 1));
    }

    private int widestStep() {
        int widest = 1;
        for (int place = 2; place < coordinates.length; place++) {
            widest = step(place) > step(widest) ? place : widest;
        }
        return widest;
    }

    /** From the place before. */
    private double step(int place) {
        return coordinates[place] - coordinates[place - 1];
    }
}
