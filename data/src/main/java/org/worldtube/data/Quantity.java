package org.worldtube.data;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.GridWindow;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/**
 * What is read in one pass: a scalar, a vector, or one component of a vector that has the other elsewhere.
 *
 * @param variables as the first file has them
 * @param velocity the pair that they belong to, if any
 * @param components of the field: 2 also for the share of one component in a vector
 * @param staggered whether the components lie on the faces of an Arakawa C grid
 */
record Quantity(
        List<Variable> variables, @Nullable Velocity velocity, Selection selection, int components, boolean staggered) {
    /** In radians: turning by less changes a vector by under 0.2 %. */
    private static final double SLIGHT_TURN = 2e-3;

    /** Those whose sum is the vector. */
    static List<Quantity> vector(FileSet files, Selection selection) {
        Dataset all = files.catalogue();
        Velocity pair = pair(all, selection);
        pair.requireOrder(all);
        if (files.holding(pair.first()).equals(files.holding(pair.second()))
                && files.read(pair.first(), pair::isCollocated)) {
            return List.of(new Quantity(List.of(pair.first(), pair.second()), pair, selection, 2, false));
        }
        boolean staggered = isStaggered(files, pair);
        return Stream.of(pair.first(), pair.second())
                .map(part -> new Quantity(List.of(part), pair, selection, 2, staggered))
                .toList();
    }

    private static Velocity pair(Dataset dataset, Selection selection) {
        if (selection.variables().size() == 1) {
            Variable both = named(dataset, selection, 1).get(0);
            return Velocity.within(both)
                    .orElseThrow(
                            () -> new BadInputException(
                                    both
                                            + " has no axis of components, so it gives one field, but a wind needs variables = [\"U\", \"V\"]"));
        }
        List<Variable> named = named(dataset, selection, 2);
        Predicate<Variable> layered =
                first -> !VariableLayout.of(dataset, first).others().isEmpty();
        return named.isEmpty()
                ? Velocity.only(
                        dataset,
                        selection.layer().equals(Optional.of(Selection.Layer.MEAN))
                                ? List.of(layered.negate().and(Velocity::isDepthMean), layered)
                                : selection.layer().isPresent()
                                                || selection.level().isPresent()
                                        ? List.of(layered)
                                        : List.of())
                : new Velocity(named.get(0), named.get(1));
    }

    /** Refuses grids that are neither the same nor half a cell apart. */
    private static boolean isStaggered(FileSet files, Velocity pair) {
        // The levels, columns and rows, and the sides of the box around the nodes.
        List<double[]> both = Stream.of(pair.first(), pair.second())
                .map(part -> files.read(part, dataset -> {
                    VariableLayout layout = VariableLayout.of(dataset, part);
                    Horizontal grid = layout.horizontal();
                    Bounds box = grid == null
                            ? new Bounds(0, 0, 0, 0, 0, 0)
                            : grid.extent(grid.coordinates().hasLonLat());
                    IntSummaryStatistics sides = (grid == null
                                    ? IntStream.of(1)
                                    : grid.dimensions().stream().mapToInt(part::length))
                            .summaryStatistics();
                    return new double[] {
                        layout.others().stream().mapToInt(part::length).sum(),
                        sides.getMin(),
                        sides.getMax(),
                        box.minX(),
                        box.maxX(),
                        box.minY(),
                        box.maxY()
                    };
                }))
                .toList();
        double[] own = both.get(0);
        double cell = Math.hypot(own[4] - own[3], own[6] - own[5]) / own[1];
        double[] limits = {0, 1, 1, cell, cell, cell, cell};
        if (IntStream.range(0, own.length).anyMatch(fact -> Math.abs(own[fact] - both.get(1)[fact]) > limits[fact])) {
            throw new BadInputException(pair.first() + " and " + pair.second()
                    + " lie on different grids or levels, which are not those of one staggered grid");
        }
        return !Arrays.equals(own, both.get(1));
    }

    static Quantity scalar(Dataset dataset, Selection selection) {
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
        return new Quantity(candidates, whole, selection, 1, false);
    }

    /** The variables as another file has them. */
    List<Variable> in(Dataset dataset) {
        List<Variable> own = variables.stream()
                .map(variable -> dataset.variable(variable.name()).orElseThrow())
                .toList();
        return velocity == null || !velocity.isOneVariable()
                ? own
                : Velocity.within(own.get(0))
                        .map(pair -> List.of(pair.first(), pair.second()))
                        .orElseThrow(() -> new BadInputException(own.get(0) + " has no axis of components"));
    }

    /** Whether it is the share of a vector's first component. */
    boolean isFirst() {
        return velocity != null && velocity.first().equals(variables.get(0));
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
        // The components of a C grid cross its faces, so a file that calls them east and north may be wrong.
        Velocity.Axes told = Velocity.axes(dataset, first);
        Velocity.Axes axes = selection
                .axes()
                .map(stated -> stated == Selection.Axes.GRID ? Velocity.Axes.GRID : Velocity.Axes.EAST_NORTH)
                .orElse(
                        !staggered
                                ? told
                                : told == Velocity.Axes.EAST_NORTH ? Velocity.Axes.UNKNOWN : Velocity.Axes.GRID);
        if (staggered && axes == Velocity.Axes.GRID && window instanceof GridWindow grid) {
            return grid.rowAngles(lonLat);
        }
        double[] angles =
                axes == (lonLat ? Velocity.Axes.EAST_NORTH : Velocity.Axes.GRID) ? new double[0] : window.turning();
        double max = Arrays.stream(angles)
                .map(angle -> Math.abs(Math.IEEEremainder(angle, 2 * Math.PI)))
                .max()
                .orElse(0);
        if (max < SLIGHT_TURN && (axes == Velocity.Axes.UNKNOWN || components == 1)) {
            return new double[0];
        }
        String angle = Decimals.rounded(Math.toDegrees(max), 3) + " degrees";
        if (velocity == null && axes == Velocity.Axes.GRID && selection.axes().isEmpty()) {
            throw new BadInputException(first + " lies along a grid whose x is up to " + angle + " from east, and"
                    + " cannot be turned without its partner; give components in two files as a list, in"
                    + " file. To take it unturned, add axes = \"grid\"");
        }
        if (components == 1) {
            notes.accept(variables.get(0)
                    + " is one component of a vector, and is not turned, though the grid's x is up to " + angle
                    + " from east" + (velocity == null ? "" : "; to have it turned, take " + velocity.key()));
            return new double[0];
        }
        if (axes == Velocity.Axes.UNKNOWN) {
            throw new BadInputException("its grid's x is up to " + angle + " from east, and it does not say which way "
                    + velocity + " point; add axes = \"grid\" or axes = \"east-north\"");
        }
        return lonLat ? angles : Arrays.stream(angles).map(turn -> -turn).toArray();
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
}
