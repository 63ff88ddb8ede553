package org.worldtube.output.internal.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.worldtube.output.internal.folder.FileBytes;

/** A file in NetCDF's classic format, with no record dimension. An attribute is a String or a Double. */
public final class ClassicNetcdf {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;

    /** The types of numbers, with their codes. */
    public enum NumberType {
        INT(4, Integer.BYTES),
        DOUBLE(6, Double.BYTES);

        private final int code;
        private final int bytes;

        NumberType(int code, int bytes) {
            this.code = code;
            this.bytes = bytes;
        }
    }

    private record PendingVariable(
            String name, NumberType type, List<String> shape, Map<String, ?> attributes, Consumer<ByteBuffer> data) {}

    private final Map<String, ?> globals;
    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final List<PendingVariable> variables = new ArrayList<>();

    public ClassicNetcdf(Map<String, ?> globals) {
        this.globals = globals;
    }

    public void addDimension(String name, int length) {
        dimensions.put(name, length);
    }

    /** {@code data} fills a buffer when the variable is written, with the last dimension running fastest. */
    public void addVariable(
            String name, NumberType type, List<String> shape, Map<String, ?> attributes, Consumer<ByteBuffer> data) {
        variables.add(new PendingVariable(name, type, shape, attributes, data));
    }

    public void writeTo(FileChannel file) throws IOException {
        FileBytes.writeAll(ByteBuffer.wrap(header(header(0).length)), file);
        for (PendingVariable variable : variables) {
            ByteBuffer data = ByteBuffer.allocate(bytes(variable));
            variable.data.accept(data);
            FileBytes.writeAll(data.clear(), file);
        }
    }

    private byte[] header(int dataStart) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\u0001");
        out.writeInt(0);
        out.writeInt(DIMENSIONS);
        out.writeInt(dimensions.size());
        for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
            writeText(dimension.getKey(), out);
            out.writeInt(dimension.getValue());
        }
        writeAttributes(globals, out);
        out.writeInt(VARIABLES);
        out.writeInt(variables.size());
        int start = dataStart;
        for (PendingVariable variable : variables) {
            writeText(variable.name, out);
            out.writeInt(variable.shape.size());
            for (String dimension : variable.shape) {
                out.writeInt(List.copyOf(dimensions.keySet()).indexOf(dimension));
            }
            writeAttributes(variable.attributes, out);
            out.writeInt(variable.type.code);
            out.writeInt(bytes(variable));
            out.writeInt(start);
            start += bytes(variable);
        }
        return bytes.toByteArray();
    }

    private int bytes(PendingVariable variable) {
        return variable.shape.stream().mapToInt(dimensions::get).reduce(variable.type.bytes, Math::multiplyExact);
    }

    private static void writeAttributes(Map<String, ?> attributes, DataOutputStream out) throws IOException {
        out.writeInt(attributes.isEmpty() ? 0 : ATTRIBUTES);
        out.writeInt(attributes.size());
        for (Map.Entry<String, ?> attribute : attributes.entrySet()) {
            writeText(attribute.getKey(), out);
            if (attribute.getValue() instanceof Double number) {
                out.writeInt(NumberType.DOUBLE.code);
                out.writeInt(1);
                out.writeDouble(number);
            } else {
                out.writeInt(CHAR);
                writeText(attribute.getValue().toString(), out);
            }
        }
    }

    /** Its length, and its bytes padded to a multiple of four. */
    private static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
        out.write(new byte[Math.floorMod(-bytes.length, 4)]);
    }
}
