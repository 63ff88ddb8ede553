package org.worldtube.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.worldtube.fem.Field;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/** Makes the fields of one run from the columns of a table. */
record TableFields(Sheet sheet, int[] rows, RunTimes clock, TableOptions options) {
    /** In m/s. The fastest gust that was ever measured had 113. */
    private static final double FASTEST_WIND = 150;

    /** What is meant as a unit of speed even outside brackets and rows of units. */
    private static final Pattern SOME_SPEED_UNIT = Pattern.compile("(?i)^\\w+/\\w+$|\\b(bft|beaufort)\\b");

    private static final Pattern OF_A_COMPONENT = Labels.words("[uvxy]|(?:east|north)(?:ward)?|gusts?|wind|speed");
    private static final Pattern DEGREES = Labels.words("deg(?:rees?)?T?|grad(?:os?)?|degr[ée]s?|º|true|north|[nt]|from"
            + "|to|towards?|clockwise|cw|compass|cardinal|direction");

    private static final Pattern TOWARDS = Labels.words("to|towards?|cur(?:r|rent)?|heading|course|flow|stream");
    private static final Pattern WIND = Labels.words("wind\\p{L}*|wspd|wdir|ws|wd|drct|sknt|from");
    private static final Pattern CURRENT =
            Labels.words("cur(?:r|rents?)?|sea.?water|water.(?:speed|velocity)|tidal|adcp|drift");

    /** In m/s. A unit up to this size is used for currents, and not for winds. */
    private static final double UNIT_OF_CURRENTS = 0.01;

    Field scalar(int index, double min) {
        NumberColumn column =
                NumberColumn.read(sheet, rows, List.of(index), -1, options).get(0);
        Optional<Unit> stated = Unit.ofSpeed(column.labels().all());
        MissingValues.Kind kind = stated.isPresent() ? MissingValues.Kind.SPEED : MissingValues.Kind.SCALAR;
        RowWindow stretch = stretch(List.of(column), List.of(new MissingValues(column, kind, options.missing)));
        for (int at : stretch.rows()) {
            if (column.values()[at] < min) {
                throw column.error(
                        at, "must be " + (min == Double.MIN_VALUE ? "above 0" : "at least " + Decimals.exact(min)));
            }
        }
        if (options.speedUnits == null && stated.isPresent() && stated.get().size() != 1) {
            column.note("is left in " + stated.get().name() + "; units = \""
                    + stated.get().name() + "\" converts it to m/s");
        }
        if (options.speedUnits == null && stated.isEmpty()) {
            column.labels()
                    .unitOtherThan(OF_A_COMPONENT)
                    .ifPresent(unit -> column.note("is not converted, so " + Excerpts.quoted(unit)
                            + " must be the case's own unit; units = \"none\" confirms that"));
        }
        double size = options.speedUnits == null
                ? 1
                : speedUnit(column).map(Unit::size).orElse(1.0);
        noteOwnTimeUnit();
        return stretch.field(at -> size * column.values()[at], options.stepwise);
    }

    List<Field> cartesian(int east, int north) {
        List<NumberColumn> columns = NumberColumn.read(sheet, rows, distinct(east, north), -1, options);
        RowWindow stretch =
                stretch(columns, columns.stream().map(this::speedMarks).toList());
        return columns.stream()
                .map(column -> {
                    double size = windUnit(column, stretch);
                    return stretch.field(at -> size * column.values()[at], options.stepwise);
                })
                .toList();
    }

    /** The components are what is interpolated, so a wind turns the short way round, and north is no special place. */
    List<Field> polar(int speedIndex, int directionIndex) {
        List<NumberColumn> columns =
                NumberColumn.read(sheet, rows, distinct(speedIndex, directionIndex), directionIndex, options);
        double[] speeds = columns.get(0).values();
        double[] directions = columns.get(1).values();
        List<MissingValues> marks = List.of(
                speedMarks(columns.get(0)),
                new MissingValues(columns.get(1), MissingValues.Kind.DIRECTION, options.missing));
        double degrees = angleUnit(columns.get(1));
        // A calm has no direction, and needs none.
        Arrays.setAll(directions, at -> speeds[at] == 0 ? 0 : degrees * directions[at]);
        RowWindow stretch = stretch(columns, marks);
        for (int at : stretch.rows()) {
            if (speeds[at] < 0 || !MissingValues.isBearing(directions[at])) {
                throw columns.get(speeds[at] < 0 ? 0 : 1)
                        .error(
                                at,
                                "is no " + (speeds[at] < 0 ? "speed" : "direction")
                                        + "; correct it, or list it in missing = [...]");
            }
        }
        double size = (isTowards(columns.get(0), columns.get(1)) ? 1 : -1) * windUnit(columns.get(0), stretch);
        return List.of(
                stretch.field(at -> size * speeds[at] * sine(directions[at]) + 0.0, options.stepwise),
                stretch.field(at -> size * speeds[at] * sine(directions[at] + 90) + 0.0, options.stepwise));
    }

