package org.worldtube.app.domain;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code worldtube mesh --json} prints. */
final class SummaryJson {
    private SummaryJson() {}

    /** One line of plain ASCII, which survives any terminal's encoding. */
    static String of(Object facts) {
        return new GsonBuilder()
                .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
                .disableHtmlEscaping()
                .serializeNulls()
                .create()
                .toJson(facts)
                .chars()
                .mapToObj(
                        code -> code > '~' ? "\\u" + HexFormat.of().toHexDigits((char) code) : Character.toString(code))
                .collect(Collectors.joining());
    }

    static Map<String, double[]> box(double[] min, double[] max) {
        Map<String, double[]> box = new LinkedHashMap<>();
        box.put("min", min);
        box.put("max", max);
        return box;
    }
}
