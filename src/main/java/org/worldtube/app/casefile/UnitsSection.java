package org.worldtube.app.casefile;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.worldtube.app.casefile.value.Section;

/** {@code [units]}: labels for the outputs. */
final class UnitsSection {
    static final List<String> KEYS = List.of("length", "time", "concentration");

    /** What fits beside an axis. */
    private static final int MAX_LETTERS = 40;

    private static final Pattern NOT_METRES =
            Pattern.compile("[kcm]m|kilomet(re|er)s?|ft|feet|foot|mi|miles?|nmi?|°|deg(rees?)?");
    private static final Pattern NOT_SECONDS = Pattern.compile("min(ute)?s?|h|hrs?|hours?|d|days?|a|yrs?|years?");

    private UnitsSection() {}

    /**
     * @param lonLat whether the domain is in longitude and latitude, which makes lengths metres
     * @param dated whether the case has a start date, which makes times seconds
     */
    static Units read(Section section, boolean lonLat, boolean dated) {
        String length = label(section, "length", lonLat ? "m" : "");
        String time = label(section, "time", dated ? "s" : "");
        if (lonLat && NOT_METRES.matcher(length.toLowerCase(Locale.ROOT)).matches()) {
            throw section.error("length", "is a label and converts nothing: with lonlat, lengths are in \"m\"");
        }
        if (dated && NOT_SECONDS.matcher(time.toLowerCase(Locale.ROOT)).matches()) {
            throw section.error("time", "is a label and converts nothing: with problem.start, t is in \"s\"");
        }
        return new Units(length, time, label(section, "concentration", ""));
    }

    private static String label(Section section, String key, String implied) {
        if (!section.has(key) && implied.isEmpty()) {
            return "";
        }
        String label = section.valueOr(key, implied).text().strip();
        if (label.length() > MAX_LETTERS || label.chars().anyMatch(Character::isISOControl)) {
            throw section.error(key, "must be one line of at most " + MAX_LETTERS + " characters");
        }
        return label;
    }
}
