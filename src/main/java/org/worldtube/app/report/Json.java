package org.worldtube.app.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** JSON that is safe inside a script element. Gson's stream writer needs no reflection, so it costs no start-up time. */
final class Json {
    private Json() {}

    /** The values are texts, flags, numbers, arrays of doubles, lists and maps. A number that is not finite becomes null. */
    static String of(Map<String, ?> object) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setHtmlSafe(true);
            write(object, json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void write(Object value, JsonWriter json) throws IOException {
        if (value instanceof Map<?, ?> members) {
            json.beginObject();
            // In the order of their names, since that of Map.of differs from run to run.
            for (String name :
                    members.keySet().stream().map(Object::toString).sorted().toList()) {
                write(Objects.requireNonNull(members.get(name)), json.name(name));
            }
            json.endObject();
        } else if (value instanceof List<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(item, json);
            }
            json.endArray();
        } else if (value instanceof double[] numbers) {
            write(Arrays.stream(numbers).boxed().toList(), json);
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else if (value instanceof Number number) {
            json.value(Double.isFinite(number.doubleValue()) ? number : null);
        } else {
            json.value((String) value);
        }
    }
}
