package org.worldtube.mesh.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;
import org.worldtube.mesh.internal.coast.Projected;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.CellTree;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.domain.FacetSurface;
import org.worldtube.mesh.internal.domain.GeometryChecksum;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.SpaceTime;
import org.worldtube.mesh.internal.domain.StoredField;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.format.GeoJsonFile;
import org.worldtube.mesh.internal.planar.OutlineMesher;

/**
 * A checked domain with its names and its data, before it becomes a {@link Mesh} of space-time. Whatever is wrong with
 * it, or does not suit its kind, is a {@link BadInputException} with the place and the cause.
 */
public final class Domain {
    /** What describes the domain. */
    public enum Kind {
        /** Triangles in (x, y), or tetrahedra in (x, y, t). */
        MESH,
        /** Segments in (x, y). */
        OUTLINE,
        /** Facets in (x, y, t). It has no cells until TetGen fills it. */
        SURFACE
    }

    private final DomainFile source;
    private final Optional<MapProjection> projection;
    private final List<String> notes;
    private final @Nullable CellMesh cells;
    private final Map<String, MeshData> decoded = new TreeMap<>();
    private @Nullable CellTree tree;

    Domain(DomainFile source, Optional<MapProjection> projection) {
        this.projection = projection;
        this.source = source;
        notes = new ArrayList<>(source.notes());
        if (source.geometry() instanceof Outline outline) {
            cells = OutlineMesher.triangulate(outline, source.name(), notes::add);
        } else {
            cells = source.geometry() instanceof CellMesh mesh ? mesh : null;
        }
    }

    /**
     * Reads a file of Gmsh (.msh), VTK (.vtu), Medit (.mesh), Triangle or TetGen (.ele, .node, .poly, .smesh), or all of a
     * GeoJSON file, of which {@link Waters} can take a part or a simpler outline.
     */
    public static Domain read(Path file) {
        return read(file, null, null);
    }

    /** The same, with the cell arrays of a VTU file that number its boundaries and its regions; null to have one chosen. */
    public static Domain read(Path file, @Nullable String boundaryArray, @Nullable String regionArray) {
        if (boundaryArray == null && regionArray == null && GeoJsonFile.isOne(file)) {
            Domain outline =
                    Waters.ofPolygons(file, List.of(), Waters.View.WHOLE).outline(Waters.Detail.within(0, List.of()));
            return new Domain(
                    new DomainFile(outline.name(), outline.geometry(), List.of(file), outline.notes(), List.of()),
                    outline.projection);
        }
        return new Domain(DomainFile.read(file, boundaryArray, regionArray), Optional.empty());
    }

    /** The outline under a box, with the walls {@code left}, {@code right}, {@code bottom} and {@code top}. */
    public static Domain rectangle(Bounds box) {
        if (!(box.minX() < box.maxX() && box.minY() < box.maxY() && Double.isFinite(box.length()))) {
            throw new BadInputException("a rectangle needs finite, positive sides, not those of " + box);
        }
        return of("the box", Outline.of(box), List.of());
    }

    /** A domain that no file holds. */
    @Internal
    public static Domain of(String name, DomainGeometry geometry, List<String> notes) {
        return new Domain(new DomainFile(name, geometry, List.of(), notes, List.of()), Optional.empty());
    }

    /** A planar domain whose x and y are longitude and latitude, with its vertices in a projection around its middle. */
    public Domain projected() {
        Projected moved = Projected.of(name(), geometry());
        Domain inMetres = new Domain(
                new DomainFile(name(), moved.geometry(), files(), List.of(), namingNotes()),
                moved.plane().projection());
        // Its own notes would say the same, with places in metres.
        inMetres.notes.clear();
        inMetres.notes.addAll(notes);
        return inMetres;
    }

    /** What has given it its x and y, if it was in degrees. */
    public Optional<MapProjection> projection() {
        return projection;
    }

    /** What was read. */
    @Internal
    public DomainGeometry geometry() {
        return source.geometry();
    }

    /** The storage of {@link #cells}. */
    @Internal
    public CellMesh cellMesh() {
        if (cells == null) {
            throw new BadInputException(name() + ": it is a surface, which has no cells until TetGen fills it");
        }
        return cells;
    }

    /** What messages call it: the path of its file, if it has one. */
    public String name() {
        return source.name();
    }

    public Kind kind() {
        if (geometry() instanceof Outline) {
            return Kind.OUTLINE;
        }
        return geometry() instanceof FacetSurface ? Kind.SURFACE : Kind.MESH;
    }

    /** 2 if it has yet to be given a span of time, or 3. */
    public int dimension() {
        return geometry().dimension();
    }

    /** Its file, and those beside it that were read too. */
    public List<Path> files() {
        return source.files();
    }

