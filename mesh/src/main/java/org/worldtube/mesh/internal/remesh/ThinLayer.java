package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.LongestEdgeMarks;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Triangles;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.Vector3;

/**
 * Cells that fill the domain between two parallel planes, and are remeshed as one layer of prisms. A function can then be
 * constant across them and vary along them, which unlike triangles on the two sides would allow only to one polynomial.
 * The layer is taken out, its sides are glued, and it is put back in the new mesh.
 */
public final class ThinLayer {
    /** Of the thickness: a point so close to a plane is in it. */
    private static final double TOLERANCE = 1e-6;

    /** Of the layer's box, whose axes run along it, across it and in t. */
    private static final int SIDES = 6;

    private static final int NEAR = 2;
    private static final int FAR = 3;

    private final MeshArrays mesh;
    private final CellWalk walk;
    private final IntPredicate holds;
    private final Vector3 normal;
    private final double[] box;

    /** The tag of each side's faces. */
    private final Map<Integer, Integer> tags = new HashMap<>();

    /** The vertex that each is glued to, or itself. */
    private final int[] images;

    private ThinLayer(MeshArrays mesh, CellWalk walk, IntPredicate holds, int face) {
        this.mesh = mesh;
        this.walk = walk;
        this.holds = holds;
        int[] cells = mesh.cells();
        Vector3 outward = Vector3.between(mesh.coordinates(), cells[face ^ 1], cells[face ^ 2])
                .cross(Vector3.between(mesh.coordinates(), cells[face ^ 1], cells[face ^ 3]));
        double length = Math.hypot(outward.x(), outward.y());
        normal = new Vector3(-outward.x() / length, -outward.y() / length, 0);
        box = boxOf(IntStream.range(0, mesh.cellCount()).filter(holds));
        images = IntStream.range(0, mesh.vertexCount()).toArray();
    }

    /** Empty unless these cells are such a layer, with others on one side, and on the other one wall or the same triangles. */
    public static Optional<ThinLayer> of(MeshArrays mesh, IntPredicate holds) {
        CellWalk walk = new CellWalk(mesh);
        int[] twins = walk.twins();
        return IntStream.range(0, twins.length)
                .filter(face -> holds.test(face / 4) && twins[face] != CellWalk.NONE && !holds.test(twins[face] / 4))
                .mapToObj(face -> new ThinLayer(mesh, walk, holds, face))
                .findFirst()
                .filter(layer -> layer.fillsItsBox() && layer.canGlue());
    }

    /** A unit vector across it. */
    public Vector3 normal() {
        return normal;
    }

    public double thickness() {
        return box[FAR] - box[NEAR];
    }

    /** The least and greatest coordinate of some cells along it, then across it, then in t. */
    public double[] boxOf(IntStream cells) {
        return MeshArrays.extent(cells.flatMap(cell -> Arrays.stream(mesh.cells(), 4 * cell, 4 * cell + 4))
                .boxed()
                .flatMapToDouble(vertex -> Arrays.stream(local(mesh.coordinates(), vertex)))
                .toArray());
    }

    /** The whole mesh, fitted to the metrics outside the layer. */
    public MeshArrays remeshed(double[][] metrics) {
        int[] kept = IntStream.range(0, mesh.cellCount()).filter(holds.negate()).toArray();
        int[] cells = new int[4 * kept.length];
        int[] faceTags = new int[cells.length];
        for (int slot = 0; slot < cells.length; slot++) {
            int old = 4 * kept[slot / 4] + slot % 4;
            cells[slot] = images[mesh.cells()[old]];
            faceTags[slot] = sideOf(mesh, old) == NEAR ? tag(FAR) : mesh.faceTags()[old];
        }
        int[] used = Ints.renumberUsed(cells, mesh.vertexCount());
        double[] points = Arrays.stream(used)
                .boxed()
                .flatMapToDouble(
                        vertex -> moved(mesh.coordinates(), vertex, isBeyond(mesh.coordinates(), vertex) ? -1 : 0))
                .toArray();
        // Regions that differ keep the glued plane a facet.
        int[] regions = Arrays.stream(kept)
                .map(cell -> 2 * mesh.regions()[cell] + (isBeyond(mesh.coordinates(), mesh.cells()[4 * cell]) ? 1 : 0))
                .toArray();
        return withLayer(Remesher.fit(
                LongestEdgeMarks.mark(points, cells, faceTags, new int[0]).withRegions(regions),
                Arrays.stream(used).mapToObj(vertex -> metrics[vertex]).toArray(double[][]::new),
                false,
                null));
    }

