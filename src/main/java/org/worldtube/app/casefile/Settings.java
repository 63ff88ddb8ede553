package org.worldtube.app.casefile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the keys in effect while a case is read. */
final class Settings {
    static final List<String> SECTIONS =
            List.of("define", "problem", "domain", "boundary", "method", "solver", "adapt", "output");

    private static final List<String> DEFINING = SECTIONS.subList(0, SECTIONS.indexOf("solver"));

    private final Map<String, String> texts = new LinkedHashMap<>();

    void put(String key, String text) {
        texts.put(key, text);
    }

    Map<String, String> all() {
        return Collections.unmodifiableMap(of(SECTIONS));
    }

    /** Those that fix the problem, the mesh and the method. A domain file counts by its hash, not its path. */
    Map<String, String> defining() {
        Map<String, String> defining = of(DEFINING);
        defining.remove("domain.file");
        return Collections.unmodifiableMap(defining);
    }

    private Map<String, String> of(List<String> sections) {
        Map<String, String> chosen = new LinkedHashMap<>();
        for (String section : sections) {
            for (Map.Entry<String, String> setting : texts.entrySet()) {
                if (setting.getKey().startsWith(section + ".")) {
                    chosen.put(setting.getKey(), setting.getValue());
                }
            }
        }
        return chosen;
    }
}
