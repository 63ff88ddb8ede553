package org.worldtube.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.TimeAxis;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.support.internal.Excerpts;

/**
 * The records of a variable that a run needs, from all files that have it.
 *
 * @param sources for each time, its records in the files: the first is used, and any other must agree with it
 */
record RecordSeries(double[] times, boolean varies, List<List<Source>> sources) {
    /** Between files, a step of more than so many times those beside it is a gap: one missing record doubles it. */
    private static final double GAP = 1.5;

    /** A record of a file, with its time in words if another file may have it too. */
    record Source(Path file, int record, String when) {}

    private record Stamp(Path file, int record, TimeAxis axis) {
        double time() {
            return axis.seconds()[record];
        }

        Source source() {
            return new Source(file, record, " for " + axis.format(time()));
        }
    }

    static RecordSeries of(
            FileSet files, Quantity quantity, Georeference georeference, Bounds box, Consumer<String> notes) {
        Variable first = quantity.variables().get(0);
        List<FileSet.Member> members = files.holding(first);
        String dimension =
                files.read(first, dataset -> VariableLayout.of(dataset, first)).time();
        Optional<String> method = files.read(
                first, dataset -> dimension == null ? Optional.empty() : TimeAxis.method(dataset, first, dimension));
        boolean isMean = method.equals(Optional.of("mean"));
        List<List<Stamp>> joined =
                dimension == null || members.size() == 1 ? List.of() : joined(files, members, dimension, isMean);
        IntFunction<List<Source>> sources = record -> joined.isEmpty()
                ? members.stream()
                        .map(member -> new Source(member.path(), record, ""))
                        .toList()
                : joined.get(record).stream().map(Stamp::source).toList();
        int count = dimension == null ? 1 : members.size() == 1 ? first.length(dimension) : joined.size();
        OptionalInt held = quantity.selection().record();
        if (held.orElse(0) >= count) {
            throw new BadInputException(first + " has " + count + " records in time"
                    + (count > 0 ? ", so record must be from 0 to " + (count - 1) : ""));
        }
        boolean needsTimes = quantity.components() == 2 && georeference.start().isPresent();
        // A single record of a scalar is constant in time. One of a velocity is not, in a run that has dates.
        if (dimension == null || held.isPresent() || (count == 1 && !needsTimes)) {
            if (dimension == null ? needsTimes : held.isEmpty()) {
                notes.accept(first + (dimension == null ? " has no axis of time" : " has one time only")
                        + ", and holds throughout");
            }
            return new RecordSeries(new double[1], false, List.of(sources.apply(held.orElse(0))));
        }
        TimeAxis axis = joined.isEmpty()
                ? files.read(first, dataset -> centred(TimeAxis.read(dataset, dimension), isMean))
                : axis(joined.stream().map(same -> same.get(0)).toList());
        method.ifPresent(name -> notes.accept(first + " is a " + Excerpts.quoted(name)
                + " over time, and is taken as the value "
                + (isMean && axis.hasBounds() ? "in the middle of each record's bounds" : "at each record's time")));
        TimeWindow window = TimeWindow.of(axis, georeference.start(), box, notes);
        if (!joined.isEmpty()) {
            Arrays.stream(window.records()).skip(1).forEach(record -> requireJoin(joined, axis, record));
        }
        return new RecordSeries(
                window.times(),
                true,
                Arrays.stream(window.records()).mapToObj(sources).toList());
    }

    /** One of its times, to hold throughout. */
    RecordSeries only(int place) {
        return new RecordSeries(new double[1], false, List.of(sources.get(place)));
    }

    private static TimeAxis centred(TimeAxis axis, boolean isMean) {
        return isMean && axis.hasBounds() ? axis.centred() : axis;
    }

    /** In the order of time, with the records of one time together. */
    private static List<List<Stamp>> joined(
            FileSet files, List<FileSet.Member> members, String dimension, boolean isMean) {
        List<Stamp> all = new ArrayList<>();
        for (FileSet.Member member : members) {
            // Reading them again gives the cause.
            TimeAxis own = member.times().get(dimension);
            TimeAxis axis = centred(
                    own != null ? own : files.read(member.path(), dataset -> TimeAxis.read(dataset, dimension)),
                    isMean);
            TimeAxis known = all.isEmpty() ? axis : all.get(0).axis();
            boolean models = known.hasModelDates() || axis.hasModelDates();
            if (models ? known.calendar() != axis.calendar() : known.hasDates() != axis.hasDates()) {
                throw new BadInputException(all.get(0).file() + " and " + member.path()
                        + " do not have the same calendar, or only one has dates");
            }
            IntStream.range(0, axis.seconds().length)
                    .filter(record -> Double.isFinite(axis.seconds()[record]))
                    .forEach(record -> all.add(new Stamp(member.path(), record, axis)));
        }
        all.sort(Comparator.comparingDouble(Stamp::time));
        double precision = all.isEmpty() ? 0 : axis(all).precision();
        List<List<Stamp>> joined = new ArrayList<>();
        for (int place = 0; place < all.size(); place++) {
            if (place == 0 || all.get(place).time() - all.get(place - 1).time() > precision) {
                joined.add(new ArrayList<>());
            }
            joined.get(joined.size() - 1).add(all.get(place));
        }
        return joined;
    }

    private static TimeAxis axis(List<Stamp> stamps) {
        double precision = 0;
        DoubleStream.Builder bounds = DoubleStream.builder();
        for (Stamp stamp : stamps) {
            precision = Math.max(precision, stamp.axis.precision());
            Arrays.stream(stamp.axis.bounds()).skip(2L * stamp.record).limit(2).forEach(bounds);
        }
        double[] times = stamps.stream().mapToDouble(Stamp::time).toArray();
        return new TimeAxis(
                times, stamps.get(0).axis.calendar(), precision, bounds.build().toArray());
    }

    /** Where no one file has both a record and the one before, the files must follow each other at the usual step. */
    private static void requireJoin(List<List<Stamp>> joined, TimeAxis axis, int record) {
        List<Path> earlier = joined.get(record - 1).stream().map(Stamp::file).toList();
        if (joined.get(record).stream().map(Stamp::file).anyMatch(earlier::contains)) {
            return;
        }
        Stamp before = joined.get(record - 1).get(earlier.size() - 1);
        Stamp after = joined.get(record).get(0);
        String both = before.file + " has " + axis.format(before.time()) + ", and the next record is "
                + axis.format(after.time()) + " in " + after.file;
        DoublePredicate shared = time ->
                Arrays.stream(after.axis.seconds()).anyMatch(other -> Math.abs(other - time) <= axis.precision());
        double[] own = before.axis.seconds();
        if (Arrays.stream(own).anyMatch(time -> time > after.time())
                && Arrays.stream(own).noneMatch(shared)) {
            throw new BadInputException("two files overlap, but have no time in common to compare: " + both);
        }
        double[] times = axis.seconds();
        double usual = Math.max(shortestStep(times, record - 2), shortestStep(times, record + 1));
        if (usual > 0 && times[record] - times[record - 1] > GAP * usual) {
            throw new BadInputException("there is a gap in time: " + both + ", though the records beside are "
                    + Phrases.number(usual) + " s apart");
        }
    }

    /** Of those that lead to a record and to the next; 0 if there are none. */
    private static double shortestStep(double[] times, int record) {
        return IntStream.range(Math.max(1, record), Math.min(times.length, record + 2))
                .mapToDouble(end -> times[end] - times[end - 1])
                .min()
                .orElse(0);
    }
}
