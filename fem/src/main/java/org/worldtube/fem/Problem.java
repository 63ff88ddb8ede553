package org.worldtube.fem;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/**
 * The equation ∂t(R H φ) + div(H (β φ − K ∇φ)) + H c φ = f with its initial state and walls. H is the depth, R the
 * retardation, β the velocity, K diffusion plus dispersion, c decay and f the source. The mesh gives the domain and the
 * time span.
 *
 * <p>Its fields throw {@link BadInputException} where a value is not finite, depth or retardation is not above 0, or
 * diffusion, dispersivity, decay or a transfer coefficient is negative.
 */
public final class Problem {
    /** How the wind acts. The two agree where ∂t(R H) + div(H β) = 0. */
    public enum Form {
        /** As above: mass is conserved in any wind. */
        CONSERVATIVE,
        /** H (R ∂tφ + β·∇φ) − div(H K ∇φ) + H c φ = f: a uniform φ stays uniform in any wind. */
        ADVECTIVE
    }

    private final Map<Coefficient, Field> fields;
    /** Only what each sets. */
    private final Map<String, Map<Coefficient, Field>> regions;

    private final Map<String, Release> releases = new LinkedHashMap<>();
    private final Form form;
    private final boolean steady;
    private final int slabCount;
    private final @Nullable Field exact;
    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Condition defaultCondition;

    private Problem(Builder builder) {
        fields = Coefficient.overriding(Coefficient.defaults(), builder.fields, "");
        regions = new LinkedHashMap<>();
        builder.regions.forEach((name, given) -> regions.put(
                name, Coefficient.overriding(new EnumMap<>(Coefficient.class), given, " in region " + name)));
        builder.releases.forEach((name, release) -> releases.put(name, release.checked(name)));
        form = builder.form;
        steady = builder.steady;
        slabCount = 1;
        exact = builder.exact == null ? null : CheckedField.finite("the exact solution", builder.exact);
        defaultCondition = builder.defaultCondition.checked("default");
        builder.conditions.forEach((name, condition) -> conditions.put(name, condition.checked(name)));
        releases.forEach((name, release) -> {
            if (steady && release.mass() != 0) {
                throw new BadInputException("release " + name + " sets a mass free at the start, which a steady"
                        + " problem does not have; give it a rate");
            }
        });
    }

    private Problem(
            Problem whole,
            Map<Coefficient, Field> fields,
            Map<String, Map<Coefficient, Field>> regions,
            int slabCount) {
        this.regions = regions;
        this.slabCount = slabCount;
        this.fields = fields;
        releases.putAll(whole.releases);
        form = whole.form;
        steady = whole.steady;
        exact = whole.exact;
        conditions.putAll(whole.conditions);
        defaultCondition = whole.defaultCondition;
    }

    /** Starts from a problem in which depth and retardation are 1, and all else is zero. */
    public static Builder builder() {
        return new Builder();
    }

    /** The coefficients at a point. Those of a region come from the problem {@link #in} it. */
    public PointCoefficients at(double x, double y, double t) {
        return new PointCoefficients(this, x, y, t, true);
    }

    public Field field(Coefficient coefficient) {
        return coefficient.in(fields);
    }

    public Field depth() {
        return Coefficient.DEPTH.in(fields);
    }

    public Field retardation() {
        return Coefficient.RETARDATION.in(fields);
    }

    /** Diffusion without dispersion; of a tensor, the mean of xx and yy. */
    public Field diffusion() {
        Field xx = diffusionXx();
        Field yy = diffusionYy();
        return xx.equals(yy) ? xx : (x, y, t) -> (xx.at(x, y, t) + yy.at(x, y, t)) / 2;
    }

    public Field diffusionXx() {
        return Coefficient.DIFFUSION_XX.in(fields);
    }

    public Field diffusionXy() {
        return Coefficient.DIFFUSION_XY.in(fields);
    }