    /** Each vertex gets a copy beyond the layer, and those that no cell uses are dropped. */
    private MeshArrays withLayer(MeshArrays glued) {
        int count = glued.vertexCount();
        MeshArrays prisms = Extrusion.of(plane(glued), 0, 1, 1);
        int[] cells = IntStream.concat(Arrays.stream(glued.cells()), Arrays.stream(prisms.cells()))
                .toArray();
        int[] faceTags = new int[cells.length];
        int[] regions = new int[cells.length / 4];
        for (int slot = 0; slot < glued.cells().length; slot++) {
            cells[slot] += glued.regions()[slot / 4] % 2 * count;
            faceTags[slot] = sideOf(glued, slot) == NEAR ? MeshArrays.INTERIOR : glued.faceTags()[slot];
            regions[slot / 4] = glued.regions()[slot / 4] / 2;
        }
        int[] used = Ints.renumberUsed(cells, 2 * count);
        double[] points = Arrays.stream(used)
                .boxed()
                .flatMapToDouble(vertex -> moved(glued.coordinates(), vertex % count, vertex / count))
                .toArray();
        MeshArrays whole = new MeshArrays(points, cells, faceTags, new byte[regions.length], new int[0]);
        for (int slot = glued.cells().length; slot < cells.length; slot++) {
            faceTags[slot] = tag(sideOf(whole, slot));
        }
        for (int cell = glued.cellCount(), old = 0; cell < regions.length; cell++) {
            old = walk.locate(
                    old, centre(whole, cell, 0), centre(whole, cell, 1), centre(whole, cell, 2), new double[4]);
            regions[cell] = mesh.regions()[old];
        }
        return LongestEdgeMarks.mark(points, cells, faceTags, new int[0]).withRegions(regions);
    }

    /** Only the corners count, since the prisms are placed and tagged afterwards. */
    private Triangles plane(MeshArrays glued) {
        int[] corners = IntStream.range(0, glued.cells().length)
                .filter(face -> glued.regions()[face / 4] % 2 == 0 && sideOf(glued, face) == NEAR)
                .flatMap(face -> corners(glued, face))
                .toArray();
        return new Triangles(glued.coordinates(), corners, new int[corners.length], new int[corners.length / 3]);
    }

    private boolean fillsItsBox() {
        for (int face = 0; face < mesh.cells().length; face++) {
            int side = sideOf(mesh, face);
            int twin = walk.twins()[face];
            int tag = mesh.faceTags()[face];
            boolean across = side == NEAR || side == FAR;
            if (!holds.test(face / 4)) {
                double height = local(mesh.coordinates(), mesh.cells()[face])[1];
                boolean beyond = isBeyond(mesh.coordinates(), mesh.cells()[face - face % 4]);
                if ((beyond ? box[FAR] - height : height - box[NEAR]) > TOLERANCE * thickness()
                        || (across && twin == CellWalk.NONE)) {
                    return false;
                }
            } else if ((twin == CellWalk.NONE || !holds.test(twin / 4))
                    && (side < 0 || tags.computeIfAbsent(side, _side -> tag) != tag)) {
                return false;
            }
        }
        return tags.size() == SIDES && tag(NEAR) == MeshArrays.INTERIOR;
    }

    private boolean canGlue() {
        if (tag(FAR) != MeshArrays.INTERIOR) {
            return true;
        }
        Map<List<Long>, Integer> near = new HashMap<>();
        facesOn(NEAR).flatMap(face -> corners(mesh, face)).forEach(vertex -> near.put(place(vertex), vertex));
        facesOn(FAR)
                .flatMap(face -> corners(mesh, face))
                .forEach(vertex -> images[vertex] = near.getOrDefault(place(vertex), vertex));
        return trianglesOn(NEAR).equals(trianglesOn(FAR));
    }

    private IntStream facesOn(int side) {
        return IntStream.range(0, mesh.cells().length)
                .filter(face -> holds.test(face / 4) && sideOf(mesh, face) == side);
    }

    private Set<List<Integer>> trianglesOn(int side) {
        return facesOn(side)
                .mapToObj(face -> corners(mesh, face)
                        .map(vertex -> images[vertex])
                        .sorted()
                        .boxed()
                        .toList())
                .collect(Collectors.toSet());
    }

    private List<Long> place(int vertex) {
        double[] local = local(mesh.coordinates(), vertex);
        return List.of(Math.round(local[0] / (TOLERANCE * thickness())), Double.doubleToLongBits(local[2]));
    }

    private int tag(int side) {
        return tags.getOrDefault(side, MeshArrays.INTERIOR);
    }

    /** The side of the box in whose plane a face lies, or −1. */
    private int sideOf(MeshArrays arrays, int face) {
        for (int side = 0; side < SIDES; side++) {
            int axis = side / 2;
            double plane = box[side];
            double tolerance = axis == 2 ? 0 : TOLERANCE * thickness();
            if (corners(arrays, face)
                    .allMatch(vertex -> Math.abs(local(arrays.coordinates(), vertex)[axis] - plane) <= tolerance)) {
                return side;
            }
        }
        return -1;
    }

    private boolean isBeyond(double[] points, int vertex) {
        return local(points, vertex)[1] > box[NEAR] + thickness() / 2;
    }

    private double[] local(double[] points, int vertex) {
        double x = points[3 * vertex];
        double y = points[3 * vertex + 1];
        return new double[] {normal.y() * x - normal.x() * y, normal.x() * x + normal.y() * y, points[3 * vertex + 2]};
    }

    private DoubleStream moved(double[] points, int vertex, int layers) {
        return DoubleStream.of(
                points[3 * vertex] + layers * thickness() * normal.x(),
                points[3 * vertex + 1] + layers * thickness() * normal.y(),
                points[3 * vertex + 2]);
    }

    private static IntStream corners(MeshArrays arrays, int face) {
        return IntStream.range(1, 4).map(step -> arrays.cells()[face ^ step]);
    }

    private static double centre(MeshArrays arrays, int cell, int axis) {
        return Arrays.stream(arrays.cells(), 4 * cell, 4 * cell + 4)
                .mapToDouble(vertex -> arrays.coordinates()[3 * vertex + axis] / 4)
                .sum();
    }
}
