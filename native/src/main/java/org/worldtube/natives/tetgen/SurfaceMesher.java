package org.worldtube.natives.tetgen;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.FacetSurface;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.domain.RegionPoint;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/** Prepares a closed surface for TetGen, and makes a mesh of what it answers. */
final class SurfaceMesher {
    /** About so many cells take the room of a brick of the wanted size and time step. */
    static final double CELLS_PER_BRICK = 8;

    static final Duration MIN_TIME = Duration.ofSeconds(30);

    /**
     * A radius-edge ratio of 1.5, dihedral angles from 15 degrees, and a volume of at most 0.3. Facets are merged only
     * if they are flat together, so that the surface keeps its shape.
     */
    private static final String QUALITY = "p179.9999q1.5/15a0.3";

    private static final int CELLS_PER_VERTEX = 6;
    private static final int MOST_VERTICES = 30_000_000;
    private static final int MAX_LINES_NAMED = 6;

    private final FacetSurface surface;
    private final String subject;
    private final Duration leastTime;

    SurfaceMesher(FacetSurface surface, String subject, Duration leastTime) {
        this.surface = surface;
        this.subject = subject;
        this.leastTime = leastTime;
    }

    /** Refuses facets that are curved or intersect. */
    void checkFacets() {
        refuseWarpedFacets();
        refuseIntersections();
    }

    /** As few cells as the surface allows, however poor. */
    CellMesh fill() {
        Frame frame = cube();
        return cells(run("p179.9999" + regionSwitch(), frame, this::marker, 0), frame);
    }

    /** Well-shaped cells about {@code size} wide and {@code step} long in time, and smaller at fine features. */
    CellMesh refine(double size, double step, double mostCells) {
        Frame frame = new Frame(surface.bounds(), size, step);
        int mostAdded = (int) Math.min(MOST_VERTICES, Math.ceil(mostCells / CELLS_PER_VERTEX));
        double expected = Math.min(mostCells, CELLS_PER_BRICK * frame.volume());
        Reply reply = run(QUALITY + regionSwitch() + "S" + mostAdded, frame, this::marker, expected);
        if (reply.points().length / 3 >= mostAdded) {
            throw new BadInputException(
                    subject + ": TetGen needs more than the " + (long) mostCells
                            + " cells that fit in memory; choose a larger size or fewer layers, or look for facets that nearly touch");
        }
        return cells(reply, frame);
    }

    private int marker(int facet) {
        return surface.facets().get(facet).patch() + 1;
    }

    private String regionSwitch() {
        return surface.regionPoints().isEmpty() ? "" : "A";
    }

    private Frame cube() {
        Bounds bounds = surface.bounds();
        if (!(bounds.minX() < bounds.maxX() && bounds.minY() < bounds.maxY() && bounds.duration() > 0)) {
            throw enclosesNothing();
        }
        return new Frame(bounds, bounds.length(), bounds.duration());
    }

    private void refuseWarpedFacets() {
        double[] points = cube().enter(surface.coordinates());
        for (FacetSurface.Facet facet : surface.facets()) {
            if (!Flatness.isFlat(
                    points,
                    facet.polygons().stream().flatMapToInt(Arrays::stream).toArray())) {
                throw new BadInputException(subject + ", line " + facet.line()
                        + ": the facet is curved; its corners must lie in one plane, so cut it into triangles");
            }
        }
    }

    private void refuseIntersections() {
        int[] facets = run("pd", cube(), facet -> facet + 1, 0).markers();
        if (facets.length > 0) {
            throw new BadInputException(subject + ": the surface intersects itself; see the facets of lines "
                    + Arrays.stream(facets)
                            .sorted()
                            .distinct()
                            .limit(MAX_LINES_NAMED)
                            .mapToObj(facet -> Integer.toString(
                                    surface.facets().get(facet - 1).line()))
                            .collect(Collectors.joining(", ")));
        }
    }

    /** Vertices that no facet uses are left out. The time limit grows by a millisecond a cell or facet. */
    private Reply run(String switches, Frame frame, IntUnaryOperator markers, double expectedCells) {
        List<FacetSurface.Facet> facets = surface.facets();
        int[] corners = facets.stream()
                .flatMap(facet -> facet.polygons().stream())
                .flatMapToInt(Arrays::stream)
                .toArray();
        double[] points = Points.select(surface.coordinates(), Ints.renumberUsed(corners, surface.vertexCount()));
        Ints numbers = new Ints();
        numbers.add(facets.size());
        int next = 0;
        for (int facet = 0; facet < facets.size(); facet++) {
            numbers.add(markers.applyAsInt(facet));
            numbers.add(facets.get(facet).holes().length / 3);
            numbers.add(facets.get(facet).polygons().size());
            for (int[] polygon : facets.get(facet).polygons()) {
                numbers.add(polygon.length);
                Arrays.stream(corners, next, next + polygon.length).forEach(numbers::add);
                next += polygon.length;
            }
        }
        double[] holes = DoubleStream.concat(
                        facets.stream().flatMapToDouble(facet -> Arrays.stream(facet.holes())),
                        Arrays.stream(surface.holes()))
                .toArray();
        double[] regions = surface.regionPoints().stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                .toArray();
        Request request = new Request(
                switches + "zQ", frame.enter(points), numbers.finish(), frame.enter(holes), frame.enter(regions));
        return ChildJvm.run(request, leastTime.plusMillis((long) expectedCells + facets.size()), subject);
    }

    private CellMesh cells(Reply reply, Frame frame) {
        if (reply.cells().length == 0) {
            throw enclosesNothing();
        }
        PointList points = new PointList();
        for (int point = 0; point < reply.points().length / 3; point++) {
            points.add(
                    frame.leave(reply.points(), point, 0),
                    frame.leave(reply.points(), point, 1),
                    frame.leave(reply.points(), point, 2));
        }
        Listing listing = new Listing(Listing.Origin.MESHER, subject, points, cell -> "TetGen's mesh");
        for (int first = 0; first < reply.cells().length; first += 4) {
            // TetGen numbers the parts without a point on from those with one.
            int region = reply.regions().length == 0 ? 0 : (int) reply.regions()[first / 4];
            int group = region > surface.regionPoints().size() ? 0 : region;
            listing.add(Shape.TETRAHEDRON, Arrays.copyOfRange(reply.cells(), first, first + 4), 4, group, 0);
        }

        for (int face = 0; face < reply.markers().length; face++) {
            int[] corners = Arrays.copyOfRange(reply.faces(), 3 * face, 3 * face + 3);
            listing.add(Shape.TRIANGLE, corners, 3, reply.markers()[face], 0);
        }
        listing.renameAll(2, 1, surface.patches());
        listing.renameAll(3, 1, RegionPoint.names(surface.regionPoints()));
        return listing.toMesh(note -> {});
    }

    private BadInputException enclosesNothing() {
        return new BadInputException(subject
                + ": its facets enclose no volume; the surface has a gap, or a hole's point lies in the domain");
    }
}
