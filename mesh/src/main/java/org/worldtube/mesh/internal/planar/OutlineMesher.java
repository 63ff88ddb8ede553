package org.worldtube.mesh.internal.planar;

import static org.worldtube.mesh.internal.planar.Triangulation.NONE;
import static org.worldtube.mesh.internal.planar.Triangulation.OUTSIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.Points;
import org.worldtube.mesh.internal.domain.RegionPoint;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;
import org.worldtube.mesh.internal.planar.Segments.Segment;

/**
 * Fills an outline with triangles. Its segments become edges, those inside it too. The work is done in the unit
 * square, so that neither the units nor the origin matter.
 */
public final class OutlineMesher {
    /** Refinement leaves about this many triangles in a square whose side is the longest edge allowed. */
    public static final double TRIANGLES_PER_SQUARE = 5;

    /** The greatest least angle, in degrees, at which refinement ends in practice. */
    public static final double BEST_ANGLE = 28;

    /** How many times the outline's tolerance an edge must be for refinement to mind its angles. */
    private static final double SHORTEST = 4;
    /** Lengths in the unit square are rounded to one part in so many, which hides the rounding of the file's units. */
    private static final double GRID = 0x1p34;

    private final Outline outline;
    private final String file;
    private final Bounds bounds;
    private final Segments tidy;
    private final List<Segment> segments;
    private final Triangulation mesh;

    private OutlineMesher(Outline outline, String file) {
        this.outline = outline;
        this.file = file;
        bounds = outline.bounds();
        if (!(bounds.length() > Double.MIN_NORMAL)) {
            throw enclosesNothing();
        }
        tidy = new Segments(outline);
        segments = tidy.list();
        PointList points = new PointList();
        for (int vertex = 0; vertex < outline.vertexCount(); vertex++) {
            points.add(scaled(outline.coordinates(), vertex, 0), scaled(outline.coordinates(), vertex, 1), 0);
        }
        mesh = new Triangulation(points);
        insertVertices(tidy.vertices());
        for (int segment = 0; segment < segments.size(); segment++) {
            int other = SegmentRecovery.recover(
                    mesh, segments.get(segment).from(), segments.get(segment).to(), segment);
            if (other != NONE) {
                throw crossing(segments.get(segment), segments.get(other));
            }
        }
        carve();
    }

    /**
     * The triangles between the outline's own vertices, however poor.
     *
     * @param notes takes a warning if some segments bound nothing
     * @throws BadInputException if segments cross, or enclose nothing
     */
    public static CellMesh triangulate(Outline outline, String file, Consumer<String> notes) {
        OutlineMesher mesher = new OutlineMesher(outline, file);
        mesher.warnOfStraySegments(notes);
        CellMesh coarse = mesher.cells(Map.of());
        RegionPoint.warnOfUnused(outline.regionPoints(), coarse, file, notes);
        return coarse;
    }

    /**
     * Triangles with no edge longer than {@code size}, and no angle under the least but near corners sharper than 60°.
     *
     * @param minAngle in degrees, and at most {@link #BEST_ANGLE}
     * @throws BadInputException if segments cross or enclose nothing, or more than {@code maxTriangles} are needed
     */
    public static CellMesh refine(Outline outline, String file, double size, double maxTriangles, double minAngle) {
        OutlineMesher mesher = new OutlineMesher(outline, file);
        double scale = mesher.bounds.length();
        DelaunayRefinement refinement = new DelaunayRefinement(
                mesher.mesh,
                mesher.segments,
                mesher.scaled(size),
                SHORTEST * mesher.tidy.tolerance() / scale,
                minAngle);
        boolean mayFit =
                size > 0 && TRIANGLES_PER_SQUARE * mesher.cells(Map.of()).measure() / (size * size) <= maxTriangles;
        if (!mayFit || !refinement.run(maxTriangles / 2)) {
            throw new BadInputException(file + ": at size " + size + " it needs more than the " + (long) maxTriangles
                    + " triangles that fit in memory; choose a larger size, or look for segments that nearly touch");
        }
        return mesher.cells(refinement.segmentOfVertex());
    }

    private double scaled(double[] coordinates, int point, int axis) {
        return scaled(coordinates[3 * point + axis] - (axis == 0 ? bounds.minX() : bounds.minY()));
    }

    private double scaled(double length) {
        return Math.rint(length / bounds.length() * GRID) / GRID;
    }

    /** Ever denser samples along the list keep both the walks and the flips few. */
    private void insertVertices(int[] vertices) {
        int edge = 0;
        for (int stride = Integer.highestOneBit(vertices.length); stride > 0; stride /= 2) {
            for (int index = stride - 1; index < vertices.length; index += 2 * stride) {
                int vertex = vertices[index];
                mesh.insert(vertex, mesh.locate(edge, mesh.x(vertex), mesh.y(vertex)));
                edge = mesh.leaving(vertex);
            }
        }
    }

