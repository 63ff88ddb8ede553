package org.worldtube.data.internal.cf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Heap;

/**
 * Nodes in columns and rows: on two axes, or each with its own coordinates.
 *
 * @param stagger null unless the coordinates are another grid's
 */
public record StructuredGrid(
        Coordinates coordinates,
        String across,
        String up,
        int columns,
        int rows,
        @Nullable Stagger stagger) implements Horizontal {
    static final int LONGEST_AXIS = 1 << 22;

    /** Of a grid whose nodes must all be looked at to find a window. */
    private static final int MAX_CURVED_NODES = 1 << 27;

    /** A strip has a node for so many bytes of the heap. Taller strips unpack the same chunks less often. */
    private static final int HEAP_BYTES_PER_NODE = 256;

    /** The grid of a variable; empty if no coordinates have its dimensions. */
    static Optional<StructuredGrid> of(Dataset dataset, Variable data) {
        List<Variable> named = dataset.named("coordinates", data);
        List<Variable> all = dataset.variables().stream()
                .filter(variable -> data.dimensions().containsAll(variable.dimensions()))
                .filter(variable -> CoordinateRole.of(variable) != CoordinateRole.NONE)
                .toList();
        // One in a nearer group hides its namesakes.
        List<Variable> candidates = all.stream()
                .filter(variable -> named.contains(variable)
                        || dataset.variable(variable.ownName(), data)
                                .filter(nearest -> !nearest.equals(variable) && all.contains(nearest))
                                .isEmpty())
                .toList();
        Coordinates found = Coordinates.among(candidates, named, Coordinates.mappingOf(dataset, data));
        List<String> spanned = List.of();
        // Axes tell which dimension is which. Without them, x runs fastest.
        for (boolean lonLat : List.of(true, false)) {
            List<Variable> pair = found.stored(lonLat);
            List<String> own = pair.stream()
                    .flatMap(variable -> variable.dimensions().stream())
                    .filter(dimension -> !TimeAxis.isTime(dataset, dimension))
                    .distinct()
                    .collect(Collectors.toList());
            boolean axes = pair.stream().allMatch(variable -> variable.rank() == 1);
            if (own.size() == 2 && (spanned.isEmpty() || (axes && spanned.containsAll(own)))) {
                if (!axes) {
                    Collections.reverse(own);
                }
                spanned = own;
            }
        }
        if (spanned.isEmpty()) {
            return Optional.empty();
        }
        String across = spanned.get(0);
        String up = spanned.get(1);
        return Optional.of(new StructuredGrid(found, across, up, data.length(across), data.length(up), null));
    }

    @Override
    public StructuredGrid at(@Nullable String time, int record) {
        return new StructuredGrid(
                coordinates.at(time, record),
                across,
                up,
                columns,
                rows,
                stagger == null
                        ? null
                        : new Stagger(stagger.base().at(time, record), stagger.isAcross(), stagger.offset()));
    }

    @Override
    public double[][] placesOf(Window window, boolean lonLat) {
        return places(lonLat, ((GridWindow) window).columns(), ((GridWindow) window).rows());
    }

    public boolean hasOwnCoordinates() {
        return stagger == null;
    }

    @Override
    public List<String> dimensions() {
        return List.of(across, up);
    }

    @Override
    public Optional<Window> window(boolean lonLat, @Nullable Bounds box) {
        if (hasAxes(lonLat)) {
            AxisPart[] axes = axes(lonLat);
            if (box != null) {
                axes[0] = lonLat
                        ? axes[0].betweenLongitudes(box.minX(), box.maxX())
                        : axes[0].between(box.minX(), box.maxX());
                axes[1] = axes[1].between(box.minY(), box.maxY());
            }
            return requireFew(axes[0].indices(), axes[1].indices()) == 0
                    ? Optional.empty()
                    : Optional.of(new GridWindow(
                            this,
                            axes[0].indices(),
                            axes[1].indices(),
                            axes[0].coordinates(),
                            axes[1].coordinates(),
                            true));
        }
        int[][] part = box == null ? new int[][] {range(0, columns), range(0, rows)} : partNear(box, lonLat);
        if (requireFew(part[0], part[1]) == 0) {
            return Optional.empty();
        }
        double[][] places = places(lonLat, part[0], part[1]);
        if (lonLat) {
            NodeGeometry.unwrap(
                    places[0], box == null ? NodeGeometry.middle(places[0]) : (box.minX() + box.maxX()) / 2);
        }
        return Optional.of(new GridWindow(this, part[0], part[1], places[0], places[1], false));
    }

    @Override
    public Bounds extent(boolean lonLat) {
        if (hasAxes(lonLat)) {
            AxisPart[] axes = axes(lonLat);
            return NodeGeometry.bounds(axes[0].coordinates(), axes[1].coordinates());
        }
        double middle = lonLat ? NodeGeometry.middle(places(true, range(0, columns), new int[] {rows / 2})[0]) : 0;
        List<Bounds> strips = new ArrayList<>();
        forEachStrip(lonLat, middle, (firstRow, places) -> strips.add(NodeGeometry.bounds(places[0], places[1])));
        return NodeGeometry.bounds(
                strips.stream()
                        .flatMapToDouble(strip -> DoubleStream.of(strip.minX(), strip.maxX()))
                        .toArray(),
                strips.stream()
                        .flatMapToDouble(strip -> DoubleStream.of(strip.minY(), strip.maxY()))
                        .toArray());
    }

    @Override
    public String describe() {
        boolean axes = isSeparable(coordinates.stored(false));
        String kind = isSeparable(coordinates.stored(true))
                ? "regular"
                : !axes ? "curvilinear" : coordinates.hasLonLat() ? "projected" : "plane";
        return "a " + kind + " grid of " + columns + " by " + rows + " nodes";
    }

    /** Whether each coordinate depends on one index alone. */
    boolean hasAxes(boolean lonLat) {
        List<Variable> sources = coordinates.sources(lonLat);
        if (Math.min(columns, rows) < 2 || Math.max(columns, rows) > LONGEST_AXIS) {
            throw new BadInputException("its grid has " + columns + " by " + rows
                    + " nodes, but a side must have from 2 to " + LONGEST_AXIS);
        }
        return sources.equals(coordinates.stored(lonLat)) && isSeparable(sources);
    }

    /** Whether the file's x falls from one column to the next. */
    boolean runsBackwards(int[] columnIndices) {
        List<Variable> plane = coordinates.stored(false);
        if (!isSeparable(plane)) {
            return false;
        }
        double[] x = Packing.read(plane.get(0), Map.of(across, Pick.of(columnIndices, 1)));
        return x[1] < x[0];
    }

    Map<String, Pick> picks(int[] columnIndices, int[] rowIndices) {
        return Map.of(across, Pick.of(columnIndices, 1), up, Pick.of(rowIndices, columnIndices.length));
    }

    /** The coordinates of each node, row by row. */
    double[][] places(boolean lonLat, int[] columnIndices, int[] rowIndices) {
        if (stagger != null) {
            return stagger.places(lonLat, columnIndices, rowIndices);
        }
        int width = columnIndices.length;
        double[][] places = coordinates.read(lonLat, variable -> {
            if (variable.dimensions().containsAll(dimensions())) {
                return Packing.read(variable, picks(columnIndices, rowIndices));
            }
            double[] axis =
                    Packing.read(variable, Map.of(across, Pick.of(columnIndices, 1), up, Pick.of(rowIndices, 1)));
            if (Collections.disjoint(variable.dimensions(), dimensions())) {
                throw new BadInputException(variable + " does not lie on the grid");
            }
            boolean isAcross = variable.dimensions().contains(across);
            return IntStream.range(0, width * rowIndices.length)
                    .mapToDouble(node -> axis[isAcross ? node % width : node / width])
                    .toArray();
        });
        forgetFalse(places, width);
        return places;
    }

    /** Ocean models leave the nodes that they skip, far inland, all at one false place such as (0, 0). */
    private static void forgetFalse(double[][] places, int width) {
        BitSet unplaced = new BitSet();
        IntStream.range(0, places[0].length)
                .filter(node -> !Double.isFinite(places[0][node] + places[1][node]))
                .forEach(unplaced::set);
        for (int node = 1; node < places[0].length; node++) {
            for (int side = 0; side < 2; side++) {
                int other = side == 0 ? node - 1 : node - width;
                if (other >= 0
                        && (side == 1 || node % width > 0)
                        && places[0][node] == places[0][other]
                        && places[1][node] == places[1][other]) {
                    unplaced.set(node);
                    unplaced.set(other);
                }
            }
        }
        unplaced.stream().forEach(node -> places[0][node] = places[1][node] = Double.NaN);
    }

    private boolean isSeparable(List<Variable> pair) {
        return !pair.isEmpty()
                && pair.get(0).dimensions().equals(List.of(across))
                && pair.get(1).dimensions().equals(List.of(up));
    }

    private AxisPart[] axes(boolean lonLat) {
        List<Variable> sources = coordinates.sources(lonLat);
        double[][] values = coordinates.read(lonLat, axis -> Packing.readAll(axis, LONGEST_AXIS));
        return new AxisPart[] {
            lonLat ? AxisPart.ofLongitudes(sources.get(0), values[0]) : AxisPart.of(sources.get(0), values[0]),
            AxisPart.of(sources.get(1), values[1])
        };
    }

    /** The columns and the rows that span the cells near a box. */
    private int[][] partNear(Bounds box, boolean lonLat) {
        BitSet nearColumns = new BitSet();
        BitSet nearRows = new BitSet();
        int[] corners = new int[4];
        forEachStrip(lonLat, (box.minX() + box.maxX()) / 2, (firstRow, places) -> {
            for (int node = 0; node + columns + 1 < places[0].length; node++) {
                for (int corner = 0; corner < 4; corner++) {
                    corners[corner] = node + corner % 2 + corner / 2 * columns;
                }
                if (node % columns + 1 < columns && NodeGeometry.isNear(places, corners, 0, 4, box, lonLat)) {
                    nearColumns.set(node % columns, node % columns + 2);
                    nearRows.set(firstRow + node / columns, firstRow + node / columns + 2);
                }
            }
        });
        return Stream.of(nearColumns, nearRows)
                .map(near -> range(Math.max(0, near.nextSetBit(0)), near.length()))
                .toArray(int[][]::new);
    }

    /** Strips of rows share their last row with the next, so each cell is in one. */
    private void forEachStrip(boolean lonLat, double middleLongitude, BiConsumer<Integer, double[][]> visitor) {
        if ((long) columns * rows > MAX_CURVED_NODES) {
            throw new BadInputException("its grid has " + (long) columns * rows
                    + " nodes; without two axes the limit is " + MAX_CURVED_NODES);
        }
        long nodes = Math.min(Window.MAX_VALUES, Heap.bytes() / HEAP_BYTES_PER_NODE);
        int height = (int) Math.max(1, nodes / columns);
        for (int row = 0; row + 1 < rows; row += height) {
            double[][] places = places(lonLat, range(0, columns), range(row, Math.min(rows, row + height + 1)));
            if (lonLat) {
                NodeGeometry.unwrap(places[0], middleLongitude);
            }
            visitor.accept(row, places);
        }
    }

    private static int requireFew(int[] columnIndices, int[] rowIndices) {
        long nodes = (long) columnIndices.length * rowIndices.length;
        if (nodes > Window.MAX_VALUES) {
            throw new BadInputException(
                    "the domain spans " + nodes + " nodes of its grid; the limit is " + Window.MAX_VALUES);
        }
        return (int) nodes;
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
