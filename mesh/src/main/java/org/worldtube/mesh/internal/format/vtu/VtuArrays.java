package org.worldtube.mesh.internal.format.vtu;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.format.vtu.VtuDocument.Element;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.Excerpts;

/** Decodes the data arrays of a VTK file. Each is read as doubles, which hold every index and count exactly. */
final class VtuArrays {
    /** With these, a small file cannot make the reader unpack much. Real meshes have under 10 values a byte. */
    private static final int MAX_VALUES_PER_BYTE = 25;

    private static final int VALUES_ALWAYS_ALLOWED = 4_000_000;

    private final Tokenizer input;
    private final VtuDocument document;
    private final ByteOrder order;
    private final int headerBytes;
    private final String compressor;
    private long valuesLeft;

    VtuArrays(Tokenizer input, VtuDocument document) {
        this.input = input;
        this.document = document;
        Element root = document.root();
        order = root.attribute("byte_order", "").equalsIgnoreCase("BigEndian")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        headerBytes = root.attribute("header_type", "").endsWith("64") ? Long.BYTES : Integer.BYTES;
        compressor = root.attribute("compressor", "");
        renewAllowance();
    }

    /** Starts to count unpacked values anew. */
    void renewAllowance() {
        valuesLeft = Math.min(
                Math.min(Integer.MAX_VALUE - Long.BYTES, Heap.bytes() / 3) / Double.BYTES,
                VALUES_ALWAYS_ALLOWED + (long) MAX_VALUES_PER_BYTE * input.bytes().length);
    }

    /** Counts values against what the file may unpack to. */
    void claim(Element array, long count) {
        if (count > valuesLeft) {
            throw error(
                    array,
                    "it is to have " + count + " values, more than a file of " + input.bytes().length
                            + " bytes may unpack to, or than fit in memory");
        }
        valuesLeft -= count;
    }

    /** An array of the grid itself, which the file may repeat for each of its time steps but must not change. */
    IntToDoubleFunction readUnchanging(List<Element> steps, long count) {
        Element first = steps.get(0);
        IntToDoubleFunction values = read(first, count);
        for (Element later : steps.subList(1, steps.size())) {
            boolean shared = first.attribute("format", "").equalsIgnoreCase("appended")
                    && later.attribute("offset", "").equals(first.attribute("offset", ""));
            if (later.attributes().containsKey("TimeStep") && !shared) {
                IntToDoubleFunction others = read(later, count);
                if (IntStream.range(0, (int) count)
                        .anyMatch(index -> values.applyAsDouble(index) != others.applyAsDouble(index))) {
                    throw error(
                            later,
                            "the grid changes between time steps; give a moving domain as tetrahedra, with z as time");
                }
            }
        }
        return values;
    }

    /** The first {@code count} values of an array, which must have as many. */
    IntToDoubleFunction read(Element array, long count) {
        claim(array, count);
        String format = array.attribute("format", "ascii").toLowerCase(Locale.ROOT);
        if (format.equals("ascii") || count == 0) {
            return readText(array, (int) count);
        }
        String type = array.attribute("type", "");
        int width =
                switch (type) {
                    case "Int8", "UInt8" -> 1;
                    case "Int16", "UInt16" -> 2;
                    case "Int32", "UInt32", "Float32" -> 4;
                    case "Int64", "UInt64", "Float64" -> 8;
                    default -> throw error(array, "its type " + Excerpts.quoted(type) + " is no type of number");
                };
        try {
            return view(
                    ByteBuffer.wrap(bytesOf(array, format).unpack(compressor, (int) count * width))
                            .order(order),
                    type);
        } catch (IOException damaged) {
            throw error(array, String.valueOf(damaged.getMessage()));
        }
    }

    /** An attribute that is a count. */
    int count(Element element, String key, String otherwise) {
        String text = element.attribute(key, otherwise);
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) > Integer.MAX_VALUE) {
            throw error(element, key + " must be a count that the file can hold, not " + Excerpts.quoted(text));
        }
        return Integer.parseInt(text);
    }

    BadInputException error(Element element, String cause) {
        String name = element.attributes().containsKey("Name") ? " " + Excerpts.quoted(element.title()) : "";
        return new BadInputException(
                input.file() + ", line " + element.line() + ": " + element.name() + name + ": " + cause);
    }

    private IntToDoubleFunction readText(Element array, int count) {
        Tokenizer text = new Tokenizer(input.file(), array.text().toByteArray(), array.line());
        double[] values = new double[text.checkedCount(count, "values", 2)];
        for (int index = 0; index < count; index++) {
            if (!text.hasWord()) {
                throw error(array, "it has " + index + " values, but needs " + count);
            }
            values[index] = text.real("a number");
        }
        if (text.hasWord()) {
            throw error(array, "it has more than the " + count + " values that were announced");
        }
        return array.attribute("type", "").equals("Float32") ? index -> (float) values[index] : index -> values[index];
    }

    private VtuBytes bytesOf(Element array, String format) {
        if (format.equals("binary")) {
            return new VtuBytes(array.text().toByteArray(), 0, true, order, headerBytes);
        }
        if (!format.equals("appended")) {
            throw error(array, "its format must be ascii, binary or appended, not " + Excerpts.quoted(format));
        }
        long start = (long) document.appended() + count(array, "offset", "");
        if (document.appended() < 0 || start > input.bytes().length) {
            throw error(array, "its offset lies outside the appended data");
        }
        boolean raw = document.root().all("AppendedData").stream()
                .anyMatch(data -> data.attribute("encoding", "").equalsIgnoreCase("raw"));
        return new VtuBytes(input.bytes(), (int) start, !raw, order, headerBytes);
    }

    private static IntToDoubleFunction view(ByteBuffer data, String type) {
        return switch (type) {
            case "Int8" -> data::get;
            case "UInt8" -> index -> Byte.toUnsignedInt(data.get(index));
            case "Int16" -> index -> data.getShort(2 * index);
            case "UInt16" -> index -> Short.toUnsignedInt(data.getShort(2 * index));
            case "Int32" -> index -> data.getInt(4 * index);
            case "UInt32" -> index -> (double) Integer.toUnsignedLong(data.getInt(4 * index));
            case "Float32" -> index -> data.getFloat(4 * index);
            case "Float64" -> index -> data.getDouble(8 * index);
            default -> index -> (double) data.getLong(8 * index);
        };
    }
}
