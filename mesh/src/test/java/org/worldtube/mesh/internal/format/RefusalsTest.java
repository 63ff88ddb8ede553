package org.worldtube.mesh.internal.format;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.mesh.BadInputException;

/** Each fault gets the file, the place and the cause. */
class RefusalsTest {
    @TempDir
    private Path folder;

    /** A sample, a text in it, what replaces that, and the message after the file's name; a slash ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            square.msh  | 4 2 0 10 5 3     | 4 3 0 10 5 3 77     | , line 24: the mesh has quadrilaterals
            square.msh  | 4 2 0 10 5 3     | 4 34 0 10 5 3       | , line 24: element type 34
            square.msh  | 4 2 0 10 5 3     | 4 2 0 10 5 5        | , line 24: the cell at (0, 0) is degenerate
            square.msh  | 4 2 0 10 5 3     | 4 2 0 10 6 3        | , line 24: there is no node 6
            square.msh  | 5 0 1 0          | 5 0.3 0.3 0         | , line 24: the cell at (0, 0) is degenerate
            square.msh  | 5 0 1 0          | 5 2 1 0             | , line 24: the mesh is folded
            square.msh  | 5 0 1 0          | 5 2 1 0.1           | : its triangles form a surface in 3D
            square.msh  | 5 0 1 0          | 5 0 nan 0           | , line 17: a coordinate is NaN
            square.msh  | 5 0 1 0          | 3 0 1 0             | , line 17: node 3 is given twice
            square.msh  | $Nodes/5         | $Nodes/2000000000   | , line 12: it announces 2000000000 nodes
            square.msh  | $Nodes/5         | $Nodes/4            | , line 17: expected '$EndNodes'
            square.msh  | 3/$EndElements/  | ``                  | , line 24: expected a node of an element, but the file ends
            square.msh  | 2.2 0 8          | 3 0 8               | , line 2: version 3.0
            square.ele  | 2 3 0            | 1 3 0               | , line 3: there are more cells than the 1
            square.ele  | 1 0 3 2          | 1 0 3               | , line 3: expected a vertex number, but the line ends
            square.node | 4 2 1 1/0, 0, 0, 0.5, 1 | 4 2/0 0,5 0,5 | , line 3: the numbers seem to have decimal commas
            square.mesh | Quadrilaterals 0 | Prisms 1 1 2 3 4 1 2 0 | , line 9: the mesh has prisms
            square.mesh | 1 4 3 0          | 1 5 3 0             | , line 7: there is no vertex 5
            square.mesh | MeshVersionFormatted 2 | MFEM mesh v1.0 | , line 1: expected MeshVersionFormatted
            square.vtu  | >6 3<            | >9 3<               | , cell 0: the mesh has quadrilaterals
            square.vtu  | 3 0 2            | 3 0 4               | , cell 1: there is no point 4
            square.vtu  | NumberOfPoints="4" | NumberOfPoints="2000000000" | , line 5: DataArray: it is to have 6000000000 values
            square.vtu  | >4 6<            | >4 x<               | , line 8: expected a number, but found 'x'
            square.vtu  | <Cells>          | <Cells              | , line 7: the XML is malformed
            ring.poly   | 8 1/1 1 2        | 7 1/1 1 2           | , line 18:
            ring.poly   | 8 1/1 1 2        | 0 1/1 1 2           | , line 10: it has no segments
            """)
    void aFaultIsNamed(String name, String text, String replacement, String expected) throws IOException {
        Samples.writeTyped(folder);
        String sample = Samples.TYPED.get(name);
        assertTrue(sample.contains(text.replace('/', '\n')));
        assertRefused(name, sample.replace(text.replace('/', '\n'), replacement.replace('/', '\n')), name + expected);
    }

    @Test
    void threeCellsOnOneEdgeAreNoManifold() throws IOException {
        Files.writeString(folder.resolve("a.node"), "5 2\n1 0 0\n2 1 0\n3 0 1\n4 0 -1\n5 1 1\n");
        assertRefused("a.ele", "3 3\n1 1 2 3\n2 1 2 4\n3 1 2 5\n", "a.ele, line 4: the mesh is not a manifold");
    }

    @Test
    void whatIsMissingOrUnknownIsNamed() throws IOException {
        assertRefused("a.ele", Samples.ELE, "it needs a.node beside it");
        assertRefused("a.stl", "solid", "unknown format");
        assertRefused("a.msh", "", "the file is empty");
    }

    @Test
    void anEntityIsNeverResolved() throws IOException {
        Path scratch = Files.writeString(folder.resolve("scratch.txt"), "canary");
        String doctype = "<!DOCTYPE VTKFile [<!ENTITY e SYSTEM \"" + scratch.toUri() + "\">]>\n<VTKFile";
        String text = Samples.VTU.replace("<VTKFile", doctype).replace(">4 6<", ">&e;<");
        assertFalse(assertRefused("a.vtu", text, "line 2: a VTK file has no DOCTYPE")
                .contains("canary"));
    }

    @Test
    void aBlockIsNotUnpackedBeyondWhatItsArrayNeeds() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(new byte[5_000_000]);
        }
        ByteBuffer data = ByteBuffer.allocate(16 + packed.size()).order(ByteOrder.LITTLE_ENDIAN);
        data.putInt(1).putInt(8).putInt(8).putInt(packed.size()).put(packed.toByteArray());
        String text = Samples.VTU
                .replace("<VTKFile", "<VTKFile compressor=\"vtkZLibDataCompressor\"")
                .replace(">4 6<", " format=\"binary\">" + Base64.getEncoder().encodeToString(data.array()) + "<");
        assertRefused("a.vtu", text, "a block is not as long as its header says");
    }

    private String assertRefused(String name, String text, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        String message = assertThrows(BadInputException.class, () -> Samples.domainFile(file))
                .getMessage();
        assertTrue(message.contains(expected), message);
        return message;
    }
}
