package org.worldtube.data;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.RecordSeries.Source;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.NodeGeometry;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.Ugrid;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.field.GapFiller;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;

/** Reads the window of a quantity in space and time, a few records at a time, and makes a field of it. */
final class FieldReader {
    /** Of all components at all times. As doubles they fill 32 GiB. */
    private static final long MAX_VALUES = 1L << 32;

    /** Two files agree if they differ by less than this fraction of a cell in their nodes, or of the greatest in their values. */
    private static final double SAME_PLACE = 1e-2;

    private static final double SAME_VALUE = 1e-4;

    private final FileSet files;
    private final Quantity quantity;
    private final Variable first;
    private final RecordSeries series;
    private final Collection<String> notes;
    private final boolean lonLat;

    // As the first record has them.
    private final Source origin;
    private final VariableLayout layout;
    private final String shape;
    private final Placement placement;
    private final String extent;
    private final double[] turning;
    private final boolean mayMove;
    private final double[][] places;

    /** Two sums with different polynomials make one of 64 bits. */
    private final List<Checksum> sums = List.of(new CRC32(), new CRC32C());

    /** The nodes that lack a value at some time. */
    private final BitSet missing = new BitSet();

    private @Nullable GapFiller gaps;

    private FieldReader(
            FileSet files,
            Dataset dataset,
            Quantity quantity,
            RecordSeries series,
            @Nullable MapProjection projection,
            Bounds box,
            Collection<String> notes) {
        this.files = files;
        this.quantity = quantity;
        this.series = series;
        this.notes = notes;
        lonLat = projection != null;
        origin = series.sources().get(0).get(0);
        first = quantity.in(dataset).get(0);
        layout = VariableLayout.of(dataset, first);
        shape = layout.shape(dataset, first);
        Horizontal horizontal =
                layout.horizontal() == null ? null : layout.horizontal().at(layout.time(), origin.record());
        Optional<Placement> placed = Placement.of(horizontal, projection, box);
        mayMove = horizontal != null && horizontal.coordinates().mayVaryAlong(layout.time());
        extent =
                horizontal == null ? "" : extent(horizontal, lonLat) + (mayMove ? " in record " + origin.record() : "");
        if (placed.isEmpty()) {
            throw new BadInputException("it covers " + extent + "; the domain lies elsewhere, at "
                    + Phrases.extent(projection == null ? box : projection.toDegrees(box), lonLat));
        }
        placement = placed.get();
        if (horizontal == null) {
            notes.add(first + " has no grid, and holds everywhere");
        } else if (lonLat) {
            horizontal.coordinates().assumption().ifPresent(notes::add);
        }
        turning = quantity.turning(dataset, placement.window(), lonLat, notes::add);
        places = mayMove || files.holding(first).size() > 1 ? places(dataset, origin) : new double[0][];
    }

    static MeasuredField read(FileSet files, Quantity quantity, Georeference georeference, Bounds box) {
        Set<String> notes = new LinkedHashSet<>();
        // What is wrong with the levels or a unit is told before what is wrong with the times.
        files.read(quantity.variables().get(0), dataset -> new RecordReader(dataset, quantity, notes::add));
        RecordSeries series = RecordSeries.of(files, quantity, georeference, box, notes::add);
        Function<RecordSeries, FieldReader> reader = part -> files.read(
                part.sources().get(0).get(0).file(),
                quantity.variables().get(0),
                dataset -> new FieldReader(
                        files,
                        dataset,
                        quantity,
                        part,
                        georeference.projection().orElse(null),
                        box,
                        notes));
        FieldReader whole = reader.apply(series);
        if (!whole.moves()) {
            return whole.field(georeference);
        }
        notes.add("its grid moves, and each record is read on its own");
        return MeasuredField.inTime(
                series.times(),
                IntStream.range(0, series.times().length)
                        .mapToObj(place -> reader.apply(series.only(place)).field(georeference))
                        .toList());
    }

    private MeasuredField field(Georeference georeference) {
        Window window = placement.window();
        if (window != null) {
            addToSums(window.x());
            addToSums(window.y());
        }
        addToSums(series.times());
        addToSums(new double[] {turning.length});
        long count = (long) series.times().length * placement.size() * quantity.components();
        if (count > MAX_VALUES) {
            throw new BadInputException("the run needs " + count + " of its values; the limit is " + MAX_VALUES);
        }
        Interpolation values =
                Interpolation.of(placement.geometry(), series.times(), quantity.components(), this::readRecords);
        String checksum = sums.stream()
                .map(sum -> HexFormat.of().toHexDigits((int) sum.getValue()))
                .collect(Collectors.joining());
        return new MeasuredField(
                values.components(),
                Coverage.of(origin.file() + ": it covers " + extent, georeference, placement, values, missing),
                new MeasuredField.Facts(
                        window != null,
                        series.varies() ? series.times() : new double[0],
                        quantity.fill(),
                        checksum,
                        List.copyOf(notes)));
    }