    /** The factor to degrees. With {@code towards}, the user has said what the direction is. */
    private double angleUnit(NumberColumn direction) {
        Optional<Unit> unit = Unit.ofAngle(direction.labels().all());
        Optional<String> unknown = direction.labels().unitOtherThan(DEGREES);
        if (unit.isEmpty() && unknown.isPresent()) {
            String doubt = "is in " + Excerpts.quoted(unknown.get()) + ", which is not known";
            if (options.towards == null) {
                throw direction.error(doubt + "; if it is degrees clockwise from north, give towards = true or false");
            }
            direction.note(doubt + ", and is taken as degrees clockwise from north");
        }
        return unit.map(Unit::size).orElse(1.0);
    }

    /** A wind is named by where it comes from, and a current by where it goes. */
    private boolean isTowards(NumberColumn speed, NumberColumn direction) {
        if (options.towards != null) {
            return options.towards;
        }
        boolean ofWind = speed.labels().and(direction.labels()).mention(WIND);
        boolean ofCurrent = new Labels(sheet.preamble(), List.of()).mention(CURRENT)
                || speedUnit(speed)
                        .filter(unit -> unit.size() <= UNIT_OF_CURRENTS)
                        .isPresent();
        if (direction.labels().mention(TOWARDS) || (ofCurrent && !ofWind)) {
            throw direction.error("may say where the flow goes, not where it comes from; give towards = true or false");
        }
        if (!ofWind) {
            direction.note("is taken as where the flow comes from, like a wind's; for a current, give towards = true");
        }
        return false;
    }

    private RowWindow stretch(List<NumberColumn> columns, List<MissingValues> marks) {
        RowWindow stretch = new RowWindow(sheet.text(), clock, columns);
        for (MissingValues mark : marks) {
            mark.noteTaken(stretch.first(), stretch.last());
            mark.settleSuspects(stretch.first(), stretch.last());
        }
        stretch.checkRepeats(rows);
        stretch.checkGaps(options.longestGap);
        return stretch;
    }

    private MissingValues speedMarks(NumberColumn column) {
        return new MissingValues(column, MissingValues.Kind.SPEED, options.missing);
    }

    /** The factor to m/s, or 1 for a wind in the case's own units. */
    private double windUnit(NumberColumn column, RowWindow stretch) {
        Optional<Unit> unit = speedUnit(column);
        if (unit.isEmpty()) {
            if (options.speedUnits == null) {
                checkUnstatedUnit(column);
            }
            noteOwnTimeUnit();
            return 1;
        }
        if (clock.ownUnit().isPresent()) {
            throw sheet.text()
                    .error("has times in " + clock.ownUnit().get().name() + " and a wind in "
                            + unit.get().name()
                            + "; give time_units = \"" + clock.ownUnit().get().name()
                            + "\" for a case in metres and seconds, or units = \"none\" to convert nothing");
        }
        double size = unit.get().size();
        for (int at : stretch.rows()) {
            if (size * Math.abs(column.values()[at]) > FASTEST_WIND) {
                throw column.error(
                        at,
                        "is faster than any wind; correct it, list it in missing = [...], or give units = \"none\"");
            }
        }
        if (size != 1 && options.speedUnits == null) {
            column.note("is converted from " + unit.get().name() + " to m/s; units = \"none\" leaves it as it is");
        }
        return size;
    }

    /** A case without dates may be in any units, but one with dates counts seconds. */
    private void checkUnstatedUnit(NumberColumn column) {
        boolean unknown = column.labels().unitOtherThan(OF_A_COMPONENT).isPresent()
                || column.labels().all().stream().anyMatch(SOME_SPEED_UNIT.asPredicate());
        Optional<Unit> mentioned = Unit.oddSpeedIn(sheet.preamble());
        if (unknown && clock.span().start() == null) {
            column.note("is taken as it is, in the units of the case");
        } else if (unknown || mentioned.isPresent()) {
            String doubt = unknown
                    ? "is in a unit that is not known"
                    : "states no unit, but the text above the data speaks of "
                            + mentioned.get().name();
            throw column.error(doubt + "; give units, or units = \"none\" to take it as it is");
        }
    }

    private Optional<Unit> speedUnit(NumberColumn column) {
        return Unit.ofSpeed(options.speedUnits == null ? column.labels().all() : List.of(options.speedUnits));
    }

    private void noteOwnTimeUnit() {
        clock.ownUnit()
                .ifPresent(unit -> sheet.text()
                        .note("its times are t as they stand, in " + unit.name() + "; time_units = \"" + unit.name()
                                + "\" converts them to seconds"));
    }

    private List<Integer> distinct(int one, int other) {
        if (one == other) {
            throw sheet.text()
                    .error("a wind needs two columns, not " + sheet.header().quoted(one) + " twice");
        }
        return List.of(one, other);
    }

    /** Exactly 0 at every half turn, so that a wind along a wall does not cross it. */
    private static double sine(double degrees) {
        return degrees % 180 == 0 ? 0 : Math.sin(Math.toRadians(degrees));
    }
}
