package org.worldtube.data.internal.netcdf;

import java.nio.ByteBuffer;

/** The types of a variable's elements. Text counts as bytes. */
public enum NumberType {
    BYTE(1, Double.NaN),
    CHAR(1, Double.NaN),
    SHORT(2, -32_767),
    INT(4, -2_147_483_647),
    FLOAT(4, 9.969_21e36f),
    DOUBLE(8, 9.969_21e36f),
    UBYTE(1, Double.NaN),
    USHORT(2, 65_535),
    UINT(4, 0x1p32 - 1),
    INT64(8, -0x1p63),
    UINT64(8, 0x1p64);

    private final int size;
    private final double defaultFill;

    NumberType(int size, double defaultFill) {
        this.size = size;
        this.defaultFill = defaultFill;
    }

    /** In bytes. */
    public int size() {
        return size;
    }

    /** What the NetCDF library leaves where nothing was written; NaN for bytes, all of whose values may be data. */
    public double defaultFill() {
        return defaultFill;
    }

    /** Whether the NetCDF library fills with it by default, as it does with bytes too. */
    boolean isDefaultFill(double number) {
        return number == (this == BYTE ? -127 : this == UBYTE ? 255 : defaultFill);
    }

    public boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }

    double get(ByteBuffer bytes, int at) {
        return switch (this) {
            case BYTE -> bytes.get(at);
            case CHAR, UBYTE -> Byte.toUnsignedInt(bytes.get(at));
            case SHORT -> bytes.getShort(at);
            case USHORT -> bytes.getChar(at);
            case INT -> bytes.getInt(at);
            case UINT -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case FLOAT -> bytes.getFloat(at);
            case DOUBLE -> bytes.getDouble(at);
            case INT64 -> (double) bytes.getLong(at);
            case UINT64 -> bytes.getLong(at) + (bytes.getLong(at) < 0 ? 0x1p64 : 0);
        };
    }
}
