package org.worldtube.data.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** The header of the classic format, in its versions 1, 2 and 5, as Unidata's format specification gives it. */
final class ClassicHeader {
    private static final int MAX_BYTES = 64 << 20;
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    /** By their codes, from 1. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.BYTE,
            NumberType.CHAR,
            NumberType.SHORT,
            NumberType.INT,
            NumberType.FLOAT,
            NumberType.DOUBLE,
            NumberType.UBYTE,
            NumberType.USHORT,
            NumberType.UINT,
            NumberType.INT64,
            NumberType.UINT64);

    /** That of the records has the length 0. */
    private record Dimension(String name, int length) {}

    private record Listed(String name, List<Dimension> dimensions, Attributes attributes, NumberType type, long start) {
        boolean hasRecords() {
            return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
        }

        /** Of one record, if it has records. */
        long bytes() {
            return dimensions.stream()
                    .mapToLong(dimension -> Math.max(1, dimension.length()))
                    .reduce(type.size(), Math::multiplyExact);
        }
    }

    private final PagedFile file;
    private final int version;
    private long position = 4;

    private ClassicHeader(PagedFile file) {
        this.file = file;
        version = file.read(3, 1)[0];
    }

    static Dataset.Header read(PagedFile file) {
        try {
            return new ClassicHeader(file).header();
        } catch (ArithmeticException overflow) {
            throw PagedFile.damaged("its header has a count or a size that is too large");
        }
    }

    private Dataset.Header header() {
        long records = wide(version == 5);
        List<Dimension> dimensions = list(DIMENSIONS, () -> new Dimension(name(), count()));
        Attributes attributes = attributes();
        List<Listed> listed = list(VARIABLES, () -> variable(dimensions));
        List<Listed> inRecords = listed.stream().filter(Listed::hasRecords).toList();
        // A record of one variable has no padding.
        long recordBytes = inRecords.stream()
                .mapToLong(variable -> inRecords.size() == 1 ? variable.bytes() : padded(variable.bytes()))
                .reduce(0, Math::addExact);
        if (records == -1) {
            // A file that was written as a stream does not tell the count.
            records = inRecords.isEmpty() ? 0 : (file.size() - inRecords.get(0).start()) / recordBytes;
        }
        if (records < 0) {
            throw PagedFile.damaged("its header counts " + records + " records");
        }
        requireNoOverlap(listed, recordBytes);
        List<Variable> variables = new ArrayList<>();
        for (Listed variable : listed) {
            variables.add(located(variable, Math.toIntExact(records), recordBytes));
        }
        return new Dataset.Header("classic NetCDF (CDF-" + version + ")", attributes, variables);
    }

    /** The header has no checksum, but most damage to a place or a length makes two variables overlap. */
    private void requireNoOverlap(List<Listed> listed, long recordBytes) {
        long end = position;
        long recordEnd = Long.MAX_VALUE;
        for (Listed variable : listed.stream()
                .sorted(Comparator.comparing(Listed::hasRecords).thenComparingLong(Listed::start))
                .toList()) {
            if (variable.hasRecords()) {
                recordEnd = Math.min(recordEnd, Math.addExact(variable.start(), recordBytes));
            }
            boolean overlaps = variable.start() < end;
            end = Math.addExact(variable.start(), variable.bytes());
            if (overlaps || end > recordEnd) {
                throw PagedFile.damaged(
                        "its header puts " + Excerpts.quoted(variable.name()) + " on top of other data");
            }
        }
    }

