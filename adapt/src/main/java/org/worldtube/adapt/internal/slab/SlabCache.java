package org.worldtube.adapt.internal.slab;

import java.lang.ref.Cleaner;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.ByteFolder;

/** Holds the slabs of one solution: in the heap while they fit in their fraction of it, and beyond that on disk. */
public final class SlabCache {
    /** Four solutions can be alive at once, two levels and their checks, and a solve needs most of the heap. */
    private static final double FRACTION_OF_HEAP = 1 / 32.0;

    /** The mesh, the numbering of φ, the results for each cell and the tree that finds points. */
    private static final int BYTES_PER_CELL = 300;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final ByteFolder TEMPORARY = new ByteFolder();
    private static final AtomicLong TEMPORARY_NAMES = new AtomicLong();

    private final @Nullable SlabStore store;
    private final ByteFolder folder;
    private final Mesh named;
    private double room;

    SlabCache(@Nullable SlabStore store, ByteFolder folder, Mesh named, double room) {
        this.store = store;
        this.folder = folder;
        this.named = named;
        this.room = room;
    }

    /**
     * An empty one. Without a store, what outgrows the heap goes to temporary files.
     *
     * @param named any mesh with the walls and regions of the slabs
     */
    public static SlabCache of(@Nullable SlabStore store, Mesh named, double memory) {
        return new SlabCache(store, store == null ? TEMPORARY : store.folder(), named, FRACTION_OF_HEAP * memory);
    }

    static SlabCache reading(ByteFolder folder, Mesh named) {
        return new SlabCache(null, folder, named, FRACTION_OF_HEAP * (double) Heap.bytes());
    }

    /** The name of the slab with this number that is made from these things. */
    static String name(int number, String... ingredients) {
        return String.format(
                Locale.ROOT,
                "%04d-%s",
                number,
                digest(String.join("\n", ingredients).getBytes(StandardCharsets.UTF_8)));
    }

    /** Sixteen hexadecimal digits that tell these bytes from others. */
    public static String digest(byte[] bytes) {
        return HexFormat.of().toHexDigits(UUID.nameUUIDFromBytes(bytes).getLeastSignificantBits());
    }

    String study() {
        return store == null ? "" : store.study();
    }

    /** A slab that an interrupted run has stored whole. */
    Optional<Slab> find(String name) {
        return store != null && store.offers(name) ? read(name).map(solved -> stored(name, solved)) : Optional.empty();
    }

    /** Throws {@link BadInputException} if it is missing or damaged. */
    Slab require(String name) {
        return stored(name, readBack(name));
    }

    Slab put(String name, SolvedSlab solved) {
        if (store != null) {
            store.put(name, SlabBytes.of(solved));
            return stored(name, solved);
        }
        if (hasRoomFor(solved)) {
            return new Slab(name, solved, () -> solved);
        }
        // The same slab can be solved twice in one process, and each copy goes when its own holder does.
        String copy = name + "-" + TEMPORARY_NAMES.incrementAndGet();
        folder.putForNow(copy, SlabBytes.of(solved));
        Slab slab = new Slab(name, solved, () -> readBack(copy));
        CLEANER.register(slab, () -> folder.remove(copy));
        return slab;
    }

    private Slab stored(String name, SolvedSlab solved) {
        return new Slab(name, solved, hasRoomFor(solved) ? () -> solved : () -> readBack(name));
    }

    private boolean hasRoomFor(SolvedSlab solved) {
        int species = solved.solution().species().size();
        room -= (double) Double.BYTES * solved.solution().dofs() * species
                + (double) BYTES_PER_CELL * solved.solution().mesh().cellCount() * species;
        return room >= 0;
    }

    private Optional<SolvedSlab> read(String name) {
        return folder.get(name).flatMap(bytes -> SlabBytes.slab(bytes, named));
    }

    private SolvedSlab readBack(String name) {
        return read(name)
                .orElseThrow(() -> new BadInputException(folder.describe(name)
                        + " is missing or damaged; restore it if you have a copy, or start anew"));
    }
}
