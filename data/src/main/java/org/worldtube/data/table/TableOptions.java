package org.worldtube.data.table;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** What settles a doubt about a table. Each method returns this. Messages call an option by its key in a case file. */
public final class TableOptions {
    List<String> timeColumns = List.of();
    Timestamp.@Nullable Order dateOrder;

    @Nullable
    ZoneId timeZone;

    @Nullable
    String timeUnits;

    @Nullable
    String speedUnits;

    char decimalMark;

    @Nullable
    List<String> missing;

    boolean stepwise;

    @Nullable
    Boolean towards;

    double longestGap = Double.NaN;
    Consumer<String> notes = _note -> {};

    /** The columns that hold the time, by name or by number from 1, in the order year, month, day, hour, minute, second. */
    public TableOptions time(List<String> columns) {
        timeColumns = List.copyOf(columns);
        return this;
    }

    /** {@code dmy}, {@code mdy} or {@code ymd}. */
    public TableOptions dateOrder(String order) {
        dateOrder = Arrays.stream(Timestamp.Order.values())
                .filter(known -> known.name().equalsIgnoreCase(order))
                .findFirst()
                .orElseThrow(() -> new BadInputException("must be dmy, mdy or ymd, not " + Excerpts.quoted(order)));
        return this;
    }

    /** That of dates which have no offset of their own: {@code +01:00}, {@code EST} or {@code Europe/Oslo}. */
    public TableOptions timeZone(String zone) {
        timeZone = Zones.named(zone)
                .orElseThrow(() -> new BadInputException(Excerpts.quoted(zone) + " is no time zone; " + Zones.FORMS));
        return this;
    }

    /** What times that are plain numbers count: {@code hours}, or {@code days since 1899-12-30}. {@code none} is t itself. */
    public TableOptions timeUnits(String units) {
        timeUnits = units;
        return this;
    }

    /** The unit of speed that values are converted from, to m/s. {@code none} leaves them as they are. */
    public TableOptions speedUnits(String units) {
        if (!units.equalsIgnoreCase(Unit.NONE) && Unit.ofSpeed(List.of(units)).isEmpty()) {
            throw new BadInputException(Excerpts.quoted(units)
                    + " is no unit of speed; give m/s, cm/s, mm/s, km/h, knots, mph, ft/s or none");
        }
        speedUnits = units;
        return this;
    }

    /** Whether 1,234 has a decimal comma, and 1.234 is a whole number. */
    public TableOptions decimalComma(boolean comma) {
        decimalMark = comma ? ',' : '.';
        return this;
    }

    /** Numbers and words that stand for no value. With an empty list, every number is a value. */
    public TableOptions missing(List<String> marks) {
        missing = List.copyOf(marks);
        return this;
    }

    /** Whether each value holds until the next row. If not, the field is linear between rows. */
    public TableOptions stepwise(boolean holds) {
        stepwise = holds;
        return this;
    }

    /** Whether a direction is where the flow goes, as is usual for currents. If not, it is where it comes from. */
    public TableOptions towards(boolean goes) {
        towards = goes;
        return this;
    }

    /** The longest time between two values that may be bridged. */
    public TableOptions longestGap(double duration) {
        longestGap = duration;
        return this;
    }

    /** Takes what the user should know about how the table was understood. */
    public TableOptions notes(Consumer<String> listener) {
        notes = listener;
        return this;
    }
}