    private static String extent(Horizontal horizontal, boolean lonLat) {
        boolean hint = !lonLat && horizontal.coordinates().hasLonLat();
        return Phrases.extent(horizontal.extent(lonLat), lonLat)
                + (horizontal instanceof Ugrid ? " with a mesh" : "")
                + (hint ? " (for degrees, set domain.coordinates = \"lonlat\")" : "");
    }

    private boolean moves() {
        return mayMove
                && series.sources().stream()
                        .map(same -> same.get(0))
                        .anyMatch(source -> files.read(source.file(), first, dataset -> !isInPlace(dataset, source)));
    }

    /** Of the window's nodes in a record. It refuses a file of another shape. */
    private double[][] places(Dataset dataset, Source source) {
        Variable own = quantity.in(dataset).get(0);
        VariableLayout other = VariableLayout.of(dataset, own);
        if (!other.shape(dataset, own).equals(shape) || (other.horizontal() == null) != (placement.window() == null)) {
            throw otherGrid(own + " has " + other.shape(dataset, own) + " here, and " + shape + " there");
        }
        return other.horizontal() == null || placement.window() == null
                ? new double[0][]
                : other.horizontal().at(other.time(), source.record()).placesOf(placement.window(), lonLat);
    }

    private boolean isInPlace(Dataset dataset, Source source) {
        double[][] other = places(dataset, source);
        double cell = other.length == 0
                ? 0
                : NodeGeometry.bounds(places[0], places[1]).length() / Math.sqrt(placement.size());
        return IntStream.range(0, other.length)
                .allMatch(axis -> IntStream.range(0, other[axis].length)
                        .noneMatch(node -> Math.abs(other[axis][node] - places[axis][node])
                                > SAME_PLACE * cell + 2 * Math.ulp((float) places[axis][node])));
    }

    private BadInputException otherGrid(String how) {
        return new BadInputException("it has another grid than " + origin.file() + ": " + how);
    }

    /** Each file is opened once for its run of records, and once more for each record that repeats another file's. */
    private void readRecords(Consumer<double[]> store) {
        List<List<Source>> all = series.sources();
        for (int from = 0, to = 1; from < all.size(); from = to++) {
            while (to < all.size()
                    && all.get(to).get(0).file().equals(all.get(from).get(0).file())) {
                to++;
            }
            Iterator<List<Source>> times = all.subList(from, to).iterator();
            read(all.subList(from, to).stream().map(same -> same.get(0)).toList(), (values, rounding) -> {
                List<Source> same = times.next();
                same.stream()
                        .skip(1)
                        .forEach(twin -> read(
                                List.of(twin),
                                (other, own) -> requireEqual(values, other, rounding + own, same.get(0))));
                Arrays.stream(complete(values, same.get(0).record())).forEach(store);
            });
        }
    }

    /** Hands over records of one file, each with its rounding. */
    private void read(List<Source> sources, ObjDoubleConsumer<double[][]> sink) {
        files.read(sources.get(0).file(), first, dataset -> {
            if (!sources.get(0).file().equals(origin.file()) && !isInPlace(dataset, sources.get(0))) {
                throw otherGrid("its nodes lie elsewhere");
            }
            RecordReader reader = new RecordReader(dataset, quantity, notes::add);
            reader.read(
                    placement.window(),
                    lonLat,
                    sources.stream().mapToInt(Source::record).toArray(),
                    values -> sink.accept(values, reader.rounding()));
            return reader;
        });
    }

    private void requireEqual(double[][] used, double[][] other, double rounding, Source source) {
        double greatest = Arrays.stream(used)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int part = 0; part < used.length; part++) {
            for (int node = 0; node < used[part].length; node++) {
                if (Double.compare(used[part][node], other[part][node]) != 0
                        && !(Math.abs(used[part][node] - other[part][node]) <= rounding + SAME_VALUE * greatest)) {
                    throw new BadInputException("it overlaps " + source.file() + ", and they disagree" + source.when()
                            + ": " + quantity.variables().get(part) + " is " + Phrases.number(other[part][node])
                            + " here and " + Phrases.number(used[part][node])
                            + " there; keep that record in one of them");
                }
            }
        }
    }

    /** One record's values at the geometry's nodes, with none missing. */
    private double[][] complete(double[][] read, int record) {
        double[][] components = read;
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
        if (read.length < quantity.components()) {
            double[] none = Arrays.stream(read[0]).map(value -> 0 * value).toArray();
            components = quantity.isFirst() ? new double[][] {read[0], none} : new double[][] {none, read[0]};
        }
        for (int place = 0; place < turning.length; place++) {
            double cosine = Math.cos(turning[place]);
            double sine = Math.sin(turning[place]);
            double along = components[0][place];
            components[0][place] = cosine * along - sine * components[1][place];
            components[1][place] = sine * along + cosine * components[1][place];
        }
        for (int component = 0; component < components.length; component++) {
            components[component] =
                    complete ? placement.toNodes().apply(components[component]) : filled(components[component]);
        }
        return components;
    }

    private double[] filled(double[] values) {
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
