package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.cut.SteadyCut;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.vtk.DataArray.Scalar;

/** Cells as a VTK XML file, with its arrays compressed and appended. */
public final class VtuFile {
    static final String PROLOGUE = "<?xml version=\"1.0\"?>\n<!-- " + OwnFile.MARK + " -->\n";

    private final CellView grid;
    private final List<DataArray> fieldData = new ArrayList<>();
    private final List<DataArray> pointData;
    private final List<DataArray> cellData = new ArrayList<>();
    private final List<DataArray> points;
    private final List<DataArray> cells;

    /** With φ, J and the flux. */
    public VtuFile(CellView grid) {
        this(grid, List.of(onPoints("phi", grid, grid::phi)));
        cellData.add(new DataArray(
                "J",
                Scalar.DOUBLE,
                1,
                grid.cellCount(),
                (cell, block, _scratch) -> block.putDouble(grid.functional(cell))));
        cellData.add(new DataArray("sigma", Scalar.DOUBLE, 3, grid.cellCount(), (cell, block, flux) -> {
            grid.flux(cell, flux);
            block.putDouble(flux[0]).putDouble(flux[1]).putDouble(flux[2]);
        }));
    }

    /** With these arrays on the nodes, and no others. */
    public VtuFile(CellView grid, Map<String, double[]> arrays) {
        this(
                grid,
                arrays.entrySet().stream()
                        .map(array -> onPoints(array.getKey(), grid, node -> array.getValue()[node]))
                        .toList());
    }

    private VtuFile(CellView grid, List<DataArray> pointData) {
        this.grid = grid;
        this.pointData = pointData;
        int cellCount = grid.cellCount();
        CellShape shape = CellShape.of(grid);
        int size = shape.size();
        boolean planar = grid.shape() == CellView.Shape.TRIANGLE || grid.shape() == CellView.Shape.RECTANGLE;
        points = List.of(new DataArray("Points", Scalar.DOUBLE, 3, grid.nodeCount(), (point, block, place) -> {
            grid.locate(point, place);
            block.putDouble(place[0]).putDouble(place[1]).putDouble(planar ? 0 : place[2]);
        }));
        byte type = (byte) shape.type();
        cells = List.of(
                new DataArray("connectivity", Scalar.INT, 1, cellCount, size, (cell, block, _scratch) -> {
                    for (int[] steps : shape.nodes()) {
                        block.putInt(grid.node(cell, steps[0], steps[1], steps[2]));
                    }
                }),
                new DataArray(
                        "offsets",
                        Scalar.LONG,
                        1,
                        cellCount,
                        (cell, block, _scratch) -> block.putLong((cell + 1L) * size)),
                new DataArray("types", Scalar.BYTE, 1, cellCount, (_cell, block, _scratch) -> block.put(type)));
    }

    /** One time slab, with z = t. Tetrahedra carry their walls' names, so that a new study can start from the file. */
    static VtuFile ofLevel(Solution solution) {
        if (solution.isSteady()) {
            return new VtuFile(new SteadyCut(solution)).withRegions(solution.mesh());
        }
        VtuFile file = new VtuFile(solution.cells()).withRegions(solution.mesh());
        if (solution.isTensorProduct()) {
            return file;
        }
        Mesh mesh = solution.mesh();
        file.cellData.add(new DataArray("wall_patches", Scalar.INT, 4, mesh.cellCount(), (cell, block, _scratch) -> {
            for (int corner = 0; corner < 4; corner++) {
                block.putInt(mesh.faceTag(cell, corner));
            }
        }));
        file.fieldData.add(names("patch_names", mesh.patches()));
        return file;
    }

    /** Adds the region of each cell, if the mesh that the cells belong to has regions. */
    public VtuFile withRegions(Mesh mesh) {
        if (mesh.regions().size() > 1 || !mesh.regionNames().isEmpty()) {
            cellData.add(new DataArray(
                    "region",
                    Scalar.INT,
                    1,
                    grid.cellCount(),
                    (cell, block, _scratch) -> block.putInt(mesh.region(grid.meshCell(cell)))));
            fieldData.add(names("region_names", mesh.regions()));
        }
        return this;
    }

    /** Adds the date of a time and the projection of x and y, as far as there are any. */
    public VtuFile withPlaceAndDate(Georeference georeference, double time) {
        georeference.date(time).ifPresent(date -> fieldData.add(text("date", date)));
        georeference.projection().ifPresent(map -> fieldData.add(text("crs_wkt", map.wkt())));
        return this;
    }

    public void writeTo(FileChannel file) throws IOException {
        VtuWriter.write(1, _piece -> this, file);
    }

    List<DataArray> fieldData() {
        return fieldData;
    }

    /** All but the field data. */
    List<DataArray> arrays() {
        return Stream.of(pointData, cellData, points, cells)
                .flatMap(List::stream)
                .toList();
    }

    private static DataArray onPoints(String name, CellView grid, IntToDoubleFunction values) {
        return new DataArray(
                name,
                Scalar.DOUBLE,
                1,
                grid.nodeCount(),
                (point, block, _scratch) -> block.putDouble(values.applyAsDouble(point)));
    }

    private static DataArray text(String title, String text) {
        byte[] letters = (text + "\0").getBytes(StandardCharsets.UTF_8);
        return new DataArray(
                title, Scalar.TEXT, 1, letters.length, (index, block, _scratch) -> block.put(letters[index]));
    }

    /** A line for each group, with tabs between its names. */
    private static DataArray names(String title, List<List<String>> groups) {
        byte[] names = groups.stream()
                .map(group -> String.join("\t", group) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        return new DataArray(title, Scalar.BYTE, 1, names.length, (index, block, _scratch) -> block.put(names[index]));
    }

    String fieldXml(ToLongFunction<DataArray> offsets) {
        return section("FieldData", "", fieldData, offsets);
    }

    String pieceXml(ToLongFunction<DataArray> offsets) {
        return "<Piece NumberOfPoints=\"" + grid.nodeCount() + "\" NumberOfCells=\"" + grid.cellCount() + "\">\n"
                + section("PointData", " Scalars=\"" + pointData.get(0).name() + "\"", pointData, offsets)
                + section("CellData", "", cellData, offsets)
                + section("Points", "", points, offsets)
                + section("Cells", "", cells, offsets)
                + "</Piece>\n";
    }

    private static String section(
            String name, String attributes, List<DataArray> arrays, ToLongFunction<DataArray> offsets) {
        StringBuilder text = new StringBuilder("<" + name + attributes + ">\n");
        for (DataArray array : arrays) {
            text.append("  ").append(array.element(offsets.applyAsLong(array)));
        }
        return arrays.isEmpty() ? "" : text + "</" + name + ">\n";
    }
}
