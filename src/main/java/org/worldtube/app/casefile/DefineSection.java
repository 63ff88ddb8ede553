package org.worldtube.app.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.ExpressionText;
import org.worldtube.app.expression.InputField;
import org.worldtube.data.GeographicFields.Degrees;

/** {@code [define]}: names for numbers, expressions and measured fields. */
final class DefineSection {
    /** No derivative of it is a number. */
    private static final String STAND_IN = "exp(x + y + t)";

    private DefineSection() {}

    /** For keys that take numbers, before there is a domain: a stand-in takes the place of each field that needs one. */
    static Definitions numbers(Section section, List<String> species) {
        Map<String, ExpressionText> sources = new LinkedHashMap<>();
        for (String name : List.of("lon", "lat")) {
            sources.put(name, new ExpressionText(STAND_IN, name));
        }
        for (String name : section.names()) {
            Value value = section.required(name);
            sources.put(name, value.isTable() ? new ExpressionText(STAND_IN, value.place()) : value.source());
        }
        // Which names are vectors is not known yet.
        if (section.names().stream().map(section::required).anyMatch(Value::isTable)) {
            for (String name : section.names()) {
                sources.putIfAbsent(name + "_x", new ExpressionText(STAND_IN, name));
                sources.putIfAbsent(name + "_y", new ExpressionText(STAND_IN, name));
            }
        }
        return new Definitions(sources, Map.of(), species);
    }

    static Definitions read(Section section, CaseFields fields, List<String> species) {
        Map<String, ExpressionText> sources = new LinkedHashMap<>();
        Map<String, InputField> inputs = new LinkedHashMap<>();
        fields.georeference().projection().ifPresent(map -> {
            inputs.put("lat", new InputField("lat", List.of(new Degrees(map, false)), true, false));
            inputs.put("lon", new InputField("lon", List.of(new Degrees(map, true)), true, false));
        });
        inputs.keySet().removeAll(section.names());
        for (String name : section.names()) {
            Value value = section.required(name);
            if (value.isTable()) {
                inputs.put(name, fields.input(value));
            } else {
                sources.put(name, value.source());
            }
        }
        return new Definitions(sources, inputs, species);
    }
}
