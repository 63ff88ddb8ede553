package org.worldtube.mesh.internal.format.gmsh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.worldtube.mesh.internal.format.input.Tokenizer;

/** The numbers of a Gmsh file, as text or in binary of either byte order, as its header says. */
final class GmshValues {
    /** The layouts that differ. */
    enum Version {
        TWO,
        FOUR_ZERO,
        FOUR_ONE
    }

    private final Tokenizer input;
    private final ByteBuffer buffer;
    private final Version version;
    private final boolean binary;
    private final int sizeBytes;

    /** Reads the body of $MeshFormat. */
    GmshValues(Tokenizer input) {
        this.input = input;
        buffer = ByteBuffer.wrap(input.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        double number = input.real("the format's version");
        if (!((number >= 2 && number < 3) || number == 4 || number == 4.1)) {
            throw input.error("version " + number + " of the Gmsh format cannot be read; save it as 4.1 or 2.2");
        }
        Version four = number == 4 ? Version.FOUR_ZERO : Version.FOUR_ONE;
        version = number < 3 ? Version.TWO : four;
        binary = input.integer("0 for text or 1 for binary") != 0;
        sizeBytes = input.integer("the data size");
        if (binary) {
            if (sizeBytes != Long.BYTES && (sizeBytes != Integer.BYTES || version != Version.FOUR_ONE)) {
                throw input.error("the data size of a binary file cannot be " + sizeBytes);
            }
            input.restOfLine();
            input.markBinary();
            int one = integer("the number 1");
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw input.error("expected the number 1 in binary, which shows the byte order");
            }
            buffer.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
    }

    Version version() {
        return version;
    }

    boolean isBinary() {
        return binary;
    }

    /** Moves from a line of text to the values that follow it. */
    void begin() {
        if (binary) {
            input.restOfLine();
        }
    }

    int integer(String what) {
        return binary ? buffer.getInt(advance(Integer.BYTES, what)) : input.integer(what);
    }

    /** A value of C's type size_t. */
    long size(String what) {
        if (!binary) {
            return input.wholeNumber(what);
        }
        int offset = advance(sizeBytes, what);
        return sizeBytes == Long.BYTES ? buffer.getLong(offset) : Integer.toUnsignedLong(buffer.getInt(offset));
    }

    /** The number of a node or an element. */
    long tag(String what) {
        return binary && version != Version.FOUR_ONE ? integer(what) : size(what);
    }

    /** Reads a size_t that says how many things of at least {@code values} values each follow. */
    int count(String things, int values) {
        return input.checkedCount(size("the number of " + things), things, 2 * values);
    }

    double real(String what) {
        return binary ? buffer.getDouble(advance(Double.BYTES, what)) : input.real(what);
    }

    double coordinate() {
        return input.checkedCoordinate(real("a coordinate"));
    }

    void skipReals(int count, String what) {
        for (int index = 0; index < count; index++) {
            real(what);
        }
    }

    private int advance(int bytes, String what) {
        int offset = input.position();
        if (bytes > buffer.limit() - offset) {
            throw input.truncated(what);
        }
        input.moveTo(offset + bytes);
        return offset;
    }
}
