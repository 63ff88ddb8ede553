package org.worldtube.mesh.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.internal.coast.LocalPlane;
import org.worldtube.mesh.internal.coast.ModelMesh;
import org.worldtube.mesh.internal.coast.ModelNodes;
import org.worldtube.mesh.internal.coast.PolygonWater;
import org.worldtube.mesh.internal.coast.Shore;
import org.worldtube.mesh.internal.coast.SimplificationError;
import org.worldtube.mesh.internal.coast.Simplifier;
import org.worldtube.mesh.internal.coast.Water;
import org.worldtube.mesh.internal.coast.WetCells;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.format.GeoJsonFile;

/**
 * A sea, a bay or a lake with its islands, in all the detail of its source, and in metres if that is in degrees. Its
 * walls are {@code coast}, {@code islands}, and {@code sea} where a box or the end of a grid cuts through water. Whatever
 * is wrong with the source is a {@link BadInputException}.
 */
public final class Waters {
    /** Points this close to a line, as a fraction of the length, lie on it. */
    private static final double ROUNDING = 1e-9;

    /** The most vertices that an {@link #outline} may keep. Each brings some hundred unknowns to every level. */
    public static final int MOST_VERTICES = 200_000;

    /**
     * How a source's coordinates are taken.
     *
     * @param inDegrees whether they are longitude and latitude
     * @param box the part to keep, in those coordinates; null for all
     */
    public record View(boolean inDegrees, @Nullable Bounds box) {
        /** All of a source in degrees. */
        public static final View WHOLE = new View(true, null);
    }

    /**
     * How far a shore may be simplified. It never comes to cross itself, and no strait closes.
     *
     * @param tolerance how far it may move at x and y; an island or a separate water goes if it is under twice as wide
     * @param fine the tolerance is at most this where the clouds go, which the note tells apart; 0 if that is not known
     * @param farthest a bound on the tolerance, which yields first where there are too many vertices
     * @param mostVertices the tolerance yields to this, as far as the islands and the points allow
     * @param points the x and y of places that stay on their side of the shore
     */
    public record Detail(
            DoubleBinaryOperator tolerance,
            double fine,
            double farthest,
            int mostVertices,
            List<double[]> points,
            boolean dropsIslands) {
        /** One tolerance everywhere; 0 keeps the shape. */
        public static Detail within(double tolerance, List<double[]> points) {
            return new Detail((x, y) -> tolerance, 0, tolerance, Integer.MAX_VALUE, points, true);
        }
    }

    private final Water water;
    private final Geometry shape;
    private final IndexedPointInAreaLocator locator;
    private final List<String> notes;
    private final boolean fromTriangles;

    private Waters(Water water, List<String> notes, boolean fromTriangles) {
        this.fromTriangles = fromTriangles;
        this.water = water;
        this.notes = List.copyOf(notes);
        shape = water.shape();
        locator = new IndexedPointInAreaLocator(shape);
    }

    /** Whether a file's name is that of GeoJSON. */
    public static boolean isGeoJson(Path file) {
        return GeoJsonFile.isOne(file);
    }

    /** The names of a GeoJSON file's features that have an area. Any that are {@code known} tell its code page. */
    public static List<String> featureNames(Path file, List<String> known, Consumer<String> notes) {
        GeoJsonFile content = GeoJsonFile.read(file, false, known);
        content.notes().forEach(notes);
        return content.names();
    }

    /** The polygons of the features with these names. {@code *} picks all; so does no name, if they share theirs. */
    public static Waters ofPolygons(Path geoJson, List<String> features, View view) {
        return read(geoJson, features, view, false);
    }

    /** What those polygons leave free of the view's box. No name picks all. */
    public static Waters aroundPolygons(Path geoJson, List<String> features, View view) {
        return read(geoJson, features.isEmpty() ? List.of("*") : features, view, true);
    }

