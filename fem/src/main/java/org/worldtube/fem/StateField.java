package org.worldtube.fem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/**
 * A reaction, a component of the velocity or an entry of the diffusion that depends on φ, or on several species. It is a
 * {@link Field} so that {@link Problem.Builder} takes it; read as one, it has its value where they are all 0.
 */
public final class StateField implements Field {
    /** The name by which each species knows itself. */
    public static final String OWN = "phi";

    private static final Bounds EVERYWHERE = new Bounds(
            -Double.MAX_VALUE,
            Double.MAX_VALUE,
            -Double.MAX_VALUE,
            Double.MAX_VALUE,
            -Double.MAX_VALUE,
            Double.MAX_VALUE);

    /** A number at each point and state. Several threads call it at once. */
    @FunctionalInterface
    public interface Formula {
        /** The {@code state} has the values of the {@link #arguments}, in their order. Only read it. */
        double at(double x, double y, double t, double[] state);

        /** See {@link Field#range}. */
        default Optional<Range> range(Bounds box, double[] state) {
            return Optional.empty();
        }

        /** See {@link Field#jumpIndicators}. */
        default List<Field> jumpIndicators() {
            return List.of();
        }
    }

    private final String name;
    private final List<String> arguments;
    private final Formula formula;
    private final List<Field> derivatives;
    private final double[] zero;

    private StateField(String name, List<String> arguments, Formula formula, List<Field> derivatives) {
        this.name = name;
        this.arguments = List.copyOf(arguments);
        this.formula = formula;
        this.derivatives = List.copyOf(derivatives);
        zero = new double[arguments.size()];
    }

    /** A function of φ alone. */
    public static StateField of(DoubleUnaryOperator function) {
        return of(List.of(OWN), new Formula() {
            @Override
            public double at(double x, double y, double t, double[] state) {
                return function.applyAsDouble(state[0]);
            }

            @Override
            public Optional<Range> range(Bounds box, double[] state) {
                return Field.of(at(0, 0, 0, state)).range(box);
            }
        });
    }

    /** A function of the place, the time and the species with these names, of which one may be {@link #OWN}. */
    public static StateField of(List<String> arguments, Formula formula) {
        return new StateField("", arguments, formula, List.of());
    }

    /**
     * The same with its derivative by each argument, in place of difference quotients. One that is a plain field, or lacks
     * that argument, shows that this is linear in it, which saves a step of Newton's method.
     */
    public StateField withDerivatives(Field... byArgument) {
        if (byArgument.length != arguments.size()) {
            throw new BadInputException(
                    "a function of " + arguments + " needs one derivative for each, not " + byArgument.length);
        }
        return new StateField(name, arguments, formula, List.of(byArgument));
    }

    /** The same, with what a message is to call it. */
    public StateField named(String title) {
        return new StateField(title, arguments, formula, derivatives);
    }

    /** Those of any field: none unless it is of this class. */
    public static List<String> arguments(Field field) {
        return field instanceof StateField state ? state.arguments : List.of();
    }

    @Internal
    public String name() {
        return name;
    }

    /** Empty if they were not given. */
    @Internal
    public List<Field> derivatives() {
        return derivatives;
    }

    @Internal
    public Formula formula() {
        return formula;
    }

    /** The field for a state that is the same everywhere. It is 0 where the formula is not finite. */
    @Internal
    public Field frozen(double[] state) {
        return new Field() {
            @Override
            public double at(double x, double y, double t) {
                return finite(formula.at(x, y, t, state));
            }

            @Override
            public OptionalDouble constant() {
                return range(EVERYWHERE).filter(range -> range.low() == range.high()).stream()
                        .mapToDouble(range -> finite(range.low()))
                        .findFirst();
            }

            @Override
            public Optional<Range> range(Bounds box) {
                return formula.range(box, state);
            }
        };
    }

    @Override
    public double at(double x, double y, double t) {
        return finite(formula.at(x, y, t, zero));
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return formula.range(box, zero);
    }

    @Override
    public List<Field> jumpIndicators() {
        return formula.jumpIndicators();
    }

    static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