    /** What a user should know about how it was understood. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Those of the notes that may tell why a boundary or a region is not found. */
    public List<String> namingNotes() {
        return source.namingNotes();
    }

    /** Its cells; for an outline, the triangles between its own vertices. */
    public Cells cells() {
        return cellMesh();
    }

    /** The corners of its cells; for an outline, the ends of its segments. */
    public int vertexCount() {
        return geometry() instanceof Outline outline
                ? (int) Arrays.stream(outline.segments()).distinct().count()
                : geometry().vertexCount();
    }

    /** The box around it. A planar one lies at t = 0. */
    public Bounds bounds() {
        return (cells == null ? geometry() : cells).bounds();
    }

    /** The x and y of the corners of its cells, or of a surface's facets. */
    public List<double[]> vertices() {
        double[] coordinates = (cells == null ? geometry() : cells).coordinates();
        return IntStream.range(0, coordinates.length / 3)
                .mapToObj(vertex -> Arrays.copyOfRange(coordinates, 3 * vertex, 3 * vertex + 2))
                .toList();
    }

    /** The names of each patch of the cells' boundary. In 3D that includes the start and the end. */
    public List<List<String>> patches() {
        return cellMesh().patches();
    }

    /** The names of each region of the cells. */
    public List<List<String>> regions() {
        return cellMesh().regions();
    }

    /** The names that the file gives to groups of any dimension, whether or not they have cells or walls. */
    public List<String> groupNames() {
        return cells == null ? List.of() : cells.groups();
    }

    /** The fields that are linear in each cell. */
    public List<String> pointDataNames() {
        return fieldNames(false);
    }

    /** The fields that are constant in each cell. */
    public List<String> cellDataNames() {
        return fieldNames(true);
    }

    /** Decodes a field, and returns its components. In a vertical section, the first two of a vector lie in it. */
    public synchronized List<MeshField> field(String name) {
        StoredField field = cellMesh().fields().get(name);
        if (field == null) {
            throw new BadInputException(name() + ": it has no field '" + name + "'");
        }
        MeshData data = decoded.computeIfAbsent(name, _name -> field.data().get());
        CellTree shared = tree == null ? new CellTree(cellMesh()) : tree;
        tree = shared;
        return IntStream.range(0, data.series().components())
                .mapToObj(component -> new MeshField(
                        name, cellMesh(), shared, data, component, new Georeference(Optional.empty(), projection)))
                .toList();
    }

    /** Of its geometry, its names and each {@link #field} so far asked for. It does not change with the rest of the file. */
    public synchronized String checksum() {
        return GeometryChecksum.of(geometry(), decoded);
    }

    /** About how many triangles {@link #triangulated} makes, where no short segment asks for more. */
    public double expectedTriangles(double size) {
        return OutlineMesher.TRIANGLES_PER_SQUARE * cells().measure() / size / size;
    }

    /** An outline, filled with at most so many triangles that have no edge longer than {@code size}. */
    public Domain triangulated(double size, double mostTriangles) {
        return triangulated(size, mostTriangles, OutlineMesher.BEST_ANGLE);
    }

    /** The same with angles down to so many degrees, where the other keeps 28: far fewer, around small features. */
    public Domain triangulated(double size, double mostTriangles, double leastAngle) {
        if (!(geometry() instanceof Outline outline)) {
            throw new BadInputException(name() + ": it is not a planar outline");
        }
        CellMesh triangles = OutlineMesher.refine(
                outline, name(), size, mostTriangles, Math.min(leastAngle, OutlineMesher.BEST_ANGLE));
        return new Domain(new DomainFile(name(), triangles, List.of(), notes(), List.of()), projection);
    }

    /** A mesh of triangles, extruded from t = 0 in equal layers. */
    public Mesh extruded(double endTime, int layers) {
        return SpaceTime.extrude(ownCells(2), endTime, layers);
    }

    /** A mesh of tetrahedra, with z as time: its lowest plane is the start, and its highest the end. */
    public Mesh spaceTime() {
        return SpaceTime.of(ownCells(3), name());
    }

    /** A mesh of tetrahedra of any shape, with z as space and walls on every side. It serves a weak form of your own. */
    public Mesh solid() {
        return SpaceTime.solid(ownCells(3));
    }

    private CellMesh ownCells(int dimension) {
        if (geometry() instanceof CellMesh mesh && mesh.dimension() == dimension) {
            return mesh;
        }
        throw new BadInputException(name() + ": it is not a mesh of " + (dimension == 2 ? "triangles" : "tetrahedra"));
    }

    private List<String> fieldNames(boolean onCells) {
        return cells == null
                ? List.of()
                : cells.fields().entrySet().stream()
                        .filter(field -> field.getValue().onCells() == onCells)
                        .map(Map.Entry::getKey)
                        .toList();
    }
}
