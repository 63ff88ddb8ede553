package org.worldtube.fem;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/**
 * The equation ∂t(R H φ) + div(H (β φ − K ∇φ)) + H c φ = f + H r with its initial state and walls. H is the depth, R the
 * retardation, β the velocity, K diffusion plus dispersion, c decay, f the source and r the reaction. β, K and r may be {@link StateField}s. The mesh gives the domain and the
 * time span.
 *
 * <p>Its fields throw {@link BadInputException} where a value is not finite, depth or retardation is not above 0, or
 * diffusion, dispersivity or a transfer coefficient is negative.
 */
public final class Problem extends CoefficientFields {
    /** How the wind acts. The two agree where ∂t(R H) + div(H β) = 0. */
    public enum Form {
        /** As above: mass is conserved in any wind. */
        CONSERVATIVE,
        /** H (R ∂tφ + β·∇φ) − div(H K ∇φ) + H c φ = f: a uniform φ stays uniform in any wind. */
        ADVECTIVE
    }

    private final Forcing forcing;
    final Mixture mixture;
    private final Form form;
    private final boolean steady;
    private final OptionalDouble mean;
    private final int slabCount;
    private final @Nullable Field exact;

    private Problem(Builder builder) {
        super(Coefficient.overriding(Coefficient.defaults(), builder.fields, ""), checked(builder.regions));
        form = builder.form;
        steady = builder.steady;
        mean = builder.mean;
        slabCount = 1;
        mixture = Mixture.ALONE;
        exact = builder.exact == null ? null : CheckedField.finite("the exact solution", builder.exact);
        forcing = builder.forcing.build();
        if (steady) {
            forcing.requireSteady();
        }
        if (mean.isPresent() && !(steady && Double.isFinite(mean.getAsDouble()))) {
            throw new BadInputException("only a steady problem takes a mean, and it must be finite");
        }
    }

    private Problem(
            Problem whole,
            Map<Coefficient, Field> fields,
            Map<String, Map<Coefficient, Field>> regions,
            int slabCount,
            Forcing forcing,
            Mixture mixture) {
        super(fields, regions);
        this.slabCount = slabCount;
        this.forcing = forcing;
        this.mixture = mixture;
        form = whole.form;
        steady = whole.steady;
        mean = whole.mean;
        exact = whole.exact;
    }

    /**
     * Several species on one mesh, whose {@link StateField}s may use each other's names. The result is the first one's problem.
     *
     * @throws BadInputException unless each problem has a name of its own, and all or none are steady
     */
    public static Problem ofSpecies(List<String> names, List<Problem> problems) {

        return Mixture.join(List.copyOf(names), problems);
    }

    /** The problems of all species that this is one of, in order; just this one if it stands alone. */
    public List<Problem> species() {
        return mixture.members().isEmpty() ? List.of(this) : mixture.members();
    }

    /** That of this species; {@link StateField#OWN} if it stands alone. */
    public String name() {
        return mixture.names().get(mixture.index());
    }

    /** The place among the {@link #species} of the one that has this name, or of this one for {@link StateField#OWN}. */
    public int indexOf(String species) {
        return mixture.indexOf(species);
    }

    /** Whether one linear system gives φ: there is one species, and no reaction, {@link StateField} or {@link #mean}. */
    public boolean isLinear() {
        return species().size() == 1 && mean.isEmpty() && stateFields().isEmpty() && !reacts();
    }

    /** The same, but {@link #at} reads its {@link StateField}s at the exact solutions. */
    @Internal
    public Problem atExactState() {
        return in(new Mixture(mixture.names(), mixture.members(), mixture.index(), true));
    }

    Problem in(Mixture other) {
        return new Problem(this, fields, regions, slabCount, forcing, other);
    }

    /** Starts from a problem in which depth and retardation are 1, and all else is zero. */
    public static Builder builder() {
        return new Builder();
    }

    /** The coefficients at a point, for the initial state. Those of a region come from the problem {@link #in} it. */
    public PointCoefficients at(double x, double y, double t) {
        return new PointCoefficients(this, x, y, t, true);
    }

    /** See {@link Builder#mean}. */
    public OptionalDouble mean() {
        return mean;
    }

    public Form form() {
        return form;
    }

    public boolean isSteady() {
        return steady;
    }

    /** The releases by name, in the order in which they were given. */
    public Map<String, Release> releases() {
        return forcing.releases();
    }

    /** Likewise the wells. */
    public Map<String, Well> wells() {
        return forcing.wells();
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
                        this,
                        Named.coefficients(mesh.regions().get(region), regions, fields),
                        Map.of(),
                        slabCount,
                        forcing,
                        mixture);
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
        List<Problem> slabs =
                species().stream().map(own -> own.aloneInSlab(count, state)).toList();
        return Mixture.join(mixture.names(), slabs).species().get(mixture.index());
    }

    private Problem aloneInSlab(int count, @Nullable Field state) {
        if (state == null) {
            return new Problem(this, fields, regions, count, forcing, mixture);
        }
        Map<String, Map<Coefficient, Field>> later = new LinkedHashMap<>(regions);
        later.replaceAll((_name, own) -> Coefficient.INITIAL.removedFrom(own));
        Map<Coefficient, Field> handed = Coefficient.INITIAL.replacedIn(fields, state.ofSpecies(mixture.index()));
        return new Problem(this, handed, later, count, forcing.afterTheStart(), mixture);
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
        return forcing.on(mesh);
    }

    /** One name for each of {@link Mesh#patches}: that of its condition, or else its first, or else "default". */
    @Internal
    public List<String> wallNamesOn(Mesh mesh) {
        return forcing.wallNamesOn(mesh);
    }

    /** Collects the data of a problem. Unless they are set, depth and retardation are 1, and all else is 0, φ on walls too. */
    public static final class Builder {
        private final Map<Coefficient, Field> fields = new EnumMap<>(Coefficient.class);
        private final Map<String, Map<Coefficient, Field>> regions = new LinkedHashMap<>();
        private final Forcing.Builder forcing = new Forcing.Builder();
        private OptionalDouble mean = OptionalDouble.empty();
        private Form form = Form.CONSERVATIVE;
        private boolean steady;
        private @Nullable Field exact;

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

        /** A rate of change of φ, as decay is; H times it is added to the source. */
        public Builder reaction(Field rate) {
            return set(Coefficient.REACTION, rate);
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
         * clay.diffusion(1e-9))}. They may be depth, retardation, velocity, diffusion, dispersivity, decay, the reaction, the source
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
            forcing.releases.put(name, release);
            return this;
        }

        public Builder well(String name, Well well) {
            forcing.wells.put(name, well);
            return this;
        }

        /** The mean of φ over the area, for a steady problem that has no wall, decay or well to fix its level. */
        public Builder mean(double value) {
            mean = OptionalDouble.of(value);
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
            forcing.conditions.put(name, condition);
            return this;
        }

        /** Like {@link #boundary}, but a mesh need not have it. */
        public Builder boundaryIfAny(String name, Condition condition) {
            forcing.optional.add(name);
            return boundary(name, condition);
        }

        /** The condition on all walls that have no other. */
        public Builder defaultBoundary(Condition condition) {
            forcing.otherwise = condition;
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
                    && forcing.isEmpty()
                    && mean.isEmpty()
                    && form == Form.CONSERVATIVE
                    && !steady
                    && exact == null;
        }
    }
}
