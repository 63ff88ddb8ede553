package org.worldtube.fem;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/**
 * The table of the equation's fields that a region may set, each with its default and the least value that it may take.
 * The components of a vector or a tensor share a {@link #key}.
 */
public enum Coefficient {
    DIFFUSION_XX("diffusion", "diffusion", 0, 0),
    DIFFUSION_XY("diffusion", "diffusion between x and y", 0, -Double.MAX_VALUE),
    DIFFUSION_YY("diffusion", "diffusion in y", 0, 0),
    DISPERSIVITY_ALONG("dispersivity", "the dispersivity along the wind", 0, 0),
    DISPERSIVITY_ACROSS("dispersivity", "the dispersivity across the wind", 0, 0),
    VELOCITY_X("velocity", "the velocity in x", 0, -Double.MAX_VALUE),
    VELOCITY_Y("velocity", "the velocity in y", 0, -Double.MAX_VALUE),
    DECAY("decay", "decay", 0, -Double.MAX_VALUE),
    DEPTH("depth", "the depth", 1, Double.MIN_VALUE),
    RETARDATION("retardation", "the retardation", 1, Double.MIN_VALUE),
    SOURCE("source", "the source", 0, -Double.MAX_VALUE),
    INITIAL("initial", "the initial state", 0, -Double.MAX_VALUE),
    REACTION("reaction", "the reaction", 0, -Double.MAX_VALUE);

    /** A singular tensor may come out negative by this fraction, from rounding. */
    private static final double ROUNDING = 1e-12;

    private final String key;
    private final String title;
    private final double standard;
    private final double least;

    Coefficient(String key, String title, double standard, double least) {
        this.key = key;
        this.title = title;
        this.standard = standard;
        this.least = least;
    }

    /** The distinct keys, in order. */
    public static List<String> keys() {
        return Arrays.stream(values()).map(Coefficient::key).distinct().toList();
    }

    /** The components that have this key, in order. */
    public static List<Coefficient> withKey(String key) {
        return Arrays.stream(values())
                .filter(component -> component.key.equals(key))
                .toList();
    }

    /** The distinct coefficients of a problem's differential operator that are not known to be constant. */
    @Internal
    public static List<Field> varyingIn(Problem problem) {
        return Arrays.stream(values())
                .filter(Coefficient::isInOperator)
                .map(problem::field)
                .filter(field -> field.constant().isEmpty())
                .distinct()
                .toList();
    }

    /** Whether a problem's storage and velocity are known to be constant. */
    @Internal
    public static boolean isAdvectionConstantIn(Problem problem) {
        return !Well.addFlowTo(problem)
                && Stream.of(VELOCITY_X, VELOCITY_Y, DEPTH, RETARDATION)
                        .allMatch(each -> problem.field(each).constant().isPresent());
    }

    /** The name of the method of {@link Problem.Builder} that sets it, and of its key in a case file. */
    public String key() {
        return key;
    }

    public double defaultValue() {
        return standard;
    }

    public double minimum() {
        return least;
    }

    /** Whether it belongs to the differential operator, and not to the data. */
    public boolean isInOperator() {
        return this != SOURCE && this != INITIAL;
    }

    /** Whether it may be a {@link StateField}. */
    public boolean mayDependOnState() {
        return List.of("reaction", "velocity", "diffusion").contains(key);
    }

    static Map<Coefficient, Field> components(String key, List<Field> fields) {
        List<Coefficient> wanted = withKey(key);
        if (wanted.isEmpty() || wanted.size() != fields.size()) {
            throw new BadInputException("there is no coefficient '" + key + "' with " + fields.size() + " components");
        }
        return IntStream.range(0, fields.size()).boxed().collect(Collectors.toMap(wanted::get, fields::get));
    }

    static Map<Coefficient, Field> defaults() {
        Map<Coefficient, Field> fields = new EnumMap<>(Coefficient.class);
        for (Coefficient coefficient : values()) {
            fields.put(coefficient, Field.of(coefficient.standard));
        }
        return fields;
    }

    /** The base with the given fields in their places, made to refuse bad values. {@code where} follows their names. */
    static Map<Coefficient, Field> overriding(
            Map<Coefficient, Field> base, Map<Coefficient, Field> given, String where) {
        Map<Coefficient, Field> fields = new EnumMap<>(base);
        given.forEach((each, field) -> fields.put(each, each.checked(field, where)));
        if (given.containsKey(DIFFUSION_XX)) {
            if (DIFFUSION_XX.in(given).equals(DIFFUSION_YY.in(given))) {
                fields.put(DIFFUSION_YY, DIFFUSION_XX.in(fields));
            }
            fields.put(
                    DIFFUSION_XY,
                    new OffDiagonal(where, DIFFUSION_XX.in(fields), DIFFUSION_XY.in(fields), DIFFUSION_YY.in(fields))
                            .folded());
        }
        return fields;
    }

    private Field checked(Field field, String where) {
        if (field instanceof StateField state && mayDependOnState()) {
            return state.name().isEmpty() ? state.named(title + where) : state;
        }
        return CheckedField.of(title + where, field, least);
    }

    Field in(Map<Coefficient, Field> fields) {
        return Objects.requireNonNull(fields.get(this));
    }

    Map<Coefficient, Field> replacedIn(Map<Coefficient, Field> fields, Field field) {
        Map<Coefficient, Field> copy = new EnumMap<>(fields);
        copy.put(this, field);
        return copy;
    }

    Map<Coefficient, Field> removedFrom(Map<Coefficient, Field> fields) {
        Map<Coefficient, Field> copy = new EnumMap<>(fields);
        copy.remove(this);
        return copy;
    }

    String title() {
        return title;
    }

    /** The entry xy of a tensor, which refuses a tensor that is negative in some direction. */
    private record OffDiagonal(String where, Field xx, Field xy, Field yy) implements Field {
        Field folded() {
            if (xy.constant().orElse(1) == 0 || Stream.of(xx, xy, yy).anyMatch(StateField.class::isInstance)) {
                return xy;
            }
            boolean constant = xx.constant().isPresent()
                    && xy.constant().isPresent()
                    && yy.constant().isPresent();
            return constant ? Field.of(at(0, 0, 0)) : this;
        }

        @Override
        public double at(double x, double y, double t) {
            double value = xy.at(x, y, t);
            double greatest = Math.sqrt(xx.at(x, y, t)) * Math.sqrt(yy.at(x, y, t));
            if (Math.abs(value) > (1 + ROUNDING) * greatest) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "the diffusion tensor%s is negative in one direction at x = %g, y = %g, t = %g: xy is %g, but"
                                + " the root of xx times yy is only %g",
                        where,
                        x,
                        y,
                        t,
                        value,
                        greatest));
            }
            return value;
        }

        @Override
        public Optional<Range> range(Bounds box) {
            return xy.range(box);
        }

        @Override
        public boolean isSmooth() {
            return xy.isSmooth();
        }

        @Override
        public List<Field> jumpIndicators() {
            return xy.jumpIndicators();
        }
    }
}
