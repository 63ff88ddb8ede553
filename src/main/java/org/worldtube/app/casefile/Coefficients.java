package org.worldtube.app.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;

/** The fields that {@code [problem]} gives for the whole domain, and {@code [region.NAME]} for a part of it. */
final class Coefficients {
    static final List<String> KEYS =
            List.of("diffusion", "dispersivity", "velocity", "decay", "depth", "retardation", "source", "initial");

    private Coefficients() {}

    /** Sets those that the section has. */
    static void read(Section section, DomainSection domain, Problem.Builder problem) {
        Optional<Value> diffusion = section.value("diffusion");
        if (diffusion.isPresent() && diffusion.get().isList()) {
            DiffusionTensor tensor = DiffusionTensor.read(diffusion.get(), domain);
            problem.diffusion(tensor.xx(), tensor.xy(), tensor.yy());
        } else if (diffusion.isPresent()) {
            problem.diffusion(domain.field(diffusion.get(), 0));
        }
        if (section.has("dispersivity")) {
            List<Value> lengths = section.required("dispersivity").list(2, "two lengths, along and across the wind");
            problem.dispersivity(domain.field(lengths.get(0), 0), domain.field(lengths.get(1), 0));
        }
        if (section.has("velocity")) {
            List<Field> velocity = Geography.turned(domain.georeference(), velocity(section, domain));
            problem.velocity(velocity.get(0), velocity.get(1));
        }
        if (section.has("decay")) {
            problem.decay(domain.field(section.required("decay"), 0));
        }
        if (section.has("depth")) {
            problem.depth(domain.field(section.required("depth"), Value.POSITIVE));
        }
        if (section.has("retardation")) {
            problem.retardation(domain.field(section.required("retardation"), Value.POSITIVE));
        }
        if (section.has("source")) {
            problem.source(domain.field(section.required("source"), Value.ANY_SIGN));
        }
        if (section.has("initial")) {
            problem.initial(domain.field(section.required("initial"), Value.ANY_SIGN));
        }
    }

    /** Adds to the settings what {@link Problem#builder} starts from, for {@link #read} to replace. */
    static void noteDefaults(Section section) {
        Map<String, String> others =
                Map.of("dispersivity", "[0, 0]", "velocity", "[0, 0]", "depth", "1", "retardation", "1");
        for (String key : KEYS) {
            section.note(key, others.getOrDefault(key, "0"));
        }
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
