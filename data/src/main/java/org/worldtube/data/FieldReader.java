package org.worldtube.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.GridWindow;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.TimeAxis;
import org.worldtube.data.internal.cf.Ugrid;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.field.FieldGeometry;
import org.worldtube.data.internal.field.GapFiller;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.data.internal.field.RecordStore;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.Excerpts;

/** Reads the window of a quantity in space and time, a few records at a time, and makes a field of it. */
final class FieldReader {
    /** Of all components at all times. As doubles they fill 32 GiB. */
    private static final long MAX_VALUES = 1L << 32;
    /** The records that are read at once may take this fraction of the heap. */
    private static final int READS_PER_HEAP = 8;

    private final Dataset dataset;
    private final Quantity quantity;
    private final Variable first;
    private final VariableLayout layout;
    private final List<String> notes;
    /** Two sums with different polynomials make one of 64 bits. */
    private final List<Checksum> sums = List.of(new CRC32(), new CRC32C());
    /** The nodes that lack a value at some time. */
    private final BitSet missing = new BitSet();

    private @Nullable GapFiller gaps;

    FieldReader(Dataset dataset, Quantity quantity, List<String> notes) {
        this.dataset = dataset;
        this.quantity = quantity;
        this.notes = notes;
        first = quantity.variables().get(0);
        layout = VariableLayout.of(dataset, first);
    }

    MeasuredField read(Path file, Selection selection, Georeference georeference, Bounds box) {
        Map<String, Pick> picks = new HashMap<>(layout.level(dataset, first, selection.level()));
        TimeWindow times = times(selection, georeference, box);
        MapProjection projection = georeference.projection().orElse(null);
        Horizontal horizontal = layout.horizontal();
        Optional<Placement> placed = Placement.of(horizontal, projection, box);
        String extent = horizontal == null ? "" : extent(horizontal, projection != null);
        Placement placement = placed.orElseThrow(
                () -> new BadInputException("it covers " + extent + "; the domain lies elsewhere, at "
                        + Phrases.extent(projection == null ? box : projection.toDegrees(box), projection != null)));
        if (horizontal == null) {
            notes.add(first + " has no grid, and holds everywhere");
        } else if (projection != null) {
            horizontal.coordinates().assumption().ifPresent(notes::add);
        }
        picks.putAll(placement.picks());
        Window window = placement.window();
        if (window instanceof GridWindow grid && layout.time() != null) {
            grid.requireFixed(projection != null, layout.time(), times.records());
        }
        if (window != null) {
            addToSums(window.x());
            addToSums(window.y());
        }
        addToSums(times.times());
        double[] turning = quantity.turning(dataset, window, projection != null, notes::add);
        addToSums(new double[] {turning.length});
        Interpolation values = new Interpolation(
                placement.geometry(),
                times.times(),
                records(picks, times, placement, turning),
                quantity.variables().size());
        quantity.noteDoubtfulValues(notes::add);
        String checksum = sums.stream()
                .map(sum -> HexFormat.of().toHexDigits((int) sum.getValue()))
                .collect(Collectors.joining());
        return new MeasuredField(
                values,
                new Coverage(file, extent, georeference, placement.geometry(), placement.slack()),
                missing,
                new MeasuredField.Facts(
                        horizontal != null, times.varies(), quantity.fill(), checksum, List.copyOf(notes)));
    }

    private static String extent(Horizontal horizontal, boolean lonLat) {
        boolean hint = !lonLat && horizontal.coordinates().hasLonLat();
        return Phrases.extent(horizontal.extent(lonLat), lonLat)
                + (horizontal instanceof Ugrid ? " with a mesh" : "")
                + (hint ? " (for degrees, set domain.coordinates = \"lonlat\")" : "");
    }

    private TimeWindow times(Selection selection, Georeference georeference, Bounds box) {
        String dimension = layout.time();
        int count = dimension == null ? 1 : first.length(dimension);
        if (selection.record().orElse(0) >= count) {
            throw new BadInputException(first + " has " + count + " records in time"
                    + (count > 0 ? ", so record must be from 0 to " + (count - 1) : ""));
        }
        if (dimension == null
                && quantity.variables().size() == 2
                && georeference.start().isPresent()) {
            notes.add(first + " has no axis of time, and holds throughout");
        }
        if (dimension == null || selection.record().isPresent()) {
            return TimeWindow.holding(selection.record().orElse(0));
        }
        // A single record of a scalar is constant in time. One of a velocity is not, in a run that has dates.
        if (count == 1
                && (quantity.variables().size() == 1 || georeference.start().isEmpty())) {
            notes.add(first + " has one time only, and holds throughout");
            return TimeWindow.holding(0);
        }
        TimeAxis axis = TimeAxis.read(dataset, dimension);
        Optional<String> method = TimeAxis.method(dataset, first, dimension);
        boolean centred = method.equals(Optional.of("mean")) && axis.hasBounds();
        method.ifPresent(
                name -> notes.add(first + " is a " + Excerpts.quoted(name) + " over time, and is taken as the value "
                        + (centred ? "in the middle of each record's bounds" : "at each record's time")));
        return TimeWindow.of(centred ? axis.centred() : axis, georeference.start(), box, notes::add);
    }

