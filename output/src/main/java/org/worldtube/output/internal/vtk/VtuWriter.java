package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import org.worldtube.fem.CellView;
import org.worldtube.output.internal.vtk.VtuFile.PieceSection;

/**
 * Writes any number of {@link VtuFile}s as one grid, in the form that all readers take. The arrays are inline, since older
 * VTK fails on appended data with expat 2.6; and there is one piece, since meshio keeps only the last.
 */
public final class VtuWriter {
    private static final String HEAD = VtuFile.PROLOGUE
            + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
            + " header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n<UnstructuredGrid>\n";

    private final IntFunction<VtuFile> parts;
    private final FileChannel file;

    /** How many points and cells come before each part, and then how many there are. */
    private final int[] pointsBefore;

    private final int[] cellsBefore;

    /** Asks for each part once an array, so that only one need be in memory. All must have the same arrays. */
    VtuWriter(int count, IntFunction<VtuFile> parts, FileChannel file) {
        this.parts = parts;
        this.file = file;
        pointsBefore = new int[count + 1];
        cellsBefore = new int[count + 1];
        for (int part = 0; part < count; part++) {
            CellView grid = parts.apply(part).grid();
            pointsBefore[part + 1] = Math.addExact(pointsBefore[part], grid.nodeCount());
            cellsBefore[part + 1] = Math.addExact(cellsBefore[part], grid.cellCount());
        }
    }

    void write() throws IOException {
        VtuFile first = parts.apply(0);
        int count = pointsBefore.length - 1;
        writeText(HEAD + "<FieldData>\n");
        for (DataArray array : first.fieldData()) {
            writeArray(array.items(), 1, _part -> array);
        }
        writeText("</FieldData>\n<Piece NumberOfPoints=\"" + pointsBefore[count] + "\" NumberOfCells=\""
                + cellsBefore[count] + "\">\n");
        for (PieceSection section : PieceSection.values()) {
            List<DataArray> arrays = first.arrays(section, 0, 0);
            String scalars = section == PieceSection.POINT_DATA
                    ? " Scalars=\"" + arrays.get(0).name() + "\""
                    : "";
            writeText("<" + section.tag() + scalars + ">\n");
            for (int index = 0; index < arrays.size(); index++) {
                int array = index;
                writeArray(
                        (section.isOnPoints() ? pointsBefore : cellsBefore)[count],
                        count,
                        part -> (part == 0 ? first : parts.apply(part))
                                .arrays(section, pointsBefore[part], cellsBefore[part])
                                .get(array));
            }
            writeText("</" + section.tag() + ">\n");
        }
        writeText("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void writeArray(int items, int count, IntFunction<DataArray> ofPart) throws IOException {
        DataArray first = ofPart.apply(0);
        writeText(first.startTag(items));
        CompressedBlocks blocks = new CompressedBlocks(items, first.bytesPerItem(), file);
        for (int part = 0; part < count; part++) {
            blocks.append(ofPart.apply(part));
        }
        blocks.finish();
        writeText("</DataArray>\n");
    }

    private void writeText(String text) throws IOException {
        Channels.newOutputStream(file).write(text.getBytes(StandardCharsets.US_ASCII));
    }
}
