package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.worldtube.fem.Solution;
import org.worldtube.output.internal.folder.FileBytes;

/** Writes any number of {@link VtuFile}s as the pieces of one file, which ParaView shows as one body. */
public final class VtuWriter {
    private static final String HEAD = VtuFile.PROLOGUE
            + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
            + " header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n<UnstructuredGrid>\n";
    private static final String TAIL = "</UnstructuredGrid>";
    private static final String DATA_START = "\n<AppendedData encoding=\"raw\">\n_";
    private static final int LONGEST_NUMBER = Long.toString(Long.MAX_VALUE).length();

    private VtuWriter() {}

    /** A whole level, with a piece for each time slab. */
    public static void writeLevel(Solution solution, FileChannel file) throws IOException {
        List<Solution> slabs = solution.slabs();
        write(slabs.size(), slab -> VtuFile.ofLevel(slabs.get(slab)), file);
    }

    /**
     * Writes the data first, a piece at a time, behind room for the XML, whose offsets are known only afterwards. All
     * pieces must have the same arrays.
     */
    static void write(int count, IntFunction<VtuFile> pieces, FileChannel file) throws IOException {
        VtuFile first = pieces.apply(0);
        String longest = first.pieceXml(_array -> Long.MAX_VALUE);
        // Each array tells its length, and a piece its points and cells, which may all have more digits in another.
        int others = (count - 1)
                * (longest.length() + LONGEST_NUMBER * (first.arrays().size() + 2));
        int room = HEAD.length()
                + first.fieldXml(_array -> Long.MAX_VALUE).length()
                + longest.length()
                + others
                + TAIL.length();
        long dataStart = room + (long) DATA_START.length();
        file.position(dataStart);
        StringBuilder xml = new StringBuilder(HEAD);
        xml.append(first.fieldXml(append(first.fieldData(), dataStart, file)::get));
        for (int index = 0; index < count; index++) {
            VtuFile piece = index == 0 ? first : pieces.apply(index);
            xml.append(piece.pieceXml(append(piece.arrays(), dataStart, file)::get));
        }
        xml.append(TAIL);
        writeText("\n</AppendedData>\n</VTKFile>\n", file);
        writeText(xml + " ".repeat(room - xml.length()) + DATA_START, file.position(0));
    }

    /** Returns the offset of each. */
    private static Map<DataArray, Long> append(List<DataArray> arrays, long dataStart, FileChannel file)
            throws IOException {
        IdentityHashMap<DataArray, Long> offsets = new IdentityHashMap<>();
        for (DataArray array : arrays) {
            offsets.put(array, file.position() - dataStart);
            CompressedBlocks.write(array, file);
        }
        return offsets;
    }

    private static void writeText(String text, FileChannel file) throws IOException {
        FileBytes.writeAll(StandardCharsets.US_ASCII.encode(text), file);
    }
}
