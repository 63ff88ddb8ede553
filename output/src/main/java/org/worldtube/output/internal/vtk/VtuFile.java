package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.vtk.DataArray.Scalar;
import org.worldtube.post.internal.slice.Slicer;

/** Cells and their arrays, as a VTK XML file. */
public final class VtuFile {
    static final String PROLOGUE = "<?xml version=\"1.0\"?>\n<!-- " + OwnFile.MARK + " -->\n";

    /** The elements of a piece that hold arrays. */
    enum PieceSection {
        POINT_DATA("PointData"),
        CELL_DATA("CellData"),
        POINTS("Points"),
        CELLS("Cells");

        private final String tag;

        PieceSection(String tag) {
            this.tag = tag;
        }

        String tag() {
            return tag;
        }

        boolean isOnPoints() {
            return this == POINT_DATA || this == POINTS;
        }
    }

    private final CellView grid;
    private final List<DataArray> fieldData = new ArrayList<>();
    private final List<DataArray> pointData;
    private final List<DataArray> cellData = new ArrayList<>();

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
        this.pointData = new ArrayList<>(pointData);
    }

    /** One time slab, with z = t. Tetrahedra carry their walls' names, so that a new study can start from the file. */
    static VtuFile ofLevel(Solution solution) {
        VtuFile file = solution.ownArrays()
                .map(own -> of(own, solution))
                .orElseGet(() -> new VtuFile(
                        solution.isSteady()
                                ? Slicer.of(solution).at(solution.bounds().minT())
                                : solution.cells()))
                .withRegions(solution.mesh());
        if (solution.isSteady() || solution.isTensorProduct()) {
            return file;
        }
        Mesh mesh = solution.mesh();
        file.cellData.add(new DataArray("wall_patches", Scalar.INT, 4, mesh.cellCount(), (cell, block, _scratch) -> {
            for (int corner = 0; corner < 4; corner++) {
                block.putInt(mesh.faceTag(cell, corner));
            }
        }));
        file.addText("patch_names", names(mesh.patches()));
        return file;
    }

    /** With φ and the user's arrays. ParaView's vectors have three components. */
    private static VtuFile of(Solution.OwnArrays own, Solution solution) {
        CellView view = own.view();
        VtuFile file = new VtuFile(view, List.of(onPoints("phi", view, view::phi)));
        own.onPoints().forEach((name, components) -> {
            int count = components.size() == 2 ? 3 : components.size();
            file.pointData.add(new DataArray(name, Scalar.DOUBLE, count, view.nodeCount(), (node, block, _scratch) -> {
                for (int index = 0; index < count; index++) {
                    block.putDouble(index < components.size() ? components.get(index)[node] : 0);
                }
            }));
        });
        own.onCells()
                .forEach((name, values) -> file.addOnCells(name, () -> file.byElement(solution, cell -> values[cell])));
        return file;
    }

    /** For each of the file's cells, the sum over the mesh's cells that make up its tetrahedron, brick or prism. */
    double[] byElement(Solution slab, IntToDoubleFunction values) {
        double[] sums = new double[slab.mesh().cellCount()];
        for (int cell = 0; cell < sums.length; cell++) {
            sums[slab.elementOf(cell)] += values.applyAsDouble(cell);
        }
        return IntStream.range(0, grid.cellCount())
                .mapToDouble(cell -> sums[slab.elementOf(grid.meshCell(cell))])
                .toArray();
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
            addText("region_names", names(mesh.regions()));
        }
        return this;
    }

    /** Adds a frame's time, and its date and the projection of x and y as far as there are any. */
    public VtuFile withPlaceAndTime(Georeference georeference, double time) {
        fieldData.add(
                new DataArray("TimeValue", Scalar.DOUBLE, 1, 1, (_item, block, _scratch) -> block.putDouble(time)));
        georeference.date(time).ifPresent(date -> addText("date", date));
        georeference.projection().ifPresent(map -> addText("crs_wkt", map.wkt()));
        return this;
    }

    public void writeTo(FileChannel file) throws IOException {
        new VtuWriter(1, _part -> this, file).write();
    }

    void addOnPoints(String name, Supplier<double[]> values) {
        pointData.add(DataArray.onDemand(name, grid.nodeCount(), values));
    }

    /** Not as integers, even marks: a reader of meshes would take those for regions. */
    void addOnCells(String name, Supplier<double[]> values) {
        cellData.add(DataArray.onDemand(name, grid.cellCount(), values));
    }

    CellView grid() {
        return grid;
    }

    List<DataArray> fieldData() {
        return fieldData;
    }

    /** As they stand in a grid that has so many points and cells before these. */
    List<DataArray> arrays(PieceSection section, int pointsBefore, int cellsBefore) {
        return switch (section) {
            case POINT_DATA -> pointData;
            case CELL_DATA -> cellData;
            case POINTS -> List.of(points());
            case CELLS -> cells(pointsBefore, cellsBefore);
        };
    }

    private DataArray points() {
        boolean planar = grid.shape() == CellView.Shape.TRIANGLE || grid.shape() == CellView.Shape.RECTANGLE;
        return new DataArray("Points", Scalar.DOUBLE, 3, grid.nodeCount(), (point, block, place) -> {
            grid.locate(point, place);
            block.putDouble(place[0]).putDouble(place[1]).putDouble(planar ? 0 : place[2]);
        });
    }

    private List<DataArray> cells(int pointsBefore, int cellsBefore) {
        int count = grid.cellCount();
        CellShape shape = CellShape.of(grid);
        int size = shape.size();
        byte type = (byte) shape.type();
        return List.of(
                new DataArray("connectivity", Scalar.INT, 1, count, size, (cell, block, _scratch) -> {
                    for (int[] steps : shape.nodes()) {
                        block.putInt(pointsBefore + grid.node(cell, steps[0], steps[1], steps[2]));
                    }
                }),
                new DataArray(
                        "offsets",
                        Scalar.LONG,
                        1,
                        count,
                        (cell, block, _scratch) -> block.putLong((cellsBefore + cell + 1L) * size)),
                new DataArray("types", Scalar.BYTE, 1, count, (_cell, block, _scratch) -> block.put(type)));
    }

    private static DataArray onPoints(String name, CellView grid, IntToDoubleFunction values) {
        return new DataArray(
                name,
                Scalar.DOUBLE,
                1,
                grid.nodeCount(),
                (point, block, _scratch) -> block.putDouble(values.applyAsDouble(point)));
    }

    /** As bytes of UTF-8, since meshio refuses a file that has a string or an empty array. */
    private void addText(String title, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > 0) {
            fieldData.add(new DataArray(
                    title, Scalar.BYTE, 1, bytes.length, (index, block, _scratch) -> block.put(bytes[index])));
        }
    }

    /** A line for each group, with tabs between its names. */
    private static String names(List<List<String>> groups) {
        return groups.stream().map(group -> String.join("\t", group) + "\n").collect(Collectors.joining());
    }
}
