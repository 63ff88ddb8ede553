package org.worldtube.data.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;

/** Finds a chunk in a version 1 B-tree of the HDF5 format specification, and reads only the nodes on the way. */
final class ChunkTree implements Chunks.Index {
    /** "TREE", the kind of tree, the level and the number of children. Two addresses of siblings follow. */
    private static final int NODE_HEAD = 8;

    /** Child k holds the chunks from origin k on. */
    private record Node(long address, int level, long[][] origins, Chunks.Place[] children) {}

    private final PagedFile file;
    private final long root;
    private final int[] chunk;
    private final int addressBytes;
    /** The last path from the root, by depth: the next chunk is mostly a neighbour. */
    private final List<Node> way = new ArrayList<>();

    ChunkTree(PagedFile file, long root, int[] chunk, int addressBytes) {
        this.file = file;
        this.root = root;
        this.chunk = chunk;
        this.addressBytes = addressBytes;
    }

    @Override
    public Chunks.@Nullable Place find(long[] origin) {
        long address = root;
        for (int depth = 0; ; depth++) {
            if (depth == way.size() || way.get(depth).address() != address) {
                way.subList(depth, way.size()).clear();
                way.add(node(address));
            }
            Node node = way.get(depth);
            if (depth > 0 && node.level() != way.get(depth - 1).level() - 1) {
                throw broken();
            }
            int found = Arrays.binarySearch(node.origins(), origin, Arrays::compare);
            if (node.level() == 0 || found == -1) {
                return found < 0 ? null : node.children()[found];
            }
            address = node.children()[found < 0 ? -found - 2 : found].address();
        }
    }

    /** A node has no checksum, and a lost chunk would pass for land, so all that can be checked is. */
    private Node node(long address) {
        ByteBuffer head = ByteBuffer.wrap(file.read(address, NODE_HEAD)).order(ByteOrder.LITTLE_ENDIAN);
        if (!new String(head.array(), 0, 5, StandardCharsets.ISO_8859_1).equals("TREE\1")) {
            throw broken();
        }
        int count = head.getChar(6);
        int keyBytes = 2 * Integer.BYTES + (chunk.length + 1) * Long.BYTES;
        ByteBuffer entries = ByteBuffer.wrap(
                        file.read(address + NODE_HEAD + 2L * addressBytes, count * (keyBytes + addressBytes)))
                .order(ByteOrder.LITTLE_ENDIAN);
        long[][] origins = new long[count][chunk.length];
        Chunks.Place[] children = new Chunks.Place[count];
        for (int child = 0; child < count; child++) {
            int size = entries.getInt();
            int skippedFilters = entries.getInt();
            for (int axis = 0; axis < chunk.length; axis++) {
                origins[child][axis] = entries.getLong();
                if (origins[child][axis] % chunk[axis] != 0 || origins[child][axis] >>> Integer.SIZE != 0) {
                    throw broken();
                }
            }
            entries.getLong();
            long place = 0;
            for (int digit = 0; digit < addressBytes; digit++) {
                place |= Byte.toUnsignedLong(entries.get()) << (Byte.SIZE * digit);
            }
            children[child] = new Chunks.Place(place, size, skippedFilters);
            if (child > 0 && Arrays.compare(origins[child - 1], origins[child]) >= 0) {
                throw broken();
            }
        }
        return new Node(address, Byte.toUnsignedInt(head.get(5)), origins, children);
    }

    private static BadInputException broken() {
        return PagedFile.damaged("the index of its chunks is out of order");
    }
}
