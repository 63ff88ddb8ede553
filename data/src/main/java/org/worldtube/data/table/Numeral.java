package org.worldtube.data.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as it stands in a cell.
 *
 * @param value with an ambiguous mark taken as the decimal mark
 * @param mark the decimal mark that it shows, a point or a comma; 0 if it shows none
 * @param ambiguous whether that mark may as well part thousands, as in 1,234
 */
record Numeral(double value, char mark, boolean ambiguous) {
    /** No number or date is longer, so no pattern need look at a longer cell. */
    static final int LONGEST = 80;

    private static final Pattern PLAIN = Pattern.compile("[+-]?(?=[.,]?\\d)(\\d*)(?:([.,])(\\d*))?([eEdD][+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([ '’.,])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)([.,])(\\d+))?");
    private static final Pattern NOTHING =
            Pattern.compile("(?i)[-–—*/?.]*|[+-]?nan|n/?a|n\\.a\\.|null|none|mm?|missing|#[a-z/0]+[!?]?");

    /** Null if the cell holds no finite number. */
    static @Nullable Numeral of(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = cell.replace('−', '-');
        Matcher plain = PLAIN.matcher(text);
        if (plain.matches()) {
            double value =
                    Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
            char mark = plain.group(2) == null ? 0 : plain.group(2).charAt(0);
            boolean ambiguous = mark != 0
                    && plain.group(3).length() == 3
                    && GROUPED.matcher(text).matches();
            return Double.isFinite(value) ? new Numeral(value, mark, ambiguous) : null;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return null;
        }
        String whole = grouped.group(1).replace(grouped.group(2), "");
        if (grouped.group(3) != null) {
            return new Numeral(
                    Double.parseDouble(whole + "." + grouped.group(4)),
                    grouped.group(3).charAt(0),
                    false);
        }
        char between = grouped.group(2).charAt(0);
        return new Numeral(Double.parseDouble(whole), between == '.' ? ',' : between == ',' ? '.' : 0, false);
    }

    /** Whether a cell says in a customary way that it has no value. */
    static boolean isNothing(String cell) {
        return cell.length() <= LONGEST && NOTHING.matcher(cell).matches();
    }
}