    /** It equals {@link #diffusionXx} if diffusion was given as one field. */
    public Field diffusionYy() {
        return Coefficient.DIFFUSION_YY.in(fields);
    }

    public Field dispersivityAlong() {
        return Coefficient.DISPERSIVITY_ALONG.in(fields);
    }

    public Field dispersivityAcross() {
        return Coefficient.DISPERSIVITY_ACROSS.in(fields);
    }

    public Field velocityX() {
        return Coefficient.VELOCITY_X.in(fields);
    }

    public Field velocityY() {
        return Coefficient.VELOCITY_Y.in(fields);
    }

    public Field decay() {
        return Coefficient.DECAY.in(fields);
    }

    /** The source without the {@link #releases}. */
    public Field source() {
        return Coefficient.SOURCE.in(fields);
    }

    /** The initial state without the {@link #releases}, to be read at the mesh's first time. */
    public Field initial() {
        return Coefficient.INITIAL.in(fields);
    }

    public Form form() {
        return form;
    }

    public boolean isSteady() {
        return steady;
    }

    /** The releases by name, in the order in which they were given. */
    public Map<String, Release> releases() {
        return Collections.unmodifiableMap(releases);
    }

    /** The regions that have coefficients of their own. The getters give those of all other cells. */
    public List<String> regionNames() {
        return List.copyOf(regions.keySet());
    }

    /**
     * The problem that has everywhere the coefficients of one of {@link Mesh#regions}.
     *
     * @throws BadInputException if coefficients are given for a name that is no region of the mesh, or two names of
     *     this region set the same one
     */
    public Problem in(Mesh mesh, int region) {
        Named.requireAmong("region", regions.keySet(), mesh.regionNames());
        return regions.isEmpty()
                ? this
                : new Problem(
                        this, Named.coefficients(mesh.regions().get(region), regions, fields), Map.of(), slabCount);
    }

    /** The problem {@link #in} each of {@link Mesh#regions}. */
    public List<Problem> inRegions(Mesh mesh) {
        return IntStream.range(0, mesh.regions().size())
                .mapToObj(region -> in(mesh, region))
                .toList();
    }

    /** The problem on one of so many time slabs. A state that an earlier one handed on replaces all that is set at the start. */
    @Internal
    public Problem inSlab(int count, @Nullable Field state) {
        if (state == null) {
            return new Problem(this, fields, regions, count);
        }
        Map<String, Map<Coefficient, Field>> later = new LinkedHashMap<>(regions);
        later.replaceAll((_name, own) -> Coefficient.INITIAL.removedFrom(own));
        Problem slab = new Problem(this, Coefficient.INITIAL.replacedIn(fields, state), later, count);
        slab.releases.replaceAll((_name, release) -> release.withoutMass());
        return slab;
    }

    /** See {@link #inSlab}; 1 for a whole problem. */
    @Internal
    public int slabCount() {
        return slabCount;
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
        Named.requireAmong("boundary", conditions.keySet(), mesh.boundaryNames());
        return mesh.patches().stream()
                .map(names -> Named.condition(names, conditions, defaultCondition))
                .toList();
    }

    /** One name for each of {@link Mesh#patches}: that of its condition, or else its first, or else "default". */
    @Internal
    public List<String> wallNamesOn(Mesh mesh) {
        return mesh.patches().stream()
                .map(names -> names.stream()
                        .filter(conditions::containsKey)
                        .findFirst()
                        .orElse(names.isEmpty() ? "default" : names.get(0)))
                .toList();
    }

    /** Collects the data of a problem. Unless they are set, depth and retardation are 1, and all else is 0, φ on walls too. */
    public static final class Builder {
        private static final Condition ZERO = Condition.value(Field.of(0));

        private final Map<Coefficient, Field> fields = new EnumMap<>(Coefficient.class);
        private final Map<String, Map<Coefficient, Field>> regions = new LinkedHashMap<>();
        private final Map<String, Release> releases = new LinkedHashMap<>();
        private Form form = Form.CONSERVATIVE;
        private boolean steady;
        private @Nullable Field exact;
        private final Map<String, Condition> conditions = new LinkedHashMap<>();
        private Condition defaultCondition = ZERO;

