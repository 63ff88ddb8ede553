package org.worldtube.natives.petsc;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.form.SchurMass;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * A system as files NAME.RANK, of 32-bit integers and doubles in this machine's byte order. The worker's files.c is the
 * other end.
 *
 * <ul>
 *   <li>{@code header}: the format, the number of ranks, and this rank's count of λ and of φ.
 *   <li>{@code s}, {@code z}, {@code schur}: for each row its length, its columns and its values.
 *   <li>{@code load}, {@code guess}, {@code solution}: a value for each λ, then one for each φ.
 * </ul>
 */
final class RankFiles {
    /** A matrix is assembled in at least so many parts, and only one is in memory at a time. */
    private static final int PARTS = 16;

    /** So few that a part's entries fit one array. */
    private static final int MAX_ROWS_PER_PART = 1 << 22;

    private static final int ROWS_WORTH_A_COLLECTION = 1 << 13;
    private static final int FORMAT = 2;
    private static final int BUFFER_BYTES = 1 << 18;

    private final Path folder;
    private final BrokenSystem system;
    private final int ranks;
    private final Numbering lambda;
    private final Numbering phi;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.nativeOrder());

    RankFiles(Path folder, BrokenSystem system, int ranks) {
        this.folder = folder;
        this.system = system;
        this.ranks = ranks;
        int[] cellRanks = Partition.of(system.phi().mesh(), ranks);
        lambda = Numbering.of(system.lambda().dofs(), cellRanks, ranks);
        phi = Numbering.of(system.phi().dofs(), cellRanks, ranks);
    }

    void write(double[] guess) throws IOException {
        for (int rank = 0; rank < ranks; rank++) {
            try (Appender header = new Appender("header", rank)) {
                header.room(4 * Integer.BYTES)
                        .putInt(FORMAT)
                        .putInt(ranks)
                        .putInt(lambda.count(rank))
                        .putInt(phi.count(rank));
            }
            appendValues("guess", rank, lambda.owned(rank, 0, lambda.size()), guess, 0);
            appendValues("guess", rank, phi.owned(rank, 0, phi.size()), guess, lambda.size());
        }
        for (int from = 0, to; from < lambda.size(); from = to) {
            to = endOfPart(from, lambda.size());
            appendConstraints(from, to);
            release(to - from);
        }
        double[] load = system.adjointLoad().orElseGet(() -> new double[guess.length]);
        for (int rank = 0; rank < ranks; rank++) {
            appendValues("load", rank, phi.owned(rank, 0, phi.size()), load, lambda.size());
        }
        SchurMass schur = new SchurMass(system);
        for (int from = 0, to; from < phi.size(); from = to) {
            to = endOfPart(from, phi.size());
            appendSchur(schur.assemble(from, to), from, to);
            release(to - from);
        }
    }

    void readSolution(double[] coefficients) throws IOException {
        for (int rank = 0; rank < ranks; rank++) {
            Path file = file("solution", rank);
            DoubleBuffer values = ByteBuffer.wrap(Files.readAllBytes(file))
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
            if (values.remaining() != lambda.count(rank) + phi.count(rank)) {
                throw new IOException(file + " has the wrong length");
            }
            for (int unknown : lambda.owned(rank, 0, lambda.size())) {
                coefficients[unknown] = values.get();
            }
            for (int unknown : phi.owned(rank, 0, phi.size())) {
                coefficients[lambda.size() + unknown] = values.get();
            }
        }
    }

    private static int endOfPart(int from, int size) {
        return from + Math.min(size - from, Math.min(size / PARTS + 1, MAX_ROWS_PER_PART));
    }

    /** A roomy heap would otherwise grow by the dead parts, and keep that memory from the ranks beside it. */
    private static void release(int rows) {
        if (rows >= ROWS_WORTH_A_COLLECTION) {
            System.gc();
        }
    }

    private void appendSchur(SparseMatrix part, int from, int to) throws IOException {
        for (int rank = 0; rank < ranks; rank++) {
            appendRows("schur", rank, phi.owned(rank, from, to), part, from, phi);
        }
    }

    private void appendConstraints(int from, int to) throws IOException {
        ReducedRows part = system.assemble(from, to);
        for (int rank = 0; rank < ranks; rank++) {
            int[] rows = lambda.owned(rank, from, to);
            appendRows("s", rank, rows, part.s(), from, lambda);
            appendRows("z", rank, rows, part.z(), from, phi);
            appendValues(
                    "load",
                    rank,
                    rows,
                    system.adjointLoad().orElse(part.load()),
                    system.adjointLoad().isPresent() ? 0 : -from);
        }
    }

    private void appendValues(String name, int rank, int[] rows, double[] values, int offset) throws IOException {
        try (Appender out = new Appender(name, rank)) {
            for (int row : rows) {
                out.room(Double.BYTES).putDouble(values[offset + row]);
            }
        }
    }

    private void appendRows(String name, int rank, int[] rows, SparseMatrix part, int firstRow, Numbering columns)
            throws IOException {
        try (Appender out = new Appender(name, rank)) {
            for (int row : rows) {
                int start = part.starts()[row - firstRow];
                int end = part.starts()[row - firstRow + 1];
                out.room(Integer.BYTES).putInt(end - start);
                for (int entry = start; entry < end; entry++) {
                    out.room(Integer.BYTES).putInt(columns.numbers()[part.columns()[entry]]);
                }
                for (int entry = start; entry < end; entry++) {
                    out.room(Double.BYTES).putDouble(part.values()[entry]);
                }
            }
        }
    }

    private Path file(String name, int rank) {
        return folder.resolve(name + "." + rank);
    }

    /** Only one file is open at a time, however many ranks there are. */
    private final class Appender implements AutoCloseable {
        private final FileChannel channel;

        Appender(String name, int rank) throws IOException {
            channel = FileChannel.open(file(name, rank), CREATE, APPEND);
        }

        ByteBuffer room(int bytes) throws IOException {
            if (buffer.remaining() < bytes) {
                flush();
            }
            return buffer;
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                flush();
            }
        }

        private void flush() throws IOException {
            buffer.flip();
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            buffer.clear();
        }
    }
}
