package org.worldtube.data.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which columns tell the time, and what each tells of it. */
final class TimeColumns {
    /** What a column may tell, with the names by which it is known. */
    enum Part {
        YEAR("y[yr]|yyyy|year|jahr|ann[ée]e|a[ñn]o|jaar"),
        MONTH("m[mo]|mon|month|monat|mois|mes|maand"),
        DAY("d[dy]|day|tag|jour|d[ií]a|dag"),
        HOUR("h[hr]|hour|hhmm|hrmn|stunde|heure|hora|uur|time|zeit|uhrzeit"),
        MINUTE("m[min]|min|minutes?|minuto"),
        SECOND("ss|sec|seconds?|sekunde"),
        DAY_OF_YEAR("doy|jday|yday|day.of.year"),
        ZONE("tz|tz_cd|zone|time.?zone|utc.?offset"),
        DATE(""),
        AM_PM(""),
        NUMBER("t|(?:.*[ _])?(?:time|zeit|tiempo|temps|date|datum|epoch)(?:[ _,].*)?|timestamp|datetime|elapsed.*"
                + "|(?:t_)?(?:seconds?|minutes?|hours?|days?|years?)(?: since .*)?|t[ _/]+(?:s|sec|min|h|hr|d)");

        private final Pattern names;

        Part(String names) {
            this.names = Pattern.compile(names);
        }
    }

    private static final String REMEDY = "; name it, as in time = [\"date\", \"hour\"]";
    private static final Pattern AM_OR_PM = Pattern.compile("(?i)[ap]\\.?m\\.?");
    private static final Pattern DATE_FORMAT =
            Labels.words("([dmy])\\1{0,3}+[-/. %]{0,2}([dmy])\\2{0,3}+[-/. %]{0,2}([dmy])\\3{0,3}+");
    private static final List<Part> IN_ORDER =
            List.of(Part.YEAR, Part.MONTH, Part.DAY, Part.HOUR, Part.MINUTE, Part.SECOND);

    private final Sheet sheet;
    private final Header header;
    private final Map<Part, Integer> columns = new EnumMap<>(Part.class);

    /** Whether the hours are written as 1450, in which case 30 is half past midnight. */
    private final boolean hoursHaveMinutes;

    /** Whether year, month and day were given by position alone, so that their order is still to be settled. */
    private boolean unordered;

    TimeColumns(Sheet sheet, List<String> named) {
        this.sheet = sheet;
        header = sheet.header();
        List<Integer> halves = header.where(column -> sheet.holds(column, AM_OR_PM.asMatchPredicate()));
        if (named.isEmpty()) {
            find();
        } else {
            assign(named.stream()
                    .map(sheet::column)
                    .filter(column -> !halves.contains(column))
                    .toList());
        }
        // Each of a table's clocks may have such a column, which then follows it.
        Integer clock = columns.getOrDefault(Part.HOUR, columns.get(Part.DATE));
        if (clock != null && (columns.containsKey(Part.HOUR) || sheet.holds(clock, cell -> cell.contains(":")))) {
            take(
                    Part.AM_PM,
                    halves.stream()
                            .filter(column -> halves.size() == 1 || column > clock)
                            .toList());
        }
        Integer hours = columns.get(Part.HOUR);
        hoursHaveMinutes = hours != null
                && !columns.containsKey(Part.MINUTE)
                && sheet.sample(hours).stream().anyMatch(cell -> cell.matches("\\d{3,6}"));
    }

    List<Integer> all() {
        return columns.values().stream().sorted().toList();
    }

    /** The column of plain numbers; empty if the times are dates. */
    Optional<Integer> numbers() {
        return Optional.ofNullable(columns.get(Part.NUMBER));
    }

    Labels labels() {
        return all().stream().map(header::described).reduce(Labels::and).orElseThrow();
    }

    /** The order of a format in the header, such as MM/DD/YYYY. */
    Optional<Timestamp.Order> statedOrder() {
        return labels().all().stream()
                .flatMap(label -> DATE_FORMAT.matcher(label).results())
                .map(format -> format.group(1) + format.group(2) + format.group(3))
                .flatMap(letters -> Arrays.stream(Timestamp.Order.values())
                        .filter(order -> order.name().equalsIgnoreCase(letters)))
                .findFirst();
    }

