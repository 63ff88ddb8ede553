package org.worldtube.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.Packing;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.UnitNames;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/** The variables of a scalar or a vector, and what turns their stored numbers into its values in metres and seconds. */
final class Quantity {
    /** In m/s: no wind is faster, so a value beyond is a mark that the file does not declare, or damage. */
    private static final double FASTEST = 500;
    /** In radians: turning by less changes a vector by under 0.2 %. */
    private static final double SLIGHT_TURN = 2e-3;

    private final List<Variable> variables;
    private final @Nullable Velocity velocity;
    private final Selection selection;
    private final List<Packing> packings;
    private final double[] units;
    private final double limit;

    private Quantity(
            List<Variable> variables, @Nullable Velocity velocity, Selection selection, Consumer<String> notes) {
        this.variables = variables;
        this.velocity = velocity;
        this.selection = selection;
        packings = variables.stream()
                .map(variable -> new Packing(variable, selection.missing()))
                .toList();
        units = variables.stream()
                .mapToDouble(variable -> unit(variable, variables.size() == 2, notes))
                .toArray();
        boolean isSpeed = !Double.isNaN(UnitNames.metresPerSecond(UnitNames.of(variables.get(0))));
        limit = velocity == null ? Double.MAX_VALUE : isSpeed ? FASTEST : Packing.HUGE;
    }

    static Quantity vector(Dataset dataset, Selection selection, Consumer<String> notes) {
        List<Variable> named = named(dataset, selection, 2);
        Velocity pair = named.isEmpty() ? Velocity.only(dataset) : new Velocity(named.get(0), named.get(1));
        pair.requireMatch(dataset);
        return new Quantity(List.of(pair.first(), pair.second()), pair, selection, notes);
    }

    static Quantity scalar(Dataset dataset, Selection selection, Consumer<String> notes) {
        List<Variable> named = named(dataset, selection, 1);
        List<Variable> candidates = named.isEmpty() ? VariableLayout.dataVariables(dataset) : named;
        if (candidates.size() != 1) {
            throw new BadInputException(
                    candidates.isEmpty()
                            ? "it has no variable of data"
                            : "it has the variables " + Excerpts.listed(candidates)
                                    + "; choose one with variable = \"NAME\"");
        }
        Velocity whole = Velocity.candidates(dataset).stream()
                .filter(pair -> candidates.contains(pair.first()) || candidates.contains(pair.second()))
                .findFirst()
                .orElse(null);
        return new Quantity(candidates, whole, selection, notes);
    }

    List<Variable> variables() {
        return variables;
    }

    Selection.Fill fill() {
        return selection
                .fill()
                .orElse(velocity == null || velocity.isWind() ? Selection.Fill.NEAREST : Selection.Fill.ZERO);
    }

    /**
     * The angles by which to turn the window's vectors, so that they are east and north or, in a plane, along x and y.
     * Empty if they are already.
     */
    double[] turning(Dataset dataset, @Nullable Window window, boolean lonLat, Consumer<String> notes) {
        Variable first = velocity == null ? variables.get(0) : velocity.first();
        if (window == null || (velocity == null && !Velocity.isComponent(first))) {
            return new double[0];
        }
        Velocity.Axes axes = selection
                .axes()
                .map(stated -> stated == Selection.Axes.GRID ? Velocity.Axes.GRID : Velocity.Axes.EAST_NORTH)
                .orElse(Velocity.axes(dataset, first));
        double[] angles =
                axes == (lonLat ? Velocity.Axes.EAST_NORTH : Velocity.Axes.GRID) ? new double[0] : window.turning();
        double max = Arrays.stream(angles)
                .map(angle -> Math.abs(Math.IEEEremainder(angle, 2 * Math.PI)))
                .max()
                .orElse(0);
        if (max < SLIGHT_TURN && (axes == Velocity.Axes.UNKNOWN || variables.size() == 1)) {
            return new double[0];
        }
        String angle = Decimals.rounded(Math.toDegrees(max), 3) + " degrees";
        if (velocity == null && axes == Velocity.Axes.GRID && selection.axes().isEmpty()) {
            throw new BadInputException(first + " lies along a grid whose x is up to " + angle + " from east, and"
                    + " cannot be turned without its partner; components in two files, as of a staggered (Arakawa C)"
                    + " grid, are not read. To take it unturned, add axes = \"grid\"");
        }
        if (variables.size() == 1) {
            notes.accept(variables.get(0)
                    + " is one component of a vector, and is not turned, though the grid's x is up to " + angle
                    + " from east" + (velocity == null ? "" : "; to have it turned, take variables = " + velocity));
            return new double[0];
        }
        if (axes == Velocity.Axes.UNKNOWN) {
            throw new BadInputException("its grid's x is up to " + angle + " from east, and it does not say which way "
                    + velocity + " point; add axes = \"grid\" or axes = \"east-north\"");
        }
        return lonLat ? angles : Arrays.stream(angles).map(turn -> -turn).toArray();
    }

