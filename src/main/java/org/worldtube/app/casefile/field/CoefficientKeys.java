package org.worldtube.app.casefile.field;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.InputField;
import org.worldtube.data.GeographicFields;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.support.Decimals;

/** The fields that {@code [problem]} gives for the whole fields, and {@code [region.NAME]} for a part of it. */
public final class CoefficientKeys {

    private CoefficientKeys() {}

    /** Sets those that the section has. */
    public static void read(Section section, CaseFields fields, Problem.Builder problem) {
        for (String key : Coefficient.keys()) {
            if (section.has(key)) {
                problem.coefficient(key, components(key, section, fields));
            }
        }
    }

    /** Adds to the settings what {@link Problem#builder} starts from, for {@link #read} to replace. */
    public static void noteDefaults(Section section) {
        for (String key : Coefficient.keys()) {
            List<Coefficient> components = Coefficient.withKey(key);
            String value = Decimals.exact(components.get(0).defaultValue());
            section.note(key, components.size() == 2 ? List.of(value, value).toString() : value);
        }
    }

    /** The default of each {@link Coefficient}, by its name in lower case. */
    public static Map<String, InputField> defaults() {
        return Arrays.stream(Coefficient.values())
                .collect(Collectors.toMap(
                        CoefficientKeys::name,
                        each -> new InputField(each.key(), List.of(Field.of(each.defaultValue())), false, false)));
    }

    /** Likewise those that the section has. */
    public static Map<String, InputField> inputs(Section section, CaseFields fields) {
        Map<String, InputField> inputs = new HashMap<>();
        for (String key : Coefficient.keys().stream().filter(section::has).toList()) {
            Iterator<Field> components = components(key, section, fields).iterator();
            for (Coefficient each : Coefficient.withKey(key)) {
                inputs.put(name(each), fields.input(section.required(key), DiffusionKey.bare(components.next())));
            }
        }
        return inputs;
    }

    private static String name(Coefficient coefficient) {
        return coefficient.name().toLowerCase(Locale.ROOT);
    }

    private static List<Field> components(String key, Section section, CaseFields fields) {
        Value value = section.required(key);
        double minimum = Coefficient.withKey(key).get(0).minimum();
        return switch (key) {
            case "diffusion" -> DiffusionKey.read(value, fields);
            case "dispersivity" ->
                value.list(2, "two lengths, along and across the wind").stream()
                        .map(length -> fields.field(length, minimum))
                        .toList();
            case "velocity" -> {
                List<Field> velocity = velocity(section, fields);
                if (fields.georeference().projection().isPresent()
                        && velocity.stream().anyMatch(StateField.class::isInstance)) {
                    throw value.error("cannot depend on the solution in a case in degrees");
                }
                yield GeographicFields.turned(fields.georeference(), velocity);
            }
            case "reaction" -> List.of(fields.coefficient(value, minimum));
            default -> List.of(fields.field(value, minimum));
        };
    }

    private static List<Field> velocity(Section section, CaseFields fields) {
        Value value = section.required("velocity");
        if (value.entry().content() instanceof Double speed && speed == 0) {
            section.note("velocity", "[0, 0]");
            return List.of(Field.of(0), Field.of(0));
        }
        if (value.isTable()) {
            return fields.fields(value, 2, Value.ANY_SIGN);
        }
        List<Field> vector =
                value.entry().content() instanceof String ? value.definitions().vector(value.source()) : List.of();
        if (!vector.isEmpty()) {
            return vector;
        }
        List<Value> components = value.list(2, "two components, as in [1, \"-y\"]");
        return List.of(
                fields.coefficient(components.get(0), Value.ANY_SIGN),
                fields.coefficient(components.get(1), Value.ANY_SIGN));
    }
}
