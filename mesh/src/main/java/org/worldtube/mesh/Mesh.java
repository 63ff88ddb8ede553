package org.worldtube.mesh;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.mesh.internal.Bisection;
import org.worldtube.mesh.internal.CurveGap;
import org.worldtube.mesh.internal.EdgeHalving;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.Internal;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Octasection;
import org.worldtube.mesh.internal.PeriodicTriangles;
import org.worldtube.mesh.internal.Periodicity;
import org.worldtube.mesh.internal.SingleLayer;
import org.worldtube.mesh.internal.remesh.Remesher;
import org.worldtube.mesh.internal.slab.EqualLayers;

/**
 * A conforming mesh of tetrahedra in (x, y, t), with a flat start and a flat end in time. It never changes: refining
 * returns a new one. That of {@code Domain.solid} has z for t, and walls in place of a start and an end.
 *
 * <p>Every other boundary face is a wall (the lateral boundary), and belongs to one patch. A patch has any number of names, such as a
 * group's name and its number; two patches may share a name. In the same way each cell belongs to one region.
 *
 * <p>Cells are straight. If they came from a second-order file, new vertices follow its curved edges, so that a cell
 * lies only roughly in its {@link #parent}.
 */
public final class Mesh {
    /** The tag of a face between two cells. */
    public static final int INTERIOR = MeshArrays.INTERIOR;
    /** The tag of a face at the first time. */
    public static final int START = MeshArrays.START;
    /** The tag of a face at the last time. */
    public static final int END = MeshArrays.END;

    private static final int BISECTIONS_TO_HALVE = 3;
    /** Three would need about 40 % more unknowns for the same error; one would double the number of levels. */
    private static final int BISECTIONS_PER_MARK = 2;

    private final MeshArrays arrays;
    private final List<List<String>> patches;
    private final List<List<String>> regions;
    private final @Nullable Bricks bricks;
    private final @Nullable Bending bending;
    private final Periodicity periodicity;
    private final Bounds bounds;

    /** Wraps arrays that are known to be a valid mesh of one region, which has no name. */
    @Internal
    public Mesh(MeshArrays arrays, List<List<String>> patches, @Nullable Bricks bricks) {
        this(arrays, patches, List.of(List.of()), bricks);
    }

    /** Wraps arrays that are known to be a valid mesh. */
    @Internal
    public Mesh(MeshArrays arrays, List<List<String>> patches, List<List<String>> regions, @Nullable Bricks bricks) {
        this(arrays, patches, regions, bricks, null, Periodicity.NONE);
    }

    private Mesh(
            MeshArrays arrays,
            List<List<String>> patches,
            List<List<String>> regions,
            @Nullable Bricks bricks,
            @Nullable Bending bending,
            Periodicity periodicity) {
        this.bending = bending;
        this.periodicity = periodicity;
        this.regions = regions.stream().map(List::copyOf).toList();
        this.arrays = arrays;
        this.patches = patches.stream().map(List::copyOf).toList();
        this.bricks = bricks;
        double[] extent = arrays.extent();
        bounds = new Bounds(extent[0], extent[1], extent[2], extent[3], extent[4], extent[5]);
    }

    /** The storage itself, not a copy. */
    @Internal
    public MeshArrays arrays() {
        return arrays;
    }

    /** How it follows curved edges, if its domain has any. */
    @Internal
    public Optional<Bending> bending() {
        return Optional.ofNullable(bending);
    }

    /** The same cells, known to have come from that bending. */
    @Internal
    public Mesh with(Bending known) {
        return new Mesh(arrays, patches, regions, null, known, periodicity);
    }

    @Internal
    public Periodicity periodicity() {
        return periodicity;
    }

    /** The same cells, whose walls are known to match in these pairs. */
    @Internal
    public Mesh with(Periodicity known) {
        return new Mesh(arrays, patches, regions, bricks, bending, known);
    }

    /**
     * Joins two walls that differ by a translation, so that what leaves through one enters through the other. Refinement
     * keeps them joined, but the mesh cannot be {@link #remeshed}. An extrusion in equal layers is made anew if the walls'
     * faces differ, and a mesh that is one cell across is refined.
     *
     * @throws BadInputException if the walls do not match, or one is joined to a third
     */
    public Mesh periodic(String wall, String other) {
        try {
            return joined(periodicity.with(patches, wall, other));
        } catch (Periodicity.Unjoinable refusal) {
            throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
        }
    }

