package org.worldtube.data;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.worldtube.data.internal.cf.TimeAxis;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/**
 * The records that a run needs, in the order of their times.
 *
 * @param times the t of each
 */
record TimeWindow(int[] records, double[] times) {
    /** A step that is more than so many times the usual one is a gap. Forecasts go from hourly to three-hourly. */
    private static final double GAP = 3.5;

    /** From the last record at or before the box's start to the first at or after its end. */
    static TimeWindow of(TimeAxis axis, Optional<Instant> start, Bounds box, Consumer<String> notes) {
        if (axis.hasDates() && start.isEmpty()) {
            throw new BadInputException("its times are dates, " + axis.span()
                    + "; give problem.start, the date of t = 0, or hold one time with record = 0");
        }
        double zero = axis.hasDates() ? axis.secondsOf(start.orElseThrow()) : 0;
        double[] seconds = axis.seconds();
        int[] order = IntStream.range(0, seconds.length)
                .filter(record -> Double.isFinite(seconds[record]))
                .boxed()
                .sorted(Comparator.comparingDouble(record -> seconds[record]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] times = Arrays.stream(order)
                .mapToDouble(record -> seconds[record] - zero)
                .toArray();
        // A model counts undated times from its own start, and writes its first record a step later.
        boolean lacksStart =
                !axis.hasDates() && times.length > 1 && box.minT() >= 0 && 2 * times[0] <= times[1] + axis.precision();
        if (times.length == 0
                || (axis.extent().getMin() - zero > box.minT() + axis.precision() && !lacksStart)
                || axis.extent().getMax() - zero < box.maxT() - axis.precision()) {
            throw new BadInputException(
                    "it covers " + axis.span() + ", but the run needs " + axis.format(zero + box.minT())
                            + (box.duration() > 0 ? " to " + axis.format(zero + box.maxT()) : "")
                            + (times.length == 1 ? "; to hold its one time throughout, add record = 0" : ""));
        }
        int first = Math.max(
                0, (int) Arrays.stream(times).filter(time -> time <= box.minT()).count() - 1);
        int last = Math.min(times.length - 1, Math.max(first, (int)
                Arrays.stream(times).filter(time -> time < box.maxT()).count()));
        for (int place = Math.max(1, first); place <= Math.min(last + 1, times.length - 1); place++) {
            if (times[place] == times[place - 1]) {
                throw new BadInputException("its records " + order[place - 1] + " and " + order[place]
                        + " are both for " + axis.format(zero + times[place]) + "; keep one of them in the file");
            }
        }
        if (times[0] > box.minT() + axis.precision() || times[times.length - 1] < box.maxT() - axis.precision()) {
            notes.accept(
                    axis.hasBounds()
                            ? "its first and last records hold out to their bounds"
                            : "its first record holds back to t = 0");
        }
        noteGap(times, first, last, time -> axis.format(zero + time), notes);
        if (axis.hasModelDates()) {
            notes.accept("it has a model's calendar; t counts its days from problem.start, while the outputs have real"
                    + " dates");
        } else if (start.isPresent() && !axis.hasDates()) {
            notes.accept("its times have no date, and are counted from problem.start");
        }
        return new TimeWindow(Arrays.copyOfRange(order, first, last + 1), Arrays.copyOfRange(times, first, last + 1));
    }

    private static void noteGap(
            double[] times, int first, int last, Function<Double, String> format, Consumer<String> notes) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(place -> times[place] - times[place - 1])
                .sorted()
                .toArray();
        IntStream.range(first, last)
                .boxed()
                .max(Comparator.comparingDouble(place -> times[place + 1] - times[place]))
                .filter(place -> times[place + 1] - times[place] > GAP * steps[(steps.length - 1) / 2])
                .ifPresent(place -> notes.accept("it has no record between " + format.apply(times[place]) + " and "
                        + format.apply(times[place + 1]) + ", and is taken as linear there"));
    }
}
