package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.worldtube.mesh.io.Checks.INPUTS;
import static org.worldtube.mesh.io.Checks.assertNoted;
import static org.worldtube.mesh.io.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.mesh.Bounds;

/** Data on cells, data that jumps, data in time, and the planes in which it lies. */
class FieldsTest {
    /** The unit square in two triangles, the second clockwise and above the diagonal. */
    private static final String SQUARE = """
            <VTKFile type="UnstructuredGrid"><UnstructuredGrid %s><Piece NumberOfPoints="4" NumberOfCells="2">
            <Points><DataArray type="Float64" NumberOfComponents="3">%s</DataArray></Points>
            <Cells><DataArray type="Int32" Name="connectivity">0 1 2 0 3 2</DataArray>
            <DataArray type="Int32" Name="offsets">3 6</DataArray><DataArray type="UInt8" Name="types">5 5</DataArray>
            </Cells><CellData>%s</CellData></Piece></UnstructuredGrid></VTKFile>
            """;

    private static final String LEVEL = "0 0 0  1 0 0  1 1 0  0 1 0";
    private static final String STEPS = """
            <DataArray type="Float64" Name="k" TimeStep="0">1 2</DataArray>
            <DataArray type="Float64" Name="k" TimeStep="2 3">5 10</DataArray>
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dg_left_first.vtu", "dg_right_first.vtu"})
    void cellsWithNodesOfTheirOwnKeepTheirOwnValues(String name) {
        Domain domain = Domain.read(INPUTS.resolve(name));
        MeshField initial = domain.field("c0").get(0);
        assertEquals(6, domain.vertexCount());
        for (double y : new double[] {0.1, 0.5, 0.9}) {
            assertEquals(1, initial.at(0.999, y, 0), 1e-14);
            assertEquals(0, initial.at(1.001, y, 0), 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zones-22.msh", "zones-22-binary.msh", "zones-41.msh", "zones-41-binary.msh"})
    void gmshHasDataOnElementsAndAtTheirCorners(String name) {
        Domain domain = Domain.read(INPUTS.resolve(name));
        assertEquals(List.of(List.of("k"), List.of("jump")), List.of(domain.cellDataNames(), domain.pointDataNames()));
        MeshField constant = domain.field("k").get(0);
        MeshField linear = domain.field("jump").get(0);
        Random random = new Random(1);
        for (int sample = 0; sample < 100; sample++) {
            double x = random.nextDouble(2);
            double y = random.nextDouble();
            double t = random.nextDouble(2);
            assertEquals((x < 0.5 ? 1 : 5) * (1 + t / 2), constant.at(x, y, t), 1e-12);
            assertEquals((x < 0.5 ? 1 : 5) + x - y, linear.at(x, y, t), 1e-12);
        }
        assertEquals(1, constant.range(new Bounds(0, 0.4, 0, 1, 0, 0)).getMax(), 1e-12);
        assertEquals(10, constant.range(new Bounds(0.4, 0.6, 0, 1, 0, 2)).getMax(), 1e-12);
    }

    /** The values 1, 2, 3 are here the coefficients of 1, u and v, on a clockwise triangle with u = y and v = x. */
    @Test
    void aSchemeSaysWhatTheValuesAtCornersMean() throws IOException {
        MeshField field = Domain.read(Files.writeString(folder.resolve("a.msh"), """
                $MeshFormat 2.2 0 8 $EndMeshFormat
                $Nodes 3  1 0 0 0  2 0 1 0  3 1 0 0 $EndNodes
                $Elements 1  7 2 0 1 2 3 $EndElements
                $InterpolationScheme "monomials"
                1  3 2  3 3 1 0 0 0 1 0 0 0 1  3 2 0 0 1 0 0 1 $EndInterpolationScheme
                $ElementNodeData 2 "f"
                "monomials"
                0  3 0 1 1  7 3 1 2 3 $EndElementNodeData
                """))
                .field("f")
                .get(0);
        assertEquals(1 + 2 * 0.3 + 3 * 0.2, field.at(0.2, 0.3, 0), 1e-14);
    }

    @Test
    void vtkHasCellDataAndTimeSteps() throws IOException {
        assertEquals(
                1,
                Domain.read(INPUTS.resolve("v_cellwind.vtu"))
                        .field("wind")
                        .get(0)
                        .at(1.2, 0.3, 0),
                1e-14);
        assertEquals(
                1.25,
                Domain.read(INPUTS.resolve("v_steps.vtu")).field("wind").get(0).at(1.2, 0.3, 0.25),
                1e-14);
        MeshField k = square("TimeValues='0 10 20 30'", LEVEL, STEPS).field("k").get(0);
        assertEquals(1, k.at(0.6, 0.4, 10), 1e-14, "a step without an array keeps the last");
        assertEquals(3, k.at(0.6, 0.4, 15), 1e-14);
        assertEquals(10, k.at(0.4, 0.6, 25), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "TimeValues='0 1'", "TimeValues='0 1 1 2'", "TimeValues='0 1 x 3'"})
    void timeStepsNeedTheirTimes(String times) throws IOException {
        Domain domain = square(times, LEVEL, STEPS);
        assertRefused("must give a rising time for each", () -> domain.field("k"));
    }

    @Test
    void pointsMustNotMove() {
        String moved =
                "</DataArray><DataArray type='Float64' NumberOfComponents='3' TimeStep='1'>0 0 0 2 0 0 2 1 0 0 1 0";
        assertRefused("the grid changes between time steps", () -> square("", LEVEL + moved, ""));
    }

    @ParameterizedTest
    @CsvSource({"0 7 0  2 7 0  2 7 1  0 7 1, constant y, 1", "7 0 0  7 2 0  7 2 1  7 0 1, constant x, 2"})
    void aVerticalSectionHasItsWindInItsPlane(String points, String note, double along) throws IOException {
        Domain section =
                square("", points, "<DataArray type='Float64' Name='v' NumberOfComponents='3'>1 2 3 1 2 3</DataArray>");
        assertEquals(new Bounds(0, 2, 0, 1, 0, 0), section.cells().bounds());
        assertEquals(along, section.field("v").get(0).at(1, 0.3, 0), 1e-14);
        assertEquals(3, section.field("v").get(1).at(1, 0.3, 0), 1e-14);
        assertNoted(note, section);
        assertEquals(2, Domain.read(INPUTS.resolve("v_xz.vtu")).cells().measure(), 1e-12);
    }

    @Test
    void aDepthInZIsAField() throws IOException {
        Domain coast = square("", "0 0 -1  1 0 -5  1 1 -7  0 1 -3", "");
        assertEquals(1, coast.cells().measure(), 1e-14);
        assertEquals(-1 - 4 * 0.3 - 2 * 0.8, coast.field("z").get(0).at(0.3, 0.8, 0), 1e-14);
        assertEquals(1 + 4 * 0.9 + 2 * 0.1, coast.field("-z").get(0).at(0.9, 0.1, 0), 1e-14);
        assertNoted("seen from above", coast);
        assertRefused("a surface in 3D", () -> square("", "0 0 0  1 1 0  1 1 1  0 0 1", ""));
    }

    @Test
    void theAttributesOfTriangleAreFields() throws IOException {
        Files.writeString(folder.resolve("a.node"), "4 2 1 0\n1 0 0 0\n2 1 0 2\n3 1 1 2\n4 0 1 0\n");
        Domain domain = Domain.read(Files.writeString(folder.resolve("a.ele"), "2 3 1\n1 1 2 3 0.5\n2 1 4 3 1.5\n"));
        assertEquals(0.6, domain.field("node_attribute_1").get(0).at(0.3, 0.8, 0), 1e-14);
        assertEquals(1.5, domain.field("cell_attribute_1").get(0).at(0.3, 0.8, 0), 1e-14);
        assertEquals(List.of(List.of()), domain.regions());
    }

    private Domain square(String times, String points, String cellData) throws IOException {
        return Domain.read(Files.writeString(folder.resolve("a.vtu"), SQUARE.formatted(times, points, cellData)));
    }
}
