package org.worldtube.app.domain;

import com.google.gson.FormattingStyle;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.output.Json;
import org.worldtube.support.Decimals;

/** What {@code worldtube mesh} prints about a file, as text or as JSON. */
public final class FileFacts {
    private final Json members = new Json();
    private final List<String> lines = new ArrayList<>();

    FileFacts() {}

    public String text() {
        return String.join(System.lineSeparator(), lines);
    }

    /** One line of plain ASCII, which survives any terminal's encoding. */
    public String json() {
        return members.text(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
                .chars()
                .mapToObj(
                        code -> code > '~' ? "\\u" + HexFormat.of().toHexDigits((char) code) : Character.toString(code))
                .collect(Collectors.joining());
    }

    /** A member of the JSON, and its line of the text. */
    FileFacts add(String key, Object value, String shown) {
        return put(key, value).show(key, shown);
    }

    /** Only in the JSON. */
    FileFacts put(String key, Object value) {
        members.put(key, value);
        return this;
    }

    /** Only in the text. */
    FileFacts show(String key, String shown) {
        lines.add(String.format("%-13s %s", key.replace('_', ' '), shown));
        return this;
    }

    FileFacts describe(List<String> description) {
        lines.addAll(description);
        return put("description", description);
    }

    /** The bounding box, from its lowest corner and its highest. */
    FileFacts addBox(List<String> axes, double[] min, double[] max, int digits) {
        return add(
                "bounding_box",
                new Json().put("min", min).put("max", max),
                IntStream.range(0, min.length)
                        .mapToObj(axis -> axes.get(axis) + " from " + Decimals.rounded(min[axis], digits) + " to "
                                + Decimals.rounded(max[axis], digits))
                        .collect(Collectors.joining(", ")));
    }
}