    /** An edge of the triangle at a point in the file's units, or NONE beyond the unit square. It works only before carving. */
    private int edgeAt(double fileX, double fileY) {
        double x = scaled(fileX - bounds.minX());
        double y = scaled(fileY - bounds.minY());
        return x >= 0 && x <= 1 && y >= 0 && y <= 1 ? mesh.locate(0, x, y) : NONE;
    }

    /**
     * Labels as outside all that can be reached, without crossing a segment, from far away or from a hole's point. The
     * other parts get the number, from 1, of their last region point.
     */
    private void carve() {
        int[] seeds = outline.regionPoints().stream()
                .mapToInt(point -> edgeAt(point.x(), point.y()))
                .toArray();
        mesh.floodFill(mesh.leaving(outline.vertexCount()), OUTSIDE);
        for (int hole = 0; hole < outline.holes().length / 3; hole++) {
            mesh.floodFill(edgeAt(outline.holes()[3 * hole], outline.holes()[3 * hole + 1]), OUTSIDE);
        }
        for (int seed = seeds.length - 1; seed >= 0; seed--) {
            mesh.floodFill(seeds[seed], seed + 1);
        }
        if (IntStream.range(0, mesh.edgeCount()).allMatch(edge -> mesh.label(edge) == OUTSIDE)) {
            throw enclosesNothing();
        }
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (mesh.twin(edge) != NONE && mesh.label(mesh.twin(edge)) == OUTSIDE) {
                mesh.detach(edge);
            }
        }
    }

    private void warnOfStraySegments(Consumer<String> notes) {
        List<Integer> stray = new ArrayList<>();
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (mesh.label(edge) == OUTSIDE && mesh.segment(edge) != NONE && mesh.twin(edge) == NONE) {
                stray.add(segments.get(mesh.segment(edge)).source());
            }
        }
        stray.stream()
                .min(Integer::compare)
                .ifPresent(first -> notes.accept(file + ", " + outline.places().apply(first)
                        + ": this segment has the domain on neither side; has the outline a gap?"));
    }

    private CellMesh cells(Map<Integer, Segment> segmentOfVertex) {
        PointList points = new PointList();
        for (int vertex = 0; vertex < mesh.points().size(); vertex++) {
            Coordinate point = unscaled(vertex, segmentOfVertex);
            points.add(point.x, point.y, 0);
        }
        Listing listing = new Listing(Listing.Origin.MESHER, file, points, triangle -> "its mesh");
        listing.renameAll(1, 1, segments.stream().map(Segment::names).toList());
        listing.renameAll(2, 1, RegionPoint.names(outline.regionPoints()));
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (mesh.label(edge) != OUTSIDE) {
                int[] corners = {mesh.from(edge), mesh.to(edge), mesh.apex(edge)};
                if (edge % 3 == 0) {
                    listing.add(Shape.TRIANGLE, corners, 3, mesh.label(edge), 0);
                }
                if (mesh.twin(edge) == NONE) {
                    listing.add(Shape.LINE, corners, 2, mesh.segment(edge) + 1, 0);
                }
            }
        }
        return listing.toMesh(note -> {});
    }

    /** The outline's own vertices, and walls along an axis, keep their coordinates exactly. */
    private Coordinate unscaled(int vertex, Map<Integer, Segment> segmentOfVertex) {
        if (vertex < outline.vertexCount()) {
            return tidy.line(vertex, vertex).p0;
        }
        Coordinate point = new Coordinate(
                bounds.minX() + bounds.length() * mesh.x(vertex), bounds.minY() + bounds.length() * mesh.y(vertex));
        Segment segment = segmentOfVertex.get(vertex);
        return segment == null ? point : tidy.line(segment.from(), segment.to()).project(point);
    }

    private BadInputException enclosesNothing() {
        return new BadInputException(
                file + ": its segments enclose no area; the outline has a gap, or a hole's point lies in the domain");
    }

    private BadInputException crossing(Segment segment, Segment other) {
        LineSegment line = tidy.line(segment.from(), segment.to());
        Coordinate point = line.closestPoints(tidy.line(other.from(), other.to()))[0];
        return new BadInputException(file + ", " + outline.places().apply(segment.source())
                + ": the outline crosses itself: this segment meets "
                + (segment.equals(other)
                        ? "a vertex"
                        : "that of " + outline.places().apply(other.source()))
                + " at " + Points.describe(2, new double[] {point.x, point.y}, 0));
    }
}
