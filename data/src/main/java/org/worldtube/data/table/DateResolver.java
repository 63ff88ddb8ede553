package org.worldtube.data.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** Turns the dates of a table into seconds since 1970, once all of them are known: any one may settle their order. */
record DateResolver(Sheet sheet, TimeColumns columns, TableOptions options, int[] rows, List<Timestamp> stamps) {
    double[] epochSeconds() {
        Timestamp.Order order = order();
        double[] seconds = new double[stamps.size()];
        for (int index = 0; index < seconds.length; index++) {
            Timestamp stamp = stamps.get(index);
            seconds[index] = Objects.requireNonNull(stamp.date(order)).toEpochDay() * (double) Timestamp.SECONDS_PER_DAY
                    + stamp.seconds();
        }
        Map<String, ZoneId> zones = new HashMap<>();
        // When the clocks go back an hour comes twice, and only the order of the rows tells which is which.
        boolean newestFirst = seconds[0] > seconds[seconds.length - 1];
        double latest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < seconds.length; step++) {
            int index = newestFirst ? seconds.length - 1 - step : step;
            ZoneId zone = zones.computeIfAbsent(stamps.get(index).zone(), written -> zone(written, index));
            List<ZoneOffset> offsets = offsets(zone, index, seconds[index]);
            boolean repeated = seconds[index] - offsets.get(0).getTotalSeconds() <= latest;
            seconds[index] -= offsets.get(repeated ? offsets.size() - 1 : 0).getTotalSeconds();
            latest = seconds[index];
        }
        return seconds;
    }

    private Timestamp.Order order() {
        List<Timestamp.Order> candidates =
                options.dateOrder == null ? List.of(Timestamp.Order.values()) : List.of(options.dateOrder);
        List<Timestamp.Order> possible = new ArrayList<>(candidates);
        for (int index = 0; index < stamps.size(); index++) {
            Timestamp stamp = stamps.get(index);
            possible.removeIf(order -> stamp.date(order) == null);
            if (possible.isEmpty()) {
                boolean inAnother =
                        Arrays.stream(Timestamp.Order.values()).anyMatch(order -> stamp.date(order) != null);
                throw error(
                        index,
                        !inAnother
                                ? "is no day of the calendar"
                                : options.dateOrder != null
                                        ? "is no date in the order of date_order"
                                        : "has its day and month in another order than the rows before it");
            }
        }
        columns.statedOrder().filter(possible::contains).ifPresent(stated -> possible.retainAll(List.of(stated)));
        for (int index = 0; index < stamps.size(); index++) {
            Timestamp stamp = stamps.get(index);
            if (stamp.orders().size() > 1
                    && possible.stream().map(stamp::date).distinct().count() > 1) {
                throw error(
                        index,
                        "may be "
                                + possible.stream()
                                        .map(order -> stamp.date(order) + " (date_order = \""
                                                + order.name().toLowerCase(Locale.ROOT) + "\")")
                                        .collect(Collectors.joining(" or "))
                                + ", and no row settles it");
            }
        }
        return possible.get(0);
    }

    private List<ZoneOffset> offsets(ZoneId zone, int index, double localSeconds) {
        if (zone instanceof ZoneOffset fixed) {
            return List.of(fixed);
        }
        List<ZoneOffset> offsets = zone.getRules()
                .getValidOffsets(LocalDateTime.ofEpochSecond((long) Math.floor(localSeconds), 0, ZoneOffset.UTC));
        if (offsets.isEmpty()) {
            throw error(
                    index,
                    "does not exist in " + zone + ", where the clocks went forward; if the table keeps"
                            + " standard time, give its offset as time_zone");
        }
        return offsets;
    }

    /** A row's own offset counts first, then the user's word, then a name in the row or in the header. */
    private ZoneId zone(String written, int index) {
        if (options.timeZone != null && !Zones.isExplicit(written)) {
            return options.timeZone;
        }
        String name = written.isEmpty() ? Zones.mentionedIn(columns.labels()) : written;
        if (name.isEmpty()) {
            if (stamps.stream().anyMatch(stamp -> !stamp.zone().isEmpty())) {
                throw error(index, "has no time zone, though other rows have one; give time_zone");
            }
            if (stamps.stream().anyMatch(stamp -> stamp.seconds() > 0)) {
                Optional<String> suspect = Zones.suspectedIn(columns.labels()).or(() -> Zones.oddIn(sheet.preamble()));
                if (suspect.isPresent()) {
                    throw error(
                            index,
                            "may not be in UTC, since the text above the data says " + Excerpts.quoted(suspect.get())
                                    + "; as time_zone, " + Zones.FORMS);
                }
                sheet.text().note("its times name no zone, and are taken as UTC; time_zone replaces that");
            }
            return ZoneOffset.UTC;
        }
        ZoneId zone = Zones.named(name)
                .orElseThrow(() -> error(
                        index,
                        "is in the zone " + Excerpts.quoted(name) + ", which does not tell its offset; as time_zone, "
                                + Zones.FORMS));
        if (!Zones.isExplicit(name) && zone instanceof ZoneOffset) {
            sheet.text()
                    .note(name + " is taken as UTC" + (zone.equals(ZoneOffset.UTC) ? "" : zone)
                            + "; time_zone replaces that");
        }
        return zone;
    }

    private BadInputException error(int index, String cause) {
        return sheet.error(rows[index], Excerpts.quoted(columns.text(sheet.cells(rows[index]))) + " " + cause);
    }
}