    private Mesh joined(Periodicity pairs) {
        Mesh joined = with(pairs);
        try {
            pairs.matches(straight(), 4);
        } catch (Periodicity.Unjoinable mismatch) {
            EqualLayers layers = EqualLayers.of(straight()).orElseThrow(() -> mismatch);
            joined = joined.bent(Extrusion.of(
                    PeriodicTriangles.matched(layers.base(), pairs), bounds.minT(), bounds.maxT(), layers.count()));
        }
        if (!pairs.isSpannedByACell(joined.straight())) {
            return joined;
        }
        Mesh finer = joined.isSingleLayer()
                ? joined.refinedInPlane(IntStream.range(0, joined.cellCount()).toArray())
                : joined.refinedUniformly();
        return finer.joined(pairs);
    }

    /** Whether one of {@link #patches} is part of a {@link #periodic} wall. */
    public boolean isPeriodic(int patch) {
        return periodicity.side(patch) != 0;
    }

    /** Whether any is. */
    public boolean isPeriodic() {
        return periodicity.pairs() > 0;
    }

    /** The storage as it is before any bending. */
    @Internal
    public MeshArrays straight() {
        return bending == null ? arrays : arrays.withCoordinates(bending.straight());
    }

    /** A mesh with these walls, regions and curves, of cells that were made from the {@link #straight} ones. */
    @Internal
    public Mesh bent(MeshArrays cells) {
        return bent(cells, cells.coordinates(), false);
    }

    /** The faces of walls and interfaces that lie off their curves. */
    @Internal
    public List<CurveGap> curveGaps() {
        return bending == null ? List.of() : CurveGap.of(arrays, bending);
    }

    /** The mesh with those faces half as wide, which leaves a quarter of their gaps; itself if there are none. */
    @Internal
    public Mesh refinedAtCurves(boolean inPlane) {
        int[] faces = curveGaps().stream().mapToInt(CurveGap::face).toArray();
        if (bending == null || faces.length == 0) {
            return this;
        }
        MeshArrays finer = inPlane
                ? finerLayer(IntStream.of(faces).map(face -> face / 4).toArray())
                : EdgeHalving.ofFaces(straight(), faces);
        return bent(finer, bending.nested(arrays, finer), inPlane);
    }

    public int vertexCount() {
        return arrays.vertexCount();
    }

    public int cellCount() {
        return arrays.cellCount();
    }

    /** A vertex's x, y or t, for {@code axis} 0, 1 or 2. */
    public double coordinate(int vertex, int axis) {
        return arrays.coordinates()[3 * vertex + axis];
    }

    /** The vertex at corner 0 to 3 of a cell. The corners are positively oriented. */
    public int vertex(int cell, int corner) {
        return arrays.cells()[4 * cell + corner];
    }

    /** For the face opposite a corner: an index into {@link #patches}, {@link #INTERIOR}, {@link #START} or {@link #END}. */
    public int faceTag(int cell, int corner) {
        return arrays.faceTags()[4 * cell + corner];
    }

    public double volume(int cell) {
        return MeshArrays.signedVolume(arrays.coordinates(), arrays.cells(), cell);
    }

    /** The names of each patch of walls. A patch may have none. */
    public List<List<String>> patches() {
        return patches;
    }

    /** Every name that some patch answers to, once. */
    public List<String> boundaryNames() {
        return patches.stream().flatMap(List::stream).distinct().toList();
    }

    /** A cell's index into {@link #regions}. Refinement keeps it. */
    public int region(int cell) {
        return arrays.regions()[cell];
    }

    /** The names of each region. A region may have none, as the one region of a box; two may share a name. */
    public List<List<String>> regions() {
        return regions;
    }

    /** Every name that some region answers to, once. */
    public List<String> regionNames() {
        return regions.stream().flatMap(List::stream).distinct().toList();
    }

    public Bounds bounds() {
        return bounds;
    }

    /** The bricks, if this is a box that was refined uniformly or not at all. */
    public Optional<Bricks> bricks() {
        return Optional.ofNullable(bricks);
    }

    /**
     * The cell of the mesh that this one was refined from which holds {@code cell}.
     *
     * @throws IndexOutOfBoundsException in a starting mesh
     */
    public int parent(int cell) {
        return arrays.parents()[cell];
    }

