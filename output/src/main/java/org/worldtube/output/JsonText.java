package org.worldtube.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.worldtube.output.internal.folder.OwnFile;

/** A JSON object that begins with the mark of Worldtube's files. */
final class JsonText {
    @FunctionalInterface
    interface Members {
        void writeTo(JsonWriter json) throws IOException;
    }

    private JsonText() {}

    static String of(String indent, Members members) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent(indent);
            json.beginObject().name("comment").value(OwnFile.MARK);
            members.writeTo(json);
            json.endObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    /** A number that does not exist is null. */
    static void number(String name, double value, JsonWriter json) throws IOException {
        json.name(name).value(Double.isFinite(value) ? Double.valueOf(value) : null);
    }
}
