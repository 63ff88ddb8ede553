package org.worldtube.app.casefile.value;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.worldtube.support.Decimals;

/**
 * A piece of a TOML document, and where it was written.
 *
 * @param origin the file and line, or {@code --set}
 * @param content a String, Double, Boolean, {@link Items} or {@link Table}; anything else is a date or a time
 */
public record Entry(String origin, Object content) {
    /** A TOML array. */
    public record Items(List<Entry> entries) {}

    /** A TOML table, in the order of the file. */
    record Table(Map<String, Entry> entries) {}

    /** The content as one would type it, with no quotes around a string that stands alone. */
    public String text() {
        return content instanceof String string ? string : nestedText();
    }

    private String nestedText() {
        if (content instanceof Items items) {
            return items.entries().stream().map(Entry::nestedText).collect(Collectors.joining(", ", "[", "]"));
        }
        if (content instanceof Table table) {
            return table.entries().entrySet().stream()
                    .map(member -> member.getKey() + " = " + member.getValue().nestedText())
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (content instanceof Double number) {
            return Decimals.exact(number);
        }
        return content instanceof String ? "\"" + content + "\"" : content.toString();
    }
}
