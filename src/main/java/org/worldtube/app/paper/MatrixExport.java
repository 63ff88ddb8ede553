package org.worldtube.app.paper;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import org.worldtube.fem.Problem;
import org.worldtube.fem.system.Blocks;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.OutputFolder;

/**
 * Writes the five blocks and the right-hand side as Matrix Market files. The entries are streamed with all their digits;
 * MTJ's writer takes them as whole arrays and rounds them.
 */
public final class MatrixExport {
    /** The files within the output folder. */
    public static final List<String> PATHS = Stream.of("M", "A", "L", "R", "K", "rhs")
            .map(name -> "matrices/" + name + ".mtx")
            .toList();

    private static final String SYSTEM = "[M A^T -L; A 0 R; -L^T R^T K] [sigma; lambda; phi] = rhs, in x/L and t/T";

    private MatrixExport() {}

    public static void write(OutputFolder folder, Discretization discretization, Problem problem, Mesh mesh) {
        Blocks blocks = discretization.discretize(problem, mesh).blocks().blocks();
        List<Matrix> matrices =
                List.of(blocks.mass(), blocks.divergence(), blocks.flux(), blocks.reaction(), blocks.energy());
        for (int index = 0; index < matrices.size(); index++) {
            Matrix matrix = matrices.get(index);
            folder.write(PATHS.get(index), file -> writeMatrix(matrix, begin(file, "coordinate", blocks)));
        }
        folder.write(PATHS.get(matrices.size()), file -> writeLoad(blocks, begin(file, "array", blocks)));
    }

    private static Writer begin(FileChannel file, String format, Blocks blocks) throws IOException {
        Writer text = new BufferedWriter(Channels.newWriter(file, StandardCharsets.US_ASCII));
        text.write("%%MatrixMarket matrix " + format + " real general\n");
        for (String comment : List.of(OutputFolder.MARK, SYSTEM, blocks.layout())) {
            text.write("% " + comment + "\n");
        }
        return text;
    }

    private static void writeMatrix(Matrix matrix, Writer text) throws IOException {
        long count = StreamSupport.stream(matrix.spliterator(), false).count();
        text.write(matrix.numRows() + " " + matrix.numColumns() + " " + count + "\n");
        for (MatrixEntry entry : matrix) {
            text.write((entry.row() + 1) + " " + (entry.column() + 1) + " " + entry.get() + "\n");
        }
        text.flush();
    }

    private static void writeLoad(Blocks blocks, Writer text) throws IOException {
        List<double[]> parts = List.of(blocks.fluxLoad(), blocks.source(), blocks.phiLoad());
        text.write(parts.stream().mapToLong(part -> part.length).sum() + " 1\n");
        for (double[] part : parts) {
            for (double value : part) {
                text.write(value + "\n");
            }
        }
        text.flush();
    }
}
