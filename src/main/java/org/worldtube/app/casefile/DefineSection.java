package org.worldtube.app.casefile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.Source;

/** {@code [define]}: names for numbers and expressions. */
final class DefineSection {
    private DefineSection() {}

    static Definitions read(Section section) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (String name : section.names()) {
            sources.put(name, section.required(name).source());
        }
        return new Definitions(sources);
    }
}
