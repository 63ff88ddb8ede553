package org.worldtube.mesh.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.mesh.internal.domain.CellMesh;

/** Files that other programs wrote (see make.py beside them), and small ones typed here. */
final class Samples {
    static final Path FOLDER = Path.of("src/test/resources/domains");

    /** The unit square in two triangles, one of them clockwise, with an unused node and the group "inlet" at x = 0. */
    static final String GMSH = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 7 "Zufluß, #1"
            $EndPhysicalNames
            $Remarks
            anything at all
            $EndRemarks
            $Nodes
            5
            10 0 0 0
            9000000000 1 0 0
            3 1 1 0
            77 9 9 9
            5 0 1 0
            $EndNodes
            $Elements
            4
            1 1 2 7 1 5 10
            2 1 2 8 1 3 10
            3 2 2 1 1 10 9000000000 3
            4 2 0 10 5 3
            $EndElements
            """;

    static final String NODE = """
            # the unit square
            4 2 1 1
            0, 0, 0, 0.5, 1
            1, 1., 0, 0.5, 1  # a comment
            2, 1.0D0, 1, 0.5, 1

            3, 0, +1e0, 0.5, 1
            """;
    static final String ELE = "2 3 0\n0 0 1 2\n1 0 3 2\n";
    static final String EDGE = "3 1\n0 3 0 7\n1 0 2 0\n2 1 2 -2\n";
    static final String POLY = """
            8 2 0 0
            1 0 0
            2 2 0
            3 2 1
            4 0 1
            5 0.5 0.25
            6 1 0.25
            7 1 0.75
            8 0.5 0.75
            8 1
            1 1 2 1
            2 2 3 1
            3 3 4 1
            4 4 1 1
            5 5 6 2
            6 6 7 2
            7 7 8 2
            8 8 5 2
            1
            1 0.7 0.5
            """;
    static final String MEDIT = """
            MeshVersionFormatted 2
            Dimension 2
            Identifier
            "Triangles of a square"
            Triangles 2
            1 2 3 0
            1 4 3 0
            Corners 2 1 2
            Quadrilaterals 0
            Vertices 4
            0 0 0
            1 0 0
            1 1 0
            0 1 0
            RequiredEdges 1 1
            EDGES 1
            4 1 7
            End
            """;
    static final String VTU = """
            <?xml version="1.0"?>
            <VTKFile type="UnstructuredGrid"><UnstructuredGrid>
            <FieldData><DataArray type="Int32" Name="inlet" NumberOfTuples="2">7 1</DataArray></FieldData>
            <Piece NumberOfPoints="4" NumberOfCells="2">
            <Points><DataArray type="Float64" NumberOfComponents="3">0 0 0 1 0 0 0 1 0 1 1 0</DataArray></Points>
            <Cells>
            <DataArray type="Int32" Name="connectivity">0 1 2 3 0 2</DataArray>
            <DataArray type="Int32" Name="offsets">4 6</DataArray>
            <DataArray type="UInt8" Name="types">6 3</DataArray>
            </Cells>
            <CellData><DataArray type="Int32" Name="tags">1 7</DataArray></CellData>
            </Piece>
            </UnstructuredGrid></VTKFile>
            """;

    /** The typed samples by file name. */
    static final Map<String, String> TYPED = new TreeMap<>(Map.of(
            "square.msh",
            GMSH,
            "square.node",
            NODE,
            "square.ele",
            ELE,
            "square.edge",
            EDGE,
            "ring.poly",
            POLY,
            "square.mesh",
            MEDIT,
            "square.vtu",
            VTU));

    private Samples() {}

    static void writeTyped(Path folder) throws IOException {
        for (Map.Entry<String, String> sample : TYPED.entrySet()) {
            Files.writeString(folder.resolve(sample.getKey()), sample.getValue());
        }
    }

    static CellMesh mesh(Path file) {
        return (CellMesh) domainFile(file).geometry();
    }

    /** The length of the walls of a planar mesh that answer to a name. */
    static double wallLength(CellMesh mesh, String name) {
        double length = 0;
        for (int face = 0; face < mesh.faceTags().length; face++) {
            if (mesh.faceTags()[face] >= 0
                    && mesh.patches().get(mesh.faceTags()[face]).contains(name)) {
                int a = 3 * mesh.cells()[face - face % 3 + (face + 1) % 3];
                int b = 3 * mesh.cells()[face - face % 3 + (face + 2) % 3];
                double[] at = mesh.coordinates();
                length += Math.hypot(at[a] - at[b], at[a + 1] - at[b + 1]);
            }
        }
        return length;
    }

    static DomainFile domainFile(Path file) {
        return DomainFile.read(file, null, null);
    }
}
