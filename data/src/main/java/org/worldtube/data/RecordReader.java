package org.worldtube.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.Customary;
import org.worldtube.data.internal.cf.Mask;
import org.worldtube.data.internal.cf.Packing;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.UnitNames;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.cf.Vertical;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.Excerpts;

/** Reads a quantity's records from one file, at its level or layer, in metres and seconds and with NaN where it is missing. */
final class RecordReader {
    /** In m/s: no wind is faster, so a value beyond is a mark that the file does not declare, or damage. */
    private static final double FASTEST = 500;

    /** The records or levels that are read at once may take this fraction of the heap. */
    private static final int READS_PER_HEAP = 8;

    /** A mask at the cells' centres is 1/2 on a face beside land, and 1 on an open one. */
    private static final double OPEN_FACE = 0.75;

    private final Dataset dataset;
    private final Quantity quantity;
    private final Consumer<String> notes;
    private final List<Variable> variables;
    private final Variable first;
    private final VariableLayout layout;
    private final List<Packing> packings;
    private final double[] units;
    private final double limit;
    private final int level;

    RecordReader(Dataset dataset, Quantity quantity, Consumer<String> notes) {
        this.dataset = dataset;
        this.quantity = quantity;
        this.notes = notes;
        variables = quantity.in(dataset);
        first = variables.get(0);
        layout = VariableLayout.of(dataset, first);
        packings = variables.stream()
                .map(variable -> new Packing(variable, quantity.selection().missing()))
                .toList();
        units = variables.stream()
                .mapToDouble(variable -> unit(variable, quantity.components() == 2, notes))
                .toArray();
        limit = quantity.velocity() == null ? Double.MAX_VALUE : Velocity.isSpeed(first) ? FASTEST : Packing.HUGE;
        level = quantity.selection().layer().isPresent()
                ? 0
                : layout.level(dataset, first, quantity.selection().level());
    }

    /** By how much packing may have moved a value. */
    double rounding() {
        return IntStream.range(0, units.length)
                .mapToDouble(part -> units[part] * packings.get(part).rounding())
                .sum();
    }

    /** Hands over the variables of each record in turn. */
    void read(@Nullable Window window, boolean lonLat, int[] records, Consumer<double[][]> sink) {
        Resampler others = new Resampler(dataset, layout, window, lonLat);
        Map<String, Pick> picks = new HashMap<>(window == null ? Map.of() : window.picks());
        int size = window == null ? 1 : window.size();
        String axis = layout.vertical(dataset, first);
        Selection.Layer layer = quantity.selection().layer().orElse(null);
        if (axis == null || layer == null) {
            if (layer != null
                    && layer != (Velocity.isDepthMean(first) ? Selection.Layer.MEAN : Selection.Layer.SURFACE)) {
                throw new BadInputException(first + " has one level only, which is not called the "
                        + layer.name().toLowerCase(Locale.ROOT) + "; to take it as it is, leave level out");
            }
            if (layer != null) {
                notes.accept(first + " has one level only, which is taken as the "
                        + layer.name().toLowerCase(Locale.ROOT));
            }
            layout.others().forEach(only -> picks.put(only, Pick.one(level)));
            along(
                    layout.time(),
                    records,
                    picks,
                    size,
                    (values, _record) -> sink.accept(masked(values, others, axis, level)));
        } else {
            Vertical vertical = new Vertical(
                    dataset,
                    first,
                    axis,
                    quantity.velocity() != null && quantity.velocity().isWind());
            int[] levels =
                    switch (layer) {
                        case SURFACE -> vertical.surface();
                        case BOTTOM -> vertical.bottom();
                        case MEAN -> vertical.column();
                    };
            for (int record : records) {
                Column column = new Column(layer, variables.size(), size, quantity.staggered() && vertical.isFixed());
                Optional.ofNullable(layout.time()).ifPresent(time -> picks.put(time, Pick.one(record)));
                along(
                        axis,
                        levels,
                        picks,
                        size,
                        (values, index) -> column.add(
                                masked(values, others, axis, index),
                                layer == Selection.Layer.MEAN
                                        ? vertical.thickness(index, others.in(record))
                                        : _node -> 1));
                sink.accept(column.values());
            }
        }
        noteDoubtfulValues(notes);
    }

    /** Indices that share their chunks are read together, as far as memory lets them. */
    private void along(
            @Nullable String dimension,
            int[] indices,
            Map<String, Pick> picks,
            int size,
            ObjIntConsumer<double[][]> sink) {
        int perChunk = dimension == null ? 1 : first.blockLength(dimension);
        long fitting =
                Math.min(Variable.MAX_ELEMENTS, Heap.bytes() / READS_PER_HEAP / Double.BYTES / variables.size()) / size;
        for (int from = 0, to = 1; from < indices.length; from = to++) {
            while (to < indices.length && to - from < fitting && indices[to] / perChunk == indices[from] / perChunk) {
                to++;
            }
            if (dimension != null) {
                picks.put(dimension, Pick.of(Arrays.copyOfRange(indices, from, to), size));
            }
            List<double[]> stored =
                    variables.stream().map(variable -> variable.read(picks)).toList();
            for (int place = from; place < to; place++) {
                int start = (place - from) * size;
                double[][] values = stored.stream()
                        .map(all -> all.length == size ? all : Arrays.copyOfRange(all, start, start + size))
                        .toArray(double[][]::new);
                unpack(values);
                sink.accept(values, indices[place]);
            }
        }
    }

    /** A face of a C grid is closed by its own mask, or else by that of either cell. */
    private double[][] masked(double[][] values, Resampler others, @Nullable String axis, int index) {
        if (quantity.staggered()) {
            Customary own = quantity.isFirst() ? Customary.FIRST_MASK : Customary.SECOND_MASK;
            dataset.variables().stream()
                    .filter(mask -> (own.has(mask.name()) || Mask.isMask(mask)) && others.canPlace(mask))
                    .min(Comparator.comparing(Mask::isMask))
                    .map(mask -> others.water(mask, axis, index))
                    .ifPresent(water -> Arrays.setAll(
                            values[0], node -> water.applyAsDouble(node) < OPEN_FACE ? Double.NaN : values[0][node]));
        }
        return values;
    }

    /** Replaces each component's stored numbers by values, with NaN for those that are missing. */
    private void unpack(double[][] components) {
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
    private void noteDoubtfulValues(Consumer<String> notes) {
        for (int component = 0; component < variables.size(); component++) {
            double stored = packings.get(component).beyondFill();
            if (!Double.isNaN(stored)) {
                notes.accept(variables.get(component) + " has numbers beyond its _FillValue, such as "
                        + Phrases.number(stored)
                        + ", which are taken as values; if one is not, add missing = [NUMBER]");
            }
        }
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
