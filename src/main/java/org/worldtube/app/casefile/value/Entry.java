package org.worldtube.app.casefile.value;

import java.util.List;
import java.util.Map;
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
        StringBuilder text = new StringBuilder();
        if (content instanceof Items items) {
            for (Entry item : items.entries()) {
                text.append(text.isEmpty() ? "" : ", ").append(item.nestedText());
            }
            return "[" + text + "]";
        }
        if (content instanceof Table table) {
            for (Map.Entry<String, Entry> member : table.entries().entrySet()) {
                text.append(text.isEmpty() ? "" : ", ").append(member.getKey()).append(" = ");
                text.append(member.getValue().nestedText());
            }
            return "{ " + text + " }";
        }
        if (content instanceof Double number) {
            return Decimals.exact(number);
        }
        return content instanceof String ? "\"" + content + "\"" : content.toString();
    }
}