        private Builder() {}

        /** H: the depth of the water, or thickness times porosity. */
        public Builder depth(Field field) {
            return set(Coefficient.DEPTH, field);
        }

        /** R: the factor by which sorption slows the substance. */
        public Builder retardation(Field field) {
            return set(Coefficient.RETARDATION, field);
        }

        public Builder diffusion(double value) {
            return diffusion(Field.of(value));
        }

        public Builder diffusion(Field field) {
            return diffusion(field, Field.of(0), field);
        }

        /** A symmetric tensor, which must not be negative in any direction. */
        public Builder diffusion(Field xx, Field xy, Field yy) {
            return set(Coefficient.DIFFUSION_XX, xx)
                    .set(Coefficient.DIFFUSION_XY, xy)
                    .set(Coefficient.DIFFUSION_YY, yy);
        }

        /** Adds these lengths times the wind's speed to diffusion, along and across the wind. */
        public Builder dispersivity(Field along, Field across) {
            return set(Coefficient.DISPERSIVITY_ALONG, along).set(Coefficient.DISPERSIVITY_ACROSS, across);
        }

        public Builder velocity(double x, double y) {
            return velocity(Field.of(x), Field.of(y));
        }

        public Builder velocity(Field x, Field y) {
            return set(Coefficient.VELOCITY_X, x).set(Coefficient.VELOCITY_Y, y);
        }

        public Builder decay(double rate) {
            return decay(Field.of(rate));
        }

        public Builder decay(Field rate) {
            return set(Coefficient.DECAY, rate);
        }

        /** Mass per area and time. */
        public Builder source(Field field) {
            return set(Coefficient.SOURCE, field);
        }

        /** The initial state as a function of x and y. */
        public Builder initial(DoubleBinaryOperator state) {
            return initial((x, y, t) -> state.applyAsDouble(x, y));
        }

        /** The initial state as a field that is read at the mesh's first time. */
        public Builder initial(Field field) {
            return set(Coefficient.INITIAL, field);
        }

        /**
         * Sets the coefficient that has this {@link Coefficient#key}.
         *
         * @throws BadInputException unless there is one field for each of its components
         */
        public Builder coefficient(String key, List<Field> components) {
            fields.putAll(Coefficient.components(key, components));
            return this;
        }

        /**
         * Coefficients for the cells of the regions that answer to {@code name}, as in {@code region("clay", clay ->
         * clay.diffusion(1e-9))}. They may be depth, retardation, velocity, diffusion, dispersivity, decay, the source
         * and the initial state; what is not set is as elsewhere. Regions may overlap where they set different ones.
         *
         * @throws BadInputException if anything else is set
         */
        public Builder region(String name, Consumer<Builder> coefficients) {
            Builder own = new Builder();
            coefficients.accept(own);
            if (!own.hasOnlyCoefficients()) {
                throw new BadInputException("region " + name + " may set coefficients, the source and the initial"
                        + " state; all else belongs to the whole problem");
            }
            regions.put(name, own.fields);
            return this;
        }

        public Builder release(String name, Release release) {
            releases.put(name, release);
            return this;
        }

        public Builder form(Form chosen) {
            form = chosen;
            return this;
        }

        /**
         * Asks for the state that does not change. The mesh must be {@link Mesh#isSingleLayer}, of any duration, and no
         * field may depend on t. The initial state and the retardation have no effect.
         */
        public Builder steady() {
            steady = true;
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

        private Builder set(Coefficient coefficient, Field field) {
            fields.put(coefficient, field);
            return this;
        }

        private boolean hasOnlyCoefficients() {
            return regions.isEmpty()
                    && releases.isEmpty()
                    && form == Form.CONSERVATIVE
                    && !steady
                    && exact == null
                    && conditions.isEmpty()
                    && defaultCondition.equals(ZERO);
        }
    }
}
