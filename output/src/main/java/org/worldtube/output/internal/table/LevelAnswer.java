package org.worldtube.output.internal.table;

import java.util.List;
import java.util.Locale;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.goal.GoalValue;

/** A quantity of interest in a line of the table, under a title such as {@code peak(weir)}. Both numbers may be NaN. */
public record LevelAnswer(String title, double value, double error) {
    /** Those of twenty probes; the table would be no use with those of a thousand. */
    private static final int MOST = 80;

    static List<LevelAnswer> of(Level level) {
        return level.goal().stream()
                .flatMap(goal -> goal.quantities().stream())
                .limit(MOST)
                .map(LevelAnswer::of)
                .toList();
    }

    /** A functional's name may be that of another column, and a title takes one line. */
    private static LevelAnswer of(GoalValue quantity) {
        String title = quantity.probe().isEmpty()
                ? "value(" + quantity.name() + ")"
                : quantity.name() + "(" + quantity.probe() + ")";
        return new LevelAnswer(title.replaceAll("\\p{Cntrl}|\\R", " "), quantity.value(), quantity.error());
    }

    public static String errorTitle(String title) {
        return title.replaceFirst("\\(", "_error(");
    }

    /** With at most four digits, and none beyond the second of its error. */
    String shown() {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
        return Double.isNaN(value)
                ? ""
                : String.format(Locale.ROOT, "%." + (digits < 3 ? (int) Math.max(0, digits) : 3) + "e", value);
    }
}
