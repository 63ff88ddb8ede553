package org.worldtube.app.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import org.worldtube.fem.Field;

/** Short ways from text to what the tests examine. */
final class Expressions {
    private Expressions() {}

    /** The definitions are names and texts in turn. */
    static Definitions definitions(String... definitions) {
        Map<String, ExpressionText> sources = new LinkedHashMap<>();
        for (int index = 0; index < definitions.length; index += 2) {
            sources.put(definitions[index], new ExpressionText(definitions[index + 1], "define." + definitions[index]));
        }
        return new Definitions(sources);
    }

    static Field field(String text, String... definitions) {
        return definitions(definitions).field(new ExpressionText(text, "key"), -Double.MAX_VALUE);
    }

    static Program program(String text) {
        Definitions definitions = definitions();
        return definitions.program(new ExpressionText(text, "key"));
    }
}
