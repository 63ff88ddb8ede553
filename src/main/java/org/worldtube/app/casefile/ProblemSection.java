package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;

/** {@code [problem]}: the equation's data. The domain reads {@code end_time}, since a 3D mesh brings its own. */
final class ProblemSection {
    static final List<String> KEYS =
            List.of("diffusion", "velocity", "decay", "source", "initial", "exact", "end_time");
    static final double ANY_SIGN = -Double.MAX_VALUE;

    private ProblemSection() {}

    /** All of the problem but its walls. */
    static Problem.Builder read(Section section, DomainSection domain) {
        Problem.Builder problem = Problem.builder();
        problem.diffusion(scalar(section.valueOr("diffusion", 0.0), 0, domain));
        List<Field> velocity = velocity(section, domain);
        problem.velocity(velocity.get(0), velocity.get(1));
        problem.decay(scalar(section.valueOr("decay", 0.0), 0, domain));
        problem.source(scalar(section.valueOr("source", 0.0), ANY_SIGN, domain));
        problem.initial(scalar(section.valueOr("initial", 0.0), ANY_SIGN, domain));
        Optional<Value> exact = section.value("exact");
        return exact.isPresent() ? problem.exact(scalar(exact.get(), ANY_SIGN, domain)) : problem;
    }

    private static Field scalar(Value value, double least, DomainSection domain) {
        Optional<Value> name = value.fieldName();
        return name.isPresent() ? domain.measured(name.get(), 1, least).get(0) : value.field(least);
    }

    private static List<Field> velocity(Section section, DomainSection domain) {
        Value value = section.valueOr("velocity", 0.0);
        if (value.entry().content() instanceof Double speed && speed == 0) {
            section.note("velocity", "[0, 0]");
            return List.of(Field.of(0), Field.of(0));
        }
        Optional<Value> name = value.fieldName();
        if (name.isPresent()) {
            return domain.measured(name.get(), 2, ANY_SIGN);
        }
        List<Value> components = value.list(2, "two components, as in [1, \"-y\"]");
        return List.of(components.get(0).field(ANY_SIGN), components.get(1).field(ANY_SIGN));
    }
}
