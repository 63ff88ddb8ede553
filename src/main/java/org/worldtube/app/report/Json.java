package org.worldtube.app.report;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.worldtube.app.table.Column;
import org.worldtube.app.table.Line;

/** A JSON object that is safe inside a script element. */
public final class Json {
    private final StringJoiner members = new StringJoiner(",", "{", "}");

    /** The table's columns, each under its title. */
    public static Json columns(List<Line> lines) {
        Json json = new Json();
        for (Column column : Column.values()) {
            json.put(column.title(), lines.stream().mapToDouble(column::value).toArray());
        }
        return json;
    }

    public Json put(String key, String text) {
        return member(key, quote(text));
    }

    /** A long text of our own that needs no escaping. */
    Json putUrl(String key, String url) {
        return member(key, '"' + url + '"');
    }

    public Json put(String key, double number) {
        return member(key, number(number));
    }

    public Json put(String key, double[] numbers) {
        return member(key, Arrays.stream(numbers).mapToObj(Json::number).collect(Collectors.joining(",", "[", "]")));
    }

    public Json put(String key, List<Json> objects) {
        return member(key, objects.stream().map(Json::toString).collect(Collectors.joining(",", "[", "]")));
    }

    @Override
    public String toString() {
        return members.toString();
    }

    private Json member(String key, String value) {
        members.add(quote(key) + ":" + value);
        return this;
    }

    private static String number(double number) {
        return Double.isFinite(number) ? Double.toString(number) : "null";
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            if (letter < ' ' || letter == '"' || letter == '\\' || letter == '<') {
                quoted.append(letter < 16 ? "\\u000" : "\\u00").append(Integer.toHexString(letter));
            } else {
                quoted.append(letter);
            }
        }
        return quoted.append('"').toString();
    }
}
