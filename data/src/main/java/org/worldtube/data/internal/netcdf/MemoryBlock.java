package org.worldtube.data.internal.netcdf;

import java.nio.ByteBuffer;

/** An unpacked chunk. If it is shuffled, it holds the first bytes of all elements, then their second bytes, and so on. */
final class MemoryBlock extends StridedBlock {
    private final ByteBuffer bytes;
    private final NumberType type;
    private final boolean shuffled;
    private final int elements;
    private final ByteBuffer element;

    MemoryBlock(ByteBuffer bytes, int[] shape, NumberType type, boolean shuffled) {
        super(strides(shape, 1));
        this.bytes = bytes;
        this.type = type;
        this.shuffled = shuffled;
        elements = bytes.limit() / type.size();
        element = ByteBuffer.allocate(type.size()).order(bytes.order());
    }

    @Override
    double get(long position) {
        if (!shuffled) {
            return type.get(bytes, (int) position * type.size());
        }
        for (int plane = 0; plane < type.size(); plane++) {
            element.put(plane, bytes.get(plane * elements + (int) position));
        }
        return type.get(element, 0);
    }
}
