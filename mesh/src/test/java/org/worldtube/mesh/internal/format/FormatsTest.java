package org.worldtube.mesh.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.format.input.DecimalParser;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.MeshField;

/** Files as programs write them and as people save them. */
class FormatsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ring-22.msh",
                "ring-22-binary.msh",
                "ring-40.msh",
                "ring-41.msh",
                "ring-41-binary.msh",
                "ring.mesh",
                "ring-zlib.vtu",
                "ring-raw.vtu",
                "ring-lzma.vtu",
                "ring-lz4.vtu",
                "ring-pieces.vtu"
            })
    void theRingHasItsAreaAndItsWalls(String name) {
        CellMesh ring = Samples.mesh(Samples.FOLDER.resolve(name));
        assertEquals(1.75, ring.measure(), 1e-12);
        assertEquals(12, ring.cellCount());
        assertEquals(11, ring.vertexCount());
        assertEquals(6, Samples.wallLength(ring, "1"), 1e-12);
        assertEquals(2, Samples.wallLength(ring, "2"), 1e-12);
        if (name.endsWith(".msh")) {
            assertEquals(6, Samples.wallLength(ring, "outer wall"), 1e-12);
            assertEquals(1.5, Samples.wallLength(ring, "left"), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ring-data.msh",
                "ring-zlib.vtu",
                "ring-raw.vtu",
                "ring-lzma.vtu",
                "ring-lz4.vtu",
                "ring-pieces.vtu"
            })
    void pointDataFollowsItsPoints(String name) {
        CellMesh ring = Samples.mesh(Samples.FOLDER.resolve(name));
        List<MeshField> wind = Domain.read(Samples.FOLDER.resolve(name)).field("wind");
        double[] at = ring.coordinates();
        for (int x = 0; x < at.length; x += 3) {
            assertEquals(at[x] + 2 * at[x + 1], wind.get(0).at(at[x], at[x + 1], 0), 1e-6);
            assertEquals(-at[x + 1], wind.get(1).at(at[x], at[x + 1], 0), 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aNameInAVtuFileIsTheSameInEachEncoding(String encoding) throws IOException {
        String text = Samples.VTU.replace("inlet", "Zufluß &#228; €");
        Path file = Files.writeString(folder.resolve("square.vtu"), text, Charset.forName(encoding));
        assertEquals(1, Samples.wallLength(Samples.mesh(file), "Zufluß ä €"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "UTF-32LE,true", "windows-1252,false"})
    void encodingsLineEndsAndUpperCaseExtensionsChangeNothing(String encoding, boolean mark) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            for (Map.Entry<String, String> sample : Samples.TYPED.entrySet()) {
                String text = (mark ? "\uFEFF" : "") + sample.getValue().replace("\n", lineEnd);
                Files.write(
                        folder.resolve(sample.getKey().toUpperCase(Locale.ROOT)),
                        text.getBytes(Charset.forName(encoding)));
            }
            for (String extension : List.of("MSH", "NODE", "ELE", "MESH", "VTU")) {
                assertIsTheSquare(folder.resolve("SQUARE." + extension));
            }
            assertEquals(
                    List.of(List.of(), List.of("Zufluß, #1", "7")),
                    Samples.mesh(folder.resolve("SQUARE.MSH")).patches());
            assertEquals(1, Samples.wallLength(Samples.mesh(folder.resolve("SQUARE.VTU")), "inlet"));
            assertEquals(
                    8,
                    Samples.domainFile(folder.resolve("RING.POLY")).geometry().vertexCount());
        }
    }

    @Test
    void bigEndianGmshWithShortSizesIsRead() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1000);
        put(file, "$MeshFormat\n4.1 1 4\n", 1, "\n$EndMeshFormat\n$Entities\n", 0, 1, 0, 0);
        put(
                file,
                3,
                0.0,
                0.0,
                0.0,
                0.0,
                1.0,
                0.0,
                1,
                7,
                0,
                "\n$EndEntities\n$Nodes\n",
                1,
                4,
                1,
                4,
                2,
                1,
                0,
                4,
                1,
                2,
                3,
                4);
        put(file, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0, "\n$EndNodes\n$Elements\n", 2, 3, 1, 3);
        put(file, 1, 3, 1, 1, 1, 4, 1, 2, 1, 2, 2, 2, 1, 2, 3, 3, 1, 3, 4, "\n$EndElements\n");
        assertIsTheSquare(Files.write(folder.resolve("big.msh"), Arrays.copyOf(file.array(), file.position())));
    }

    @ParameterizedTest
    @CsvSource({"Int8,1", "UInt8,1", "Int16,2", "UInt16,2", "Int32,4", "UInt32,4", "Int64,8", "UInt64,8"})
    void everyIntegerTypeOfVtkIsRead(String type, int width) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(4 + 6 * width)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(6 * width);
        for (int point : new int[] {0, 1, 2, 3, 0, 2}) {
            data.put((byte) point).put(new byte[width - 1]);
        }
        String array = "\"" + type + "\" Name=\"connectivity\" format=\"binary\">"
                + Base64.getEncoder().encodeToString(data.array());
        assertIsTheSquare(
                write("typed.vtu", Samples.VTU.replace("\"Int32\" Name=\"connectivity\">0 1 2 3 0 2", array)));
    }

    @Test
    void meditMayCountFromZero() throws IOException {
        assertIsTheSquare(write(
                "zero.mesh",
                Samples.MEDIT.replace("1 2 3 0\n1 4 3 0", "0 1 2 0\n0 3 2 0").replace("4 1 7", "3 0 7")));
    }

    @Test
    void theSegmentsThatTriangleWroteNameTheWalls() throws IOException {
        write("a.1.node", Samples.NODE);
        write("a.1.poly", "0 2 0 1\n1 1\n0 3 0 7\n0\n");
        Path elements = write("a.1.ele", Samples.ELE);
        assertIsTheSquare(elements);
        assertEquals(3, Samples.domainFile(elements).files().size());
    }

    @Test
    void withoutSegmentsEachWallTakesTheMarkerOfItsNodeThatIsNoCorner() throws IOException {
        write("a.node", "6 2 0 1\n1 0 0 9\n2 1 0 1\n3 2 0 9\n4 2 1 9\n5 1 1 2\n6 0 1 9\n");
        CellMesh mesh = Samples.mesh(write("a.ele", "4 3 0\n1 1 2 5\n2 1 5 6\n3 2 3 4\n4 2 4 5\n"));
        assertEquals(2, Samples.wallLength(mesh, "1"));
        assertEquals(2, Samples.wallLength(mesh, "2"));
    }

    @Test
    void cellsWithNodesOfTheirOwnAreJoined() throws IOException {
        write("a.node", "6 2\n1 0 0\n2 1 0\n3 1 1\n4 -0 0\n5 1 1\n6 0 1\n");
        assertEquals(4, Samples.mesh(write("a.ele", "2 3\n1 1 2 3\n2 4 5 6\n")).vertexCount());
    }

    @Test
    void aHangingNodeAndSecondOrderAreNoted() throws IOException {
        write("a.node", "5 2\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n5 0.5 0.5\n");
        List<String> notes = Samples.domainFile(write("a.ele", "3 3\n1 1 2 3\n2 1 5 4\n3 5 3 4\n"))
                .notes();
        assertTrue(notes.toString().contains("touch without sharing"), notes::toString);
        assertTrue(Samples.domainFile(Samples.FOLDER.resolve("ring.mesh"))
                .notes()
                .get(0)
                .contains("only their corners"));
        assertEquals(
                List.of(),
                Samples.domainFile(Samples.FOLDER.resolve("ring-pieces.vtu")).notes());
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 5000; trial++) {
            double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-8, 18));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(25) + "fgE".charAt(trial % 3), value);
            assertEquals(
                    Double.parseDouble(text),
                    DecimalParser.parse(text.getBytes(StandardCharsets.US_ASCII), 0, text.length()),
                    text);
        }
    }

    private static void assertIsTheSquare(Path file) {
        CellMesh square = Samples.mesh(file);
        assertEquals(
                List.of(2, 4, 1.0, 1.0),
                List.of(square.cellCount(), square.vertexCount(), square.measure(), Samples.wallLength(square, "7")),
                file::toString);
    }

    private static void put(ByteBuffer file, Object... values) {
        for (Object value : values) {
            if (value instanceof Integer number) {
                file.putInt(number);
            } else if (value instanceof Double number) {
                file.putDouble(number);
            } else {
                file.put(value.toString().getBytes(StandardCharsets.US_ASCII));
            }
        }
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