    /**
     * Cuts each given cell into four by bisection, and its neighbours as far as conformity needs. Cells may repeat.
     *
     * @throws IndexOutOfBoundsException if one is not a cell
     */
    public Mesh refined(int... cells) {
        for (int cell : cells) {
            Objects.checkIndex(cell, cellCount());
        }
        return refinedTo(Bisection.refine(straight(), cells, BISECTIONS_PER_MARK, periodicity), false);
    }

    /**
     * Whether the mesh is one layer of upright prisms of three cells each, as a steady problem needs: an extrusion with
     * one layer, a box with one brick in t, or what {@link #refinedInPlane} makes of them. It takes linear time.
     */
    public boolean isSingleLayer() {
        return SingleLayer.of(arrays).isPresent();
    }

    /**
     * Cuts the triangle under each given cell into four similar ones, bisects its neighbours at their longest edges as
     * far as conformity needs, and extrudes again in one layer. All cells together halve h. The {@link #parent} of a
     * new cell is one of the three cells of the prism that holds it.
     *
     * @throws IllegalStateException unless this {@link #isSingleLayer}
     * @throws IndexOutOfBoundsException if one is not a cell
     */
    public Mesh refinedInPlane(int... cells) {
        return refinedTo(finerLayer(cells), true);
    }

    /**
     * A new mesh of the same domain, with the same walls and regions, whose edges have about unit length in a metric. An
     * edge e has the length √(eᵀ M e). The new cells have no {@link #parent}.
     *
     * @param metrics M at each vertex, as its entries xx, xy, xt, yy, yt and tt
     * @throws IllegalArgumentException unless each vertex has one that is positive definite, or if they ask for more
     *     than 134 million cells, or for cells stretched a million times as much as the bounding box
     */
    public Mesh remeshed(double[][] metrics) {
        return remeshed(metrics, false);
    }

    /**
     * Like {@link #remeshed}, for the triangles of a single layer, which are extruded again. It reads xx, xy and yy at
     * the vertices of the start.
     *
     * @throws IllegalStateException unless this {@link #isSingleLayer}
     */
    public Mesh remeshedInPlane(double[][] metrics) {
        if (!isSingleLayer()) {
            throw new IllegalStateException("only one layer of prisms can be remeshed in the plane");
        }
        return remeshed(metrics, true);
    }

    /** Cuts every cell into eight. A box becomes the box with twice the bricks each way. */
    public Mesh refinedUniformly() {
        if (arrays.bisected()) {
            int[] all = IntStream.range(0, cellCount()).toArray();
            return refinedTo(Bisection.refine(straight(), all, BISECTIONS_TO_HALVE, periodicity), false);
        }
        MeshArrays finer = Octasection.refine(straight());
        return bricks == null
                ? refinedTo(finer, false)
                : new Mesh(
                        finer,
                        patches,
                        regions,
                        new Bricks(2 * bricks.x(), 2 * bricks.y(), 2 * bricks.t()),
                        null,
                        periodicity);
    }

    private MeshArrays finerLayer(int[] cells) {
        return SingleLayer.of(straight())
                .orElseThrow(() -> new IllegalStateException("only one layer of prisms can be refined in the plane"))
                .refined(cells, false, bounds.minT(), bounds.maxT(), periodicity);
    }

    private Mesh refinedTo(MeshArrays finer, boolean inPlane) {
        if (bending == null) {
            return bent(finer);
        }
        MeshArrays bendable = bending.bendable(finer, inPlane, periodicity);
        return bent(bendable, bending.nested(arrays, bendable), inPlane);
    }

    private Mesh remeshed(double[][] metrics, boolean inPlane) {
        if (isPeriodic()) {
            throw new BadInputException("stretched cells cannot follow periodic walls; refine by bisection");
        }
        if (bending == null) {
            return bent(Remesher.fit(arrays, metrics, inPlane, null));
        }
        UnaryOperator<double[]> placing = bending.placing(arrays);
        MeshArrays fitted = Remesher.fit(straight(), bending.pulledBack(metrics), inPlane, placing);
        return bent(fitted, Bending.moved(fitted.coordinates(), placing), inPlane);
    }

    private Mesh bent(MeshArrays cells, double[] safe, boolean inPlane) {
        if (bending == null) {
            return new Mesh(cells, patches, regions, null, null, periodicity);
        }
        MeshArrays placed = cells.withCoordinates(bending.placed(cells, safe, inPlane));
        return new Mesh(placed, patches, regions, null, new Bending(bending.map(), cells.coordinates()), periodicity);
    }
}
