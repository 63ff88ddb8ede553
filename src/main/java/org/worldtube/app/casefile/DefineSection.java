package org.worldtube.app.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.Source;

/** {@code [define]}: names for numbers and expressions. */
final class DefineSection {
    private DefineSection() {}

    /** For keys that take numbers, before there is a domain: x stands in for each field that needs one. */
    static Definitions numbers(Section section) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (String name : List.of("lon", "lat")) {
            sources.put(name, new Source("x", name));
        }
        for (String name : section.names()) {
            Value value = section.required(name);
            boolean measured = value.entry().content() instanceof Entry.Table;
            sources.put(name, measured ? new Source("x", value.key()) : value.source());
        }
        return new Definitions(sources);
    }

    static Definitions read(Section section) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (String name : section.names()) {
            sources.put(name, section.required(name).source());
        }
        return new Definitions(sources);
    }
}
