package org.worldtube.output;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.Internal;

/**
 * A JSON object, with its members in the order in which they are put. A value is a text, a flag, a number, an array of
 * doubles, a list, a map or another object; an empty Optional and a number that is not finite become null. Gson's stream
 * writer needs no reflection, so it costs no start-up time.
 */
@Internal
public final class Json {
    private final Map<String, Object> members = new LinkedHashMap<>();

    /** An object that begins with the mark of Worldtube's files. */
    static Json marked() {
        return new Json().put("comment", OutputFolder.MARK);
    }

    /** Text that is safe inside a script element. */
    public static String forScript(Map<String, ?> object) {
        return text(object, FormattingStyle.COMPACT, true);
    }

    public Json put(String name, Object value) {
        members.put(name, value);
        return this;
    }

    public String text(FormattingStyle style) {
        return text(this, style, false);
    }

    private static String text(Object value, FormattingStyle style, boolean htmlSafe) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setFormattingStyle(style);
            json.setHtmlSafe(htmlSafe);
            write(value, json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonWriter json) throws IOException {
        if (value instanceof Json object) {
            writeMembers(object.members, json);
        } else if (value instanceof Map<?, ?> members) {
            // In the order of their names, since that of Map.of differs from run to run.
            writeMembers(new TreeMap<>(members), json);
        } else if (value instanceof List<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(item, json);
            }
            json.endArray();
        } else if (value instanceof double[] numbers) {
            write(Arrays.stream(numbers).boxed().toList(), json);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), json);
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else if (value instanceof Number number) {
            json.value(Double.isFinite(number.doubleValue()) ? number : null);
        } else {
            json.value((String) value);
        }
    }

    private static void writeMembers(Map<?, ?> members, JsonWriter json) throws IOException {
        json.beginObject();
        for (Map.Entry<?, ?> member : members.entrySet()) {
            write(member.getValue(), json.name(member.getKey().toString()));
        }
        json.endObject();
    }
}
