package org.worldtube.output.internal.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A file in NetCDF's classic format, with no record dimension. An attribute is a String or a Double. */
public final class ClassicNetcdf {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;
    private static final int INT = 4;
    private static final int DOUBLE = 6;

    private record PendingVariable(
            String name, List<String> shape, Map<String, ?> attributes, Supplier<double[]> data) {}

    private final Map<String, ?> globals;
    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final List<PendingVariable> variables = new ArrayList<>();

    public ClassicNetcdf(Map<String, ?> globals) {
        this.globals = globals;
    }

    /** A dimension, and the variable of the same name. */
    public void addCoordinate(String name, Map<String, ?> attributes, double[] values) {
        dimensions.put(name, values.length);
        addVariable(name, List.of(name), attributes, () -> values);
    }

    /** A scalar that is there for its attributes alone, as a grid mapping is. It is the integer 0. */
    public void addContainer(String name, Map<String, ?> attributes) {
        addVariable(name, List.of(), attributes, () -> new double[0]);
    }

    /** {@code data} is asked when the variable is written. The last dimension runs fastest. */
    public void addVariable(String name, List<String> shape, Map<String, ?> attributes, Supplier<double[]> data) {
        variables.add(new PendingVariable(name, shape, attributes, data));
    }

    public void writeTo(FileChannel file) throws IOException {
        Channels.newOutputStream(file).write(header(header(0).length));
        for (PendingVariable variable : variables) {
            ByteBuffer data = ByteBuffer.allocate(bytes(variable));
            data.asDoubleBuffer().put(variable.data.get());
            Channels.newOutputStream(file).write(data.array());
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
            out.writeInt(variable.shape.isEmpty() ? INT : DOUBLE);
            out.writeInt(bytes(variable));
            out.writeInt(start);
            start += bytes(variable);
        }
        return bytes.toByteArray();
    }

    private int bytes(PendingVariable variable) {
        int each = variable.shape.isEmpty() ? Integer.BYTES : Double.BYTES;
        return variable.shape.stream().mapToInt(dimensions::get).reduce(each, Math::multiplyExact);
    }

    private static void writeAttributes(Map<String, ?> attributes, DataOutputStream out) throws IOException {
        out.writeInt(attributes.isEmpty() ? 0 : ATTRIBUTES);
        out.writeInt(attributes.size());
        for (Map.Entry<String, ?> attribute : attributes.entrySet()) {
            writeText(attribute.getKey(), out);
            if (attribute.getValue() instanceof Double number) {
                out.writeInt(DOUBLE);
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