    private Variable located(Listed variable, int records, long recordBytes) {
        int[] shape = variable.dimensions().stream().mapToInt(Dimension::length).toArray();
        long[] strides = StridedBlock.strides(shape, variable.type().size());
        if (!variable.hasRecords()) {
            file.require(variable.start(), variable.bytes());
        } else if (records > 0) {
            shape[0] = records;
            strides[0] = recordBytes;
            file.require(
                    variable.start(), Math.addExact(Math.multiplyExact(records - 1L, recordBytes), variable.bytes()));
        }
        return new Variable(
                variable.name(),
                variable.dimensions().stream().map(Dimension::name).toList(),
                shape,
                variable.type(),
                variable.attributes(),
                StridedBlock.inFile(file, variable.start(), strides, variable.type(), ByteOrder.BIG_ENDIAN));
    }

    private Listed variable(List<Dimension> known) {
        String name = name();
        List<Dimension> dimensions = new ArrayList<>();
        for (int rank = limited(count(), Variable.MAX_DIMENSIONS); dimensions.size() < rank; ) {
            int number = count();
            if (number >= known.size() || (known.get(number).length() == 0 && !dimensions.isEmpty())) {
                throw PagedFile.damaged(Excerpts.quoted(name) + " has a dimension that it cannot have");
            }
            dimensions.add(known.get(number));
        }
        Attributes attributes = attributes();
        NumberType type = type();
        long statedBytes = wide(version == 5);
        Listed variable = new Listed(name, dimensions, attributes, type, wide(version > 1));
        // Four bytes cannot state the size of a large variable.
        if (variable.bytes() < Integer.MAX_VALUE
                && statedBytes > 0
                && padded(statedBytes) != padded(variable.bytes())) {
            throw PagedFile.damaged("the size of " + Excerpts.quoted(name) + " does not match its dimensions");
        }
        return variable;
    }

    private Attributes attributes() {
        Attributes attributes = new Attributes();
        for (int left = listLength(ATTRIBUTES); left > 0; left--) {
            String name = name();
            NumberType type = type();
            int count = count();
            ByteBuffer bytes = ByteBuffer.wrap(bytes((long) count * type.size()));
            if (type == NumberType.CHAR) {
                attributes.put(name, new String(bytes.array(), StandardCharsets.UTF_8));
            } else {
                double[] values = new double[count];
                Arrays.setAll(values, index -> type.get(bytes, index * type.size()));
                attributes.put(name, values, type.isFloating());
            }
        }
        return attributes;
    }

    private <T> List<T> list(int tag, Supplier<T> item) {
        return Stream.generate(item).limit(listLength(tag)).toList();
    }

    private int listLength(int tag) {
        long found = wide(false);
        int length = count();
        if (found != tag && (found != 0 || length != 0)) {
            throw PagedFile.damaged("its header lacks a list that should begin before byte " + position);
        }
        return limited(length, Dataset.MAX_VARIABLES);
    }

    private int limited(int count, int max) {
        if (count > max) {
            throw new BadInputException(
                    "its header has a count of " + count + " before byte " + position + "; the limit is " + max);
        }
        return count;
    }

    private NumberType type() {
        long code = wide(false);
        if (code < 1 || code > TYPES.size()) {
            throw PagedFile.damaged("its header has the unknown type " + code + " before byte " + position);
        }
        return TYPES.get((int) code - 1);
    }

    private String name() {
        return new String(bytes(count()), StandardCharsets.UTF_8);
    }

    private int count() {
        long count = wide(version == 5);
        if (count < 0) {
            throw PagedFile.damaged("its header has a negative count before byte " + position);
        }
        return Math.toIntExact(count);
    }

    /** An integer of eight bytes, or else of four. */
    private long wide(boolean eight) {
        ByteBuffer bytes = ByteBuffer.wrap(bytes(eight ? Long.BYTES : Integer.BYTES));
        return eight ? bytes.getLong() : bytes.getInt();
    }

    private byte[] bytes(long length) {
        file.require(position, length);
        if (position + length > MAX_BYTES) {
            throw new BadInputException("its header is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        byte[] bytes = file.read(position, (int) length);
        position += padded(length);
        return bytes;
    }

    private static long padded(long bytes) {
        return Math.addExact(bytes, 3) / 4 * 4;
    }
}