    /** A row's time as one text. */
    String text(List<String> cells) {
        if (columns.containsKey(Part.NUMBER)) {
            return cell(cells, Part.NUMBER);
        }
        return Stream.of(date(cells), clock(cells), cell(cells, Part.AM_PM), cell(cells, Part.ZONE))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "))
                .replace("  ", " ");
    }

    private void find() {
        List<Integer> dates = header.where(this::holdsDates);
        if (dates.size() > 1) {
            throw sheet.text()
                    .error("has dates in " + header.list(dates) + "; choose one, as in time = [\""
                            + header.name(dates.get(0)) + "\"]");
        }
        List<Integer> all = header.where(_column -> true);
        if (dates.size() == 1) {
            columns.put(Part.DATE, dates.get(0));
            findClock(all);
        } else if (!findByNames(all)) {
            columns.put(Part.NUMBER, findNumbers());
        }
    }

    private void findClock(List<Integer> among) {
        boolean hasClock = sheet.sample(columns.getOrDefault(Part.DATE, sheet.width())).stream()
                .map(Timestamp::of)
                .anyMatch(stamp -> stamp != null && stamp.seconds() > 0);
        List<Integer> clocks = among.stream()
                .filter(column -> sheet.holds(column, Timestamp::isClock))
                .toList();
        List<Integer> hours = clocks.size() == 1 ? clocks : named(Part.HOUR, among);
        if (hours.isEmpty()) {
            // A logger may head its clock with the zone alone.
            hours = among.stream()
                    .filter(column -> header.name(column).matches("[A-Z]{3,4}")
                            && Zones.named(header.name(column)).isPresent())
                    .filter(column -> sheet.holds(column, cell -> cell.matches("\\d{1,4}")))
                    .toList();
        }
        if (!hasClock && clocks.size() > 1 && hours.size() != 1) {
            throw sheet.text()
                    .error("has times of day in " + header.list(clocks) + ", so its time is in doubt" + REMEDY);
        }
        if (!hasClock && take(Part.HOUR, hours) && clocks.isEmpty() && takeNext(Part.MINUTE, among)) {
            takeNext(Part.SECOND, among);
        }
        take(Part.ZONE, named(Part.ZONE, among));
    }

    private boolean findByNames(List<Integer> among) {
        boolean found = take(Part.YEAR, named(Part.YEAR, among))
                && ((take(Part.MONTH, named(Part.MONTH, among)) && take(Part.DAY, named(Part.DAY, among)))
                        || take(Part.DAY_OF_YEAR, named(Part.DAY_OF_YEAR, among)));
        if (found) {
            findClock(among);
        } else {
            columns.clear();
        }
        return found;
    }

    private int findNumbers() {
        List<Integer> named =
                named(Part.NUMBER, header.where(column -> sheet.holds(column, cell -> Numeral.of(cell) != null)));
        if (named.size() > 1) {
            // A temperature is T, and so is not the time beside a column that is called so.
            named = named.stream()
                    .filter(column -> !header.name(column).matches("T\\b.*"))
                    .toList();
        }
        if (named.size() == 1) {
            return named.get(0);
        }
        if (!header.where(column -> sheet.holds(column, Timestamp::isClock)).isEmpty()) {
            throw sheet.text().error("has times of day but no dates; add the dates, or give the times as numbers");
        }
        boolean looksLikeYears = sheet.holds(0, cell -> cell.matches("(19|20)\\d\\d"));
        if (named.isEmpty() && (sheet.width() == 2 || (header.isAbsent() && !looksLikeYears))) {
            return 0;
        }
        throw sheet.text()
                .error("does not show which of " + header.list(header.where(_column -> true)) + " is the time"
                        + REMEDY);
    }

    /** The columns that the user named: by their names if those tell, and else by what they hold and by their order. */
    private void assign(List<Integer> given) {
        if (findByNames(given) && columns.size() == given.size()) {
            return;
        }
        columns.clear();
        List<Integer> rest = new ArrayList<>(given);
        Optional<Integer> date = given.stream().filter(this::holdsDates).findFirst();
        if (date.isEmpty() && given.size() == 1) {
            columns.put(Part.NUMBER, given.get(0));
            return;
        }
        date.ifPresent(column -> columns.put(Part.DATE, column));
        given.stream()
                .filter(column -> sheet.holds(column, cell -> Zones.named(cell).isPresent()))
                .forEach(column -> columns.put(Part.ZONE, column));
        rest.removeAll(columns.values());
        List<Part> parts = IN_ORDER.subList(date.isPresent() ? IN_ORDER.indexOf(Part.HOUR) : 0, IN_ORDER.size());
        if (rest.size() > parts.size() || (date.isEmpty() && rest.size() < IN_ORDER.indexOf(Part.HOUR))) {
            throw sheet.text()
                    .error("the columns " + header.list(given) + " make no date: give a date and a time of day,"
                            + " or year, month, day, hour, minute and second as far as there are any");
        }
        for (int index = 0; index < rest.size(); index++) {
            columns.put(parts.get(index), rest.get(index));
        }
        unordered = date.isEmpty();
    }