    /** The cells around the wet nodes of a grid, whose nodes are listed row by row. */
    public static Waters ofGrid(String name, double[] x, double[] y, int columns, boolean[] wet, View view) {
        return new Waters(
                WetCells.of(new ModelNodes(name, x, y, view.inDegrees(), view.box()), columns, wet), List.of(), false);
    }

    /** Triangles of three nodes each, counter-clockwise; {@code openEdges} has two for each edge that is sea. */
    public static Waters ofTriangles(String name, double[] x, double[] y, int[] corners, int[] openEdges, View view) {
        return new Waters(
                ModelMesh.of(new ModelNodes(name, x, y, view.inDegrees(), view.box()), corners, openEdges),
                List.of(),
                true);
    }

    /** All of a box in degrees. */
    public static Waters ofBox(Bounds degrees) {
        return new Waters(
                Water.ofBox(LocalPlane.of(LocalPlane.BOX, true, degrees, List.of()), degrees), List.of(), false);
    }

    /** The same with more notes for its {@link #outline}. */
    public Waters noting(List<String> more) {
        return new Waters(water, Stream.concat(notes.stream(), more.stream()).toList(), fromTriangles);
    }

    /** Whether it is a model's mesh, whose maker has chosen the islands that matter. */
    public boolean isFromTriangles() {
        return fromTriangles;
    }

    /** Empty if the source's coordinates are kept. */
    public Optional<MapProjection> projection() {
        return water.plane().projection();
    }

    /** The box around it, at t = 0. */
    public Bounds bounds() {
        Envelope box = shape.getEnvelopeInternal();
        return new Bounds(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), 0, 0);
    }

    /** Without the islands. */
    public double area() {
        return shape.getArea();
    }

    /** The holes in it. */
    public int islandCount() {
        return water.parts().stream().mapToInt(Polygon::getNumInteriorRing).sum();
    }

    /** The x and y of the shore's vertices. */
    public List<double[]> vertices() {
        return Arrays.stream(shape.getCoordinates())
                .map(point -> new double[] {point.x, point.y})
                .toList();
    }

    /** Of the shore in all its detail. It does not change with the rest of the source. */
    public String checksum() {
        return water.checksum();
    }

    /** Whether a point is in the water or on its edge. */
    public boolean contains(double x, double y) {
        return locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
    }

    /** Its outline, with a note of what that has lost. */
    public Domain outline(Detail detail) {
        double least = ROUNDING * bounds().length();
        Shore shore = new Shore(water);
        Simplifier simplifier = new Simplifier(
                shore,
                (x, y) -> Math.max(least, detail.tolerance().applyAsDouble(x, y)),
                detail.points(),
                detail.dropsIslands());
        simplifier.keepWithin(Math.max(least, detail.farthest()));
        simplifier.reduceTo(detail.mostVertices());
        String name = water.plane().name();
        if (shore.vertexCount() > MOST_VERTICES) {
            throw new BadInputException(
                    name + ": " + shore.vertexCount() + " vertices of its shore are left, but the limit is "
                            + MOST_VERTICES + "; choose a larger domain.detail");
        }
        List<String> all = new ArrayList<>(notes);
        SimplificationError loss = simplifier.loss(detail.fine());
        if (loss.exceeds(least)) {
            all.add(name + ": " + loss.describe(projection().isPresent() ? " m" : ""));
        }
        Domain outline = new Domain(new DomainFile(name, shore.outline(), List.of(), all, List.of()), projection());
        if (Math.abs(outline.cells().measure() - shore.area()) > Math.sqrt(ROUNDING) * shore.area()) {
            throw new BadInputException(name + ": parts of the water touch each other all around a piece of land");
        }
        return outline;
    }

    private static Waters read(Path file, List<String> features, View view, boolean areLand) {
        GeoJsonFile content = GeoJsonFile.read(file, view.inDegrees(), features);
        List<String> notes = new ArrayList<>(content.notes());
        Water water = new PolygonWater(file.toString(), view.inDegrees(), view.box())
                .water(content.pick(features), areLand, notes::add);
        return new Waters(water, notes, false);
    }
}
