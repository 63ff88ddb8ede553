package org.worldtube.app.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.Input;
import org.worldtube.app.expression.Source;

/** {@code [define]}: names for numbers, expressions and measured fields. */
final class DefineSection {
    private DefineSection() {}

    /** For keys that take numbers, before there is a domain: a stand-in takes the place of each field that needs one. */
    static Definitions numbers(Section section) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (String name : List.of("lon", "lat")) {
            sources.put(name, new Source("x", name));
        }
        for (String name : section.names()) {
            Value value = section.required(name);
            sources.put(name, value.isTable() ? new Source("x", value.place()) : value.source());
        }
        // Which names are vectors is not known yet.
        if (section.names().stream().map(section::required).anyMatch(Value::isTable)) {
            for (String name : section.names()) {
                sources.putIfAbsent(name + "_x", new Source("x", name));
                sources.putIfAbsent(name + "_y", new Source("x", name));
            }
        }
        return new Definitions(sources);
    }

    static Definitions read(Section section, DomainSection domain) {
        Map<String, Source> sources = new LinkedHashMap<>();
        Map<String, Input> inputs = new LinkedHashMap<>(new TreeMap<>(Geography.inputs(domain.georeference())));
        inputs.keySet().removeAll(section.names());
        for (String name : section.names()) {
            Value value = section.required(name);
            if (value.isTable()) {
                inputs.put(name, domain.input(value));
            } else {
                sources.put(name, value.source());
            }
        }
        return new Definitions(sources, inputs);
    }
}