    /** Replaces each component's stored numbers by values, with NaN for those that are missing. */
    void unpack(double[][] components) {
        double[][] stored = new double[components.length][];
        for (int component = 0; component < components.length; component++) {
            boolean ambiguous = components.length == 2
                    && !Double.isNaN(packings.get(component).ambiguousFill());
            stored[component] = ambiguous ? components[component].clone() : new double[0];
            packings.get(component).unpack(components[component]);
        }
        for (int component = 0; component < components.length; component++) {
            double[] values = components[component];
            Packing packing = packings.get(component);
            // Where the other component has a value, a fill value that could be a true one is.
            for (int place = 0; place < stored[component].length; place++) {
                if (packing.isFill(stored[component][place]) && !Double.isNaN(components[1 - component][place])) {
                    values[place] = packing.ambiguousFill();
                }
            }
            for (int place = 0; place < values.length; place++) {
                values[place] *= units[component];
                if (Math.abs(values[place]) > limit) {
                    throw new BadInputException(variables.get(component) + " has the value "
                            + Phrases.number(values[place]) + ", past the limit of " + Phrases.number(limit)
                            + "; if a number stands for no value, give it as stored with missing = [NUMBER]");
                }
            }
        }
    }

    /** Of the records that have been unpacked. */
    void noteDoubtfulValues(Consumer<String> notes) {
        for (int component = 0; component < variables.size(); component++) {
            double stored = packings.get(component).beyondFill();
            if (!Double.isNaN(stored)) {
                notes.accept(variables.get(component) + " has numbers beyond its _FillValue, such as "
                        + Phrases.number(stored)
                        + ", which are taken as values; if one is not, add missing = [NUMBER]");
            }
        }
    }

    private static List<Variable> named(Dataset dataset, Selection selection, int count) {
        if (!selection.variables().isEmpty() && selection.variables().size() != count) {
            throw new BadInputException("a " + (count == 1 ? "scalar needs 1 variable" : "vector needs 2 variables")
                    + ", not " + selection.variables().size());
        }
        return selection.variables().stream()
                .map(name -> dataset.variable(name)
                        .filter(variable -> variable.type() != NumberType.CHAR)
                        .orElseThrow(
                                () -> new BadInputException("it has no variable of numbers " + Excerpts.quoted(name)
                                        + ", but " + Excerpts.listed(VariableLayout.dataVariables(dataset)))))
                .toList();
    }

    /** Products of lengths and times are converted, as the coordinates are. A count per volume is a concentration. */
    private static double unit(Variable variable, boolean isVelocity, Consumer<String> notes) {
        String name = UnitNames.of(variable);
        if (UnitNames.isNone(name)) {
            if (isVelocity) {
                notes.accept(variable + " has no unit, and is taken as it is");
            }
            return 1;
        }
        if (isVelocity && Double.isNaN(UnitNames.metresPerSecond(name))) {
            throw new BadInputException(
                    variable + " is in " + Excerpts.quoted(name) + ", which is no unit of speed that is known");
        }
        UnitNames.Product unit =
                UnitNames.product(name).filter(product -> product.length() >= 0).orElse(null);
        if (unit == null) {
            notes.accept(variable + " is in " + Excerpts.quoted(name) + ", which is not converted");
            return 1;
        }
        if (unit.size() != 1) {
            notes.accept(variable + " is converted from " + Excerpts.quoted(name) + " to " + unit.base());
        }
        return unit.size();
    }
}
