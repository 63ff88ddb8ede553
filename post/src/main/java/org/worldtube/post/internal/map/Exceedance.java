package org.worldtube.post.internal.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.worldtube.mesh.Georeference;

/**
 * One connected area in which the maximum exceeds a threshold.
 *
 * @param area in the units of the mesh
 * @param parts valid, in the coordinates that users give, with anticlockwise shells and clockwise holes. There is one,
 *     unless the antimeridian cuts the area
 */
public record Exceedance(double area, List<Polygon> parts) {
    /** Of maps that {@link ThresholdCut} has cut at this threshold. The largest comes first. */
    public static List<Exceedance> of(ExposureMap field, double threshold, Georeference georeference) {
        GeometryFactory factory = new GeometryFactory();
        Polygonizer polygonizer = new Polygonizer(true);
        for (LineSegment segment : outline(field, threshold)) {
            polygonizer.add(segment.toGeometry(factory));
        }
        // Polygonizer's order follows identity hashes, so nothing may read its result before that is normalised.
        Geometry found = polygonizer.getGeometry().norm();
        return polygons(found.isValid() ? found : GeometryFixer.fix(found)).stream()
                .map(polygon -> new Exceedance(
                        polygon.getArea(),
                        polygons(georeference
                                .projection()
                                .map(projection -> GeographicPolygon.of(polygon, projection))
                                .orElse(polygon))))
                .sorted(Comparator.comparingDouble(Exceedance::area).reversed())
                .toList();
    }

    /** The sides of the exceeding triangles. Those that two of them share cancel. */
    private static Set<LineSegment> outline(ExposureMap field, double threshold) {
        Set<LineSegment> outline = new LinkedHashSet<>();
        for (int first = 0; first < field.corners().length; first += 3) {
            int[] nodes = Arrays.copyOfRange(field.corners(), first, first + 3);
            if (Arrays.stream(nodes)
                    .anyMatch(node -> field.exposures().get(node).max() > threshold)) {
                for (int side = 0; side < 3; side++) {
                    Coordinate from = place(field, nodes[side]);
                    Coordinate to = place(field, nodes[(side + 1) % 3]);
                    if (!outline.remove(new LineSegment(to, from))) {
                        outline.add(new LineSegment(from, to));
                    }
                }
            }
        }
        return outline;
    }

    private static Coordinate place(ExposureMap field, int node) {
        return new Coordinate(field.xs()[node], field.ys()[node]);
    }

    /** In JTS's normal form, but for their orientation, which is the opposite. */
    static List<Polygon> polygons(Geometry geometry) {
        Geometry turned = geometry.norm().reverse();
        return IntStream.range(0, turned.getNumGeometries())
                .mapToObj(turned::getGeometryN)
                .filter(part -> part instanceof Polygon && !part.isEmpty())
                .map(Polygon.class::cast)
                .toList();
    }
}
