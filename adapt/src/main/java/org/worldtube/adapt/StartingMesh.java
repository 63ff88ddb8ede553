package org.worldtube.adapt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.jump.JumpFitting;
import org.worldtube.adapt.internal.start.CharacteristicScales;
import org.worldtube.adapt.internal.start.Resolution;
import org.worldtube.adapt.internal.start.ShoreDetail;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/**
 * Makes a coarse mesh to start a study from, with cells whose shape suits the problem's velocity and diffusion. It is a
 * value. {@link #inBox} and {@link #inDomain} give the mesh; the other queries serve a caller who meshes in another way.
 */
public final class StartingMesh {
    /** What drives φ. One that settles to a steady state needs fewer layers in time. */
    public enum Forcing {
        /** Only the initial state does, and no coefficient changes with time. */
        NONE,
        /** A source or a boundary does, and nothing changes with time. */
        STEADY,
        /** Something changes with time, or may. */
        VARYING
    }

    /** The fewest with a layer that touches neither the start nor the end. */
    private static final int MIN_LAYERS = 3;

    /** An outline's size bounds its longest edges, which in a box are the diagonals: √2, rounded up. */
    private static final double DIAGONAL = 1.5;

    private final Problem problem;
    private final Forcing forcing;
    private final double mostCells;

    /** Null if they are to be sampled in the domain. */
    private final @Nullable CharacteristicScales scales;

    private StartingMesh(Problem problem, Forcing forcing, double mostCells, @Nullable CharacteristicScales scales) {
        this.problem = problem;
        this.forcing = forcing;
        this.mostCells = mostCells;
        this.scales = problem.isSteady() ? CharacteristicScales.NONE : scales;
    }

    /** With no limit on the cells, and with {@link Forcing#VARYING}. */
    public static StartingMesh suitedTo(Problem problem) {
        return suitedTo(problem, Forcing.VARYING, Double.POSITIVE_INFINITY);
    }

    /** It has at most {@code mostCells}, unless the domain itself needs more. */
    public static StartingMesh suitedTo(Problem problem, Forcing forcing, double mostCells) {
        return new StartingMesh(problem, forcing, mostCells, null);
    }

    /** Within a tenth, the most cells whose cost stays within a limit. */
    public static double mostCells(DoubleUnaryOperator cost, double limit) {
        double cells = Integer.MAX_VALUE;
        while (cells > 1 && cost.applyAsDouble(cells) > limit) {
            cells /= 1.1;
        }
        return cells;
    }

    /**
     * The mesh cut along those of the coefficients' {@link Field#jumpIndicators} that do not move. The two sides of a jump are
     * different regions of the same names, so every later level keeps it, and approaches its curve. A mesh that is no extrusion in equal layers, that
     * has curved edges, or in which nothing jumps, is returned as it is.
     */
    public static Mesh fittedToJumps(Problem problem, Mesh mesh) {
        return JumpFitting.fitted(problem, mesh);
    }

    /** The same without reading any field: for a draft that only tells where the regions are. */
    public StartingMesh draft() {
        return new StartingMesh(problem, forcing, mostCells, CharacteristicScales.NONE);
    }

    /**
     * The same for a typical one of these slabs, with the coefficients that {@code regional} has in the regions of a
     * draft. The mesh still spans the whole time: see {@link Slabs#withLayersOf}.
     */
    public StartingMesh sampledOn(Mesh draft, Problem regional, Slabs slabs) {
        double fraction = slabs.typicalDuration() / draft.bounds().duration();
        return new StartingMesh(
                problem,
                forcing,
                mostCells / slabs.count(),
                CharacteristicScales.in(draft, regional).during(fraction));
    }

    /** The mesh of a rectangle from t = 0, {@link #fittedToJumps}. */
    public Mesh inBox(double minX, double maxX, double minY, double maxY, double endTime) {
        Bricks bricks = bricks(new Bounds(minX, maxX, minY, maxY, 0, endTime));
        return fittedToJumps(problem, Meshes.box(minX, maxX, minY, maxY, endTime, bricks.x(), bricks.y(), bricks.t()));
    }

    /** The extrusion from t = 0 of a 2D mesh or an outline, {@link #fittedToJumps}. */
    public Mesh inDomain(Domain domain, double endTime) {
        if (scales == null && !problem.regionNames().isEmpty()) {
            Mesh draft = draft().inDomain(domain, endTime);
            return sampledOn(draft, problem, Slabs.equal(draft.bounds(), 1)).inDomain(domain, endTime);
        }
        Domain planar = domain.kind() == Domain.Kind.OUTLINE
                ? domain.triangulated(longestEdge(domain.cells(), endTime), Double.POSITIVE_INFINITY)
                : domain;
        return fittedToJumps(problem, planar.extruded(endTime, extrusionLayers(planar.cells(), endTime)));
    }

    /** Near-square bricks, but long ones along a strip. */
    public Bricks bricks(Bounds box) {
        return in(box).bricks();
    }

    /** Bricks with no side in space longer than {@code size}. */
    public Bricks bricks(Bounds box, double size) {
        return in(box).bricks(size);
    }

    /** Of the triangles that should fill an outline, which {@code coarse} fills with its own vertices. */
    public double longestEdge(Cells coarse, double endTime) {
        return DIAGONAL * size(coarse, endTime);
    }

    /** The width in space of unstructured tetrahedra in the domain that {@code coarse} fills. */
    public double size(Cells coarse, double endTime) {
        return in(coarse, endTime).size(coarse);
    }

    /** How many unstructured tetrahedra of this width should span the time. */
    public int layers(Cells coarse, double endTime, double size) {
        return in(coarse, endTime).layers(coarse, size);
    }

    /** The layers to extrude these triangles in. */
    public int extrusionLayers(Cells planar, double endTime) {
        return in(planar, endTime).extrusionLayers(planar);
    }

    /** Those of any extrusion, unless the limit on the cells allows fewer. */
    public int fewestLayers() {
        return problem.isSteady() ? 1 : MIN_LAYERS;
    }

    /**
     * How closely to follow a shore: finely where particles from the releases go, and everywhere if there are none.
     *
     * @param releases all sources of φ, or none if there are others
     * @param points the x and y of places that must stay in the water
     */
    public Waters.Detail shoreDetail(Waters waters, double endTime, List<Release> releases, List<double[]> points) {
        return ShoreDetail.of(problem, waters, endTime, releases, points);
    }

    private Resolution in(Bounds box) {
        return resolution(box, scales == null ? CharacteristicScales.in(box, problem) : scales);
    }

    private Resolution in(Cells domain, double endTime) {
        Bounds box = domain.bounds();
        return resolution(
                new Bounds(box.minX(), box.maxX(), box.minY(), box.maxY(), box.minT(), endTime),
                scales == null ? CharacteristicScales.in(domain, endTime, problem) : scales);
    }

    private Resolution resolution(Bounds span, CharacteristicScales sampled) {
        return new Resolution(
                span, sampled, forcing != Forcing.NONE, forcing != Forcing.VARYING, mostCells, fewestLayers());
    }
}
