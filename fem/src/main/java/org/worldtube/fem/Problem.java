package org.worldtube.fem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/**
 * The equation ∂t φ + div(β φ − ε ∇φ) + c φ = f with its initial state and walls. The mesh gives the domain and the
 * time span.
 *
 * <p>Its fields throw {@link BadInputException} where a value is not finite, or diffusion or decay is negative.
 */
public final class Problem {
    private final Field diffusion;
    private final Field velocityX;
    private final Field velocityY;
    private final Field decay;
    private final Field source;
    private final Field initial;
    private final @Nullable Field exact;
    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Condition defaultCondition;

    private Problem(Builder builder) {
        diffusion = CheckedField.nonNegative("diffusion", builder.diffusion);
        velocityX = CheckedField.finite("the velocity in x", builder.velocityX);
        velocityY = CheckedField.finite("the velocity in y", builder.velocityY);
        decay = CheckedField.nonNegative("decay", builder.decay);
        source = CheckedField.finite("the source", builder.source);
        initial = CheckedField.finite("the initial state", builder.initial);
        exact = builder.exact == null ? null : CheckedField.finite("the exact solution", builder.exact);
        builder.conditions.forEach((name, condition) -> conditions.put(name, checked(name, condition)));
        defaultCondition = checked("default", builder.defaultCondition);
    }

    /** Starts from a problem in which everything is zero. */
    public static Builder builder() {
        return new Builder();
    }

    public Field diffusion() {
        return diffusion;
    }

    public Field velocityX() {
        return velocityX;
    }

    public Field velocityY() {
        return velocityY;
    }

    public Field decay() {
        return decay;
    }

    public Field source() {
        return source;
    }

    /** The initial state, to be read at the mesh's first time. */
    public Field initial() {
        return initial;
    }

    public Optional<Field> exact() {
        return Optional.ofNullable(exact);
    }

    /**
     * The condition on each of {@link Mesh#patches}.
     *
     * @throws BadInputException if a condition names no wall of the mesh, or two name the same wall
     */
    public List<Condition> conditionsOn(Mesh mesh) {
        List<String> known = mesh.boundaryNames();
        for (String name : conditions.keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException("the mesh has no boundary '" + name + "'; it has " + known);
            }
        }
        return mesh.patches().stream().map(this::conditionOn).toList();
    }

    private Condition conditionOn(List<String> patchNames) {
        List<String> named = patchNames.stream().filter(conditions::containsKey).toList();
        if (named.size() > 1) {
            throw new BadInputException("the boundaries " + named + " share a wall; give only one of them a condition");
        }
        return named.isEmpty() ? defaultCondition : conditions.getOrDefault(named.get(0), defaultCondition);
    }

    private static Condition checked(String name, Condition condition) {
        return new Condition(condition.kind(), CheckedField.finite("the data of boundary " + name, condition.data()));
    }

    /** Collects the data of a problem. What is not set is zero, and so is φ on the walls. */
    public static final class Builder {
        private Field diffusion = Field.of(0);
        private Field velocityX = Field.of(0);
        private Field velocityY = Field.of(0);
        private Field decay = Field.of(0);
        private Field source = Field.of(0);
        private Field initial = Field.of(0);
        private @Nullable Field exact;
        private final Map<String, Condition> conditions = new LinkedHashMap<>();
        private Condition defaultCondition = Condition.value(Field.of(0));

        private Builder() {}

        public Builder diffusion(double value) {
            return diffusion(Field.of(value));
        }

        public Builder diffusion(Field field) {
            diffusion = field;
            return this;
        }

        public Builder velocity(double x, double y) {
            return velocity(Field.of(x), Field.of(y));
        }

        public Builder velocity(Field x, Field y) {
            velocityX = x;
            velocityY = y;
            return this;
        }

        public Builder decay(double rate) {
            return decay(Field.of(rate));
        }

        public Builder decay(Field rate) {
            decay = rate;
            return this;
        }

        public Builder source(Field field) {
            source = field;
            return this;
        }

        /** The initial state as a function of x and y. */
        public Builder initial(DoubleBinaryOperator state) {
            return initial((x, y, t) -> state.applyAsDouble(x, y));
        }

        /** The initial state as a field that is read at the mesh's first time. */
        public Builder initial(Field field) {
            initial = field;
            return this;
        }

        /** The exact solution, against which a study measures its error. */
        public Builder exact(Field field) {
            exact = field;
            return this;
        }

        /** The condition on the walls that answer to {@code name}. */
        public Builder boundary(String name, Condition condition) {
            conditions.put(name, condition);
            return this;
        }

        /** The condition on all walls that have no other. */
        public Builder defaultBoundary(Condition condition) {
            defaultCondition = condition;
            return this;
        }

        public Problem build() {
            return new Problem(this);
        }
    }
}
