package org.worldtube.app.casefile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the keys in effect while a case is read. */
final class Settings {
    /** The sections that fix the problem, the mesh and the method. */
    static final List<String> DEFINING = List.of("define", "problem", "domain", "boundary", "method");

    static final List<String> ALL =
            List.of("define", "problem", "domain", "boundary", "method", "solver", "adapt", "output");

    private final Map<String, String> texts = new LinkedHashMap<>();

    void put(String key, String text) {
        texts.put(key, text);
    }

    /** The keys of these sections, section by section. */
    Map<String, String> of(List<String> sections) {
        Map<String, String> chosen = new LinkedHashMap<>();
        for (String section : sections) {
            for (Map.Entry<String, String> setting : texts.entrySet()) {
                if (setting.getKey().startsWith(section + ".")) {
                    chosen.put(setting.getKey(), setting.getValue());
                }
            }
        }
        return Collections.unmodifiableMap(chosen);
    }
}