    private DoubleBuffer[] records(Map<String, Pick> picks, TimeWindow times, Placement placement, double[] turning) {
        int[] records = times.records();
        int size = placement.size();
        int components = quantity.variables().size();
        if ((long) records.length * size * components > MAX_VALUES) {
            throw new BadInputException("the run needs " + (long) records.length * size * components
                    + " of its values; the limit is " + MAX_VALUES);
        }
        FieldGeometry geometry = placement.geometry();
        int length = geometry.nodeCount() + geometry.summary(new double[geometry.nodeCount()]).length;
        try (RecordStore store = new RecordStore(records.length, components * length)) {
            for (int from = 0; from < records.length; ) {
                int[] some = Arrays.copyOfRange(records, from, endOfRead(records, from, size));
                if (layout.time() != null) {
                    picks.put(layout.time(), Pick.of(some, size));
                }
                List<double[]> stored = quantity.variables().stream()
                        .map(variable -> variable.read(picks))
                        .toList();
                for (int place = 0; place < some.length; place++) {
                    int start = place * size;
                    double[][] values = stored.stream()
                            .map(all -> all.length == size ? all : Arrays.copyOfRange(all, start, start + size))
                            .toArray(double[][]::new);
                    for (double[] atNodes : complete(values, some[place], placement, turning)) {
                        store.append(atNodes);
                        store.append(geometry.summary(atNodes));
                    }
                }
                from += some.length;
            }
            return store.records();
        } catch (IOException failure) {
            throw RecordStore.unusable(failure);
        }
    }

    /** Records that share their chunks are read together, as far as memory lets them. */
    private int endOfRead(int[] records, int from, int size) {
        int perChunk = layout.time() == null ? 1 : first.blockLength(layout.time());
        long fitting = Math.min(
                        Variable.MAX_ELEMENTS,
                        Heap.bytes()
                                / READS_PER_HEAP
                                / Double.BYTES
                                / quantity.variables().size())
                / size;
        int to = from + 1;
        while (to < records.length && to - from < fitting && records[to] / perChunk == records[from] / perChunk) {
            to++;
        }
        return to;
    }

    /** One record's values at the geometry's nodes, with none missing. */
    private double[][] complete(double[][] components, int record, Placement placement, double[] turning) {
        quantity.unpack(components);
        boolean complete = true;
        for (int component = 0; component < components.length; component++) {
            addToSums(components[component]);
            int lacking = 0;
            for (double value : components[component]) {
                lacking += Double.isNaN(value) ? 1 : 0;
            }
            if (lacking == placement.size()) {
                throw new BadInputException(quantity.variables().get(component) + " has no value around the domain"
                        + (layout.time() == null ? "" : " in record " + record)
                        + (layout.others().isEmpty() ? "" : " at this level"));
            }
            complete &= lacking == 0;
        }
        for (int place = 0; place < turning.length; place++) {
            double cosine = Math.cos(turning[place]);
            double sine = Math.sin(turning[place]);
            double along = components[0][place];
            components[0][place] = cosine * along - sine * components[1][place];
            components[1][place] = sine * along + cosine * components[1][place];
        }
        for (int component = 0; component < components.length; component++) {
            components[component] = complete
                    ? placement.toNodes().apply(components[component])
                    : filled(components[component], placement);
        }
        return components;
    }

    private double[] filled(double[] values, Placement placement) {
        double[] atNodes = placement.toNodes().apply(values);
        for (int node = 0; node < atNodes.length; node++) {
            if (Double.isNaN(atNodes[node])) {
                missing.set(node);
            }
        }
        if (quantity.fill() == Selection.Fill.ZERO) {
            Arrays.setAll(atNodes, node -> Double.isNaN(atNodes[node]) ? 0 : atNodes[node]);
        } else {
            gaps = gaps == null ? new GapFiller(placement.geometry()) : gaps;
            gaps.fill(atNodes);
        }
        return atNodes;
    }

    /** As floats: a last bit may come from a sine, which is not the same on every machine. */
    private void addToSums(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
        for (double number : numbers) {
            bytes.putInt(Float.floatToIntBits((float) number));
        }
        sums.forEach(sum -> sum.update(bytes.array()));
    }
}
