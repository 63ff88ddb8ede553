package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.support.Decimals;

/** The fields that {@code [problem]} gives for the whole domain, and {@code [region.NAME]} for a part of it. */
final class CoefficientKeys {

    private CoefficientKeys() {}

    /** Sets those that the section has. */
    static void read(Section section, DomainSection domain, Problem.Builder problem) {
        for (String key : Coefficient.keys()) {
            if (section.has(key)) {
                problem.coefficient(key, components(key, section, domain));
            }
        }
    }

    /** Adds to the settings what {@link Problem#builder} starts from, for {@link #read} to replace. */
    static void noteDefaults(Section section) {
        for (String key : Coefficient.keys()) {
            List<Coefficient> components = Coefficient.withKey(key);
            String value = Decimals.exact(components.get(0).defaultValue());
            section.note(key, components.size() == 2 ? List.of(value, value).toString() : value);
        }
    }

    private static List<Field> components(String key, Section section, DomainSection domain) {
        Value value = section.required(key);
        double minimum = Coefficient.withKey(key).get(0).minimum();
        return switch (key) {
            case "diffusion" -> DiffusionKey.read(value, domain);
            case "dispersivity" ->
                value.list(2, "two lengths, along and across the wind").stream()
                        .map(length -> domain.field(length, minimum))
                        .toList();
            case "velocity" -> Geography.turned(domain.georeference(), velocity(section, domain));
            default -> List.of(domain.field(value, minimum));
        };
    }

    private static List<Field> velocity(Section section, DomainSection domain) {
        Value value = section.required("velocity");
        if (value.entry().content() instanceof Double speed && speed == 0) {
            section.note("velocity", "[0, 0]");
            return List.of(Field.of(0), Field.of(0));
        }
        if (DataFiles.isFile(value)) {
            return domain.data().fields(value, 2, Value.ANY_SIGN);
        }
        Optional<Value> name = value.fieldName();
        if (name.isPresent()) {
            return domain.measured(name.get(), 2, Value.ANY_SIGN);
        }
        List<Field> vector =
                value.entry().content() instanceof String ? value.definitions().vector(value.source()) : List.of();
        if (!vector.isEmpty()) {
            return vector;
        }
        List<Value> components = value.list(2, "two components, as in [1, \"-y\"]");
        return List.of(
                domain.field(components.get(0), Value.ANY_SIGN), domain.field(components.get(1), Value.ANY_SIGN));
    }
}