    /** Digits alone, as in 20240301, are a date unless the header says that they are something else. */
    private boolean holdsDates(int column) {
        boolean mayBeDigits = column == 0 || header.bareName(column).matches(".*(dat[eu]|time|zeit|yy|day).*");
        return sheet.holds(column, cell -> Timestamp.of(cell) != null && (mayBeDigits || Numeral.of(cell) == null))
                && sheet.sample(column).stream().noneMatch(cell -> cell.matches("\\d+") && Timestamp.of(cell) == null);
    }

    private List<Integer> named(Part part, List<Integer> among) {
        return among.stream()
                .filter(column -> !columns.containsValue(column))
                .filter(column -> part.names.matcher(header.bareName(column)).matches())
                .toList();
    }

    /** Takes the first, so that of MM and mm the earlier is the month. */
    private boolean take(Part part, List<Integer> candidates) {
        candidates.stream().findFirst().ifPresent(column -> columns.put(part, column));
        return !candidates.isEmpty();
    }

    /** Minutes stand right after the hours; elsewhere, "min" is a minimum and "mm" is rain. */
    private boolean takeNext(Part part, List<Integer> among) {
        int before = Objects.requireNonNull(columns.get(IN_ORDER.get(IN_ORDER.indexOf(part) - 1)));
        return take(
                part,
                named(part, among).stream()
                        .filter(column -> Math.abs(among.indexOf(column) - among.indexOf(before)) == 1)
                        .filter(column ->
                                sheet.holds(column, cell -> part == Part.SECOND || cell.matches("\\d\\d?(\\.0*)?")))
                        .toList());
    }

    private String date(List<String> cells) {
        if (columns.containsKey(Part.DATE)) {
            return cell(cells, Part.DATE);
        }
        String year = cell(cells, Part.YEAR);
        if (!unordered && year.matches("\\d\\d?")) {
            year = String.valueOf(Timestamp.fullYear(Integer.parseInt(year)));
        }
        if (!columns.containsKey(Part.DAY_OF_YEAR)) {
            return year + "-" + cell(cells, Part.MONTH) + "-" + cell(cells, Part.DAY);
        }
        String day = cell(cells, Part.DAY_OF_YEAR);
        try {
            return LocalDate.ofYearDay(Integer.parseInt(year), Integer.parseInt(day))
                    .toString();
        } catch (NumberFormatException | DateTimeException noDay) {
            return year + ", day " + day;
        }
    }

    private String clock(List<String> cells) {
        if (!columns.containsKey(Part.HOUR)) {
            return "";
        }
        String hour = cell(cells, Part.HOUR);
        if (hoursHaveMinutes && hour.length() < 4 && !hour.isEmpty()) {
            return "0".repeat(4 - hour.length()) + hour;
        }
        // 12.30 may be half past twelve or 12:18, and an empty cell is not midnight: neither may pass for a time.
        StringBuilder clock = new StringBuilder(
                hour.isEmpty() || (hour.contains(".") && Numeral.of(hour) != null) ? hour + "?" : hour);
        for (Part part : List.of(Part.MINUTE, Part.SECOND)) {
            if (columns.containsKey(part)) {
                String cell = cell(cells, part);
                clock.append(cell.length() == 1 || cell.indexOf('.') == 1 ? ":0" : ":")
                        .append(cell);
            }
        }
        return clock.toString();
    }

    /** A program may have written the whole number 12 as 12.0. */
    private String cell(List<String> cells, Part part) {
        String cell = Sheet.cell(cells, columns.getOrDefault(part, Integer.MAX_VALUE));
        boolean whole = IN_ORDER.contains(part) && cell.indexOf('.') > 0 && cell.matches("\\d+\\.0*");
        return whole ? cell.substring(0, cell.indexOf('.')) : cell;
    }
}
