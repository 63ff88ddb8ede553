package org.worldtube.data.internal.netcdf;

import java.nio.ByteOrder;

/** Elements that lie in the file as they are, with strides in bytes. */
final class FileBlock extends StridedBlock {
    private final PagedFile file;
    private final long start;
    private final NumberType type;
    private final ByteOrder order;

    FileBlock(PagedFile file, long start, long[] strides, NumberType type, ByteOrder order) {
        super(strides);
        this.file = file;
        this.start = start;
        this.type = type;
        this.order = order;
    }

    @Override
    double get(long position) {
        return file.number(start + position, type, order);
    }
}
