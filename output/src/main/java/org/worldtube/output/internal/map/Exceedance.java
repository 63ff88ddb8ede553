package org.worldtube.output.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.worldtube.mesh.Georeference;

/**
 * One connected area in which a map exceeds a threshold, as a valid polygon.
 *
 * @param area in the units of the mesh
 * @param rings closed, in the coordinates that users give: the outer one anticlockwise, then the holes clockwise
 */
public record Exceedance(double area, List<List<double[]>> rings) {
    /** A contour keeps this share of an edge away from its ends, so that no two branches touch. */
    private static final double CLEARANCE = 1e-4;

    /** The largest comes first. */
    public static List<Exceedance> of(Chart chart, double[] map, double threshold, Georeference georeference) {
        GeometryFactory factory = new GeometryFactory();
        Polygonizer polygonizer = new Polygonizer(true);
        for (LineSegment segment : outline(chart.in(georeference), map, threshold)) {
            polygonizer.add(segment.toGeometry(factory));
        }
        Geometry found = polygonizer.getGeometry();
        Geometry valid = found.isValid() ? found : GeometryFixer.fix(found);
        List<Exceedance> areas = new ArrayList<>();
        for (int part = 0; part < valid.getNumGeometries(); part++) {
            if (valid.getGeometryN(part) instanceof Polygon polygon && !polygon.isEmpty()) {
                List<List<double[]>> rings = new ArrayList<>(List.of(points(polygon.getExteriorRing(), true)));
                for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                    rings.add(points(polygon.getInteriorRingN(hole), false));
                }
                areas.add(new Exceedance(
                        rings.stream()
                                .mapToDouble(ring -> signedArea(ring, georeference))
                                .sum(),
                        rings));
            }
        }
        areas.sort(Comparator.comparingDouble(Exceedance::area).reversed());
        return areas;
    }

    /** The sides of each triangle's exceeding part. Those that two parts share cancel. */
    private static Set<LineSegment> outline(Chart chart, double[] map, double threshold) {
        Set<LineSegment> outline = new LinkedHashSet<>();
        List<Coordinate> part = new ArrayList<>();
        for (int first = 0; first < chart.corners().length; first += 3) {
            part.clear();
            for (int edge = 0; edge < 3; edge++) {
                int from = chart.corners()[first + edge];
                int to = chart.corners()[first + (edge + 1) % 3];
                if (map[from] > threshold) {
                    part.add(new Coordinate(chart.xs()[from], chart.ys()[from]));
                }
                if (map[from] > threshold != map[to] > threshold) {
                    part.add(crossing(chart, map, threshold, Math.min(from, to), Math.max(from, to)));
                }
            }
            for (int side = 0; side < part.size(); side++) {
                Coordinate from = part.get(side);
                Coordinate to = part.get((side + 1) % part.size());
                if (!outline.remove(new LineSegment(to, from))) {
                    outline.add(new LineSegment(from, to));
                }
            }
        }
        return outline;
    }

    private static Coordinate crossing(Chart chart, double[] map, double threshold, int from, int to) {
        double share = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, (threshold - map[from]) / (map[to] - map[from])));
        return new Coordinate(
                chart.xs()[from] + share * (chart.xs()[to] - chart.xs()[from]),
                chart.ys()[from] + share * (chart.ys()[to] - chart.ys()[from]));
    }

    private static List<double[]> points(LinearRing ring, boolean anticlockwise) {
        LinearRing turned = Orientation.isCCW(ring.getCoordinates()) == anticlockwise ? ring : ring.reverse();
        return Arrays.stream(turned.getCoordinates())
                .map(point -> new double[] {point.x, point.y})
                .toList();
    }

    /** Negative for a hole. */
    private static double signedArea(List<double[]> ring, Georeference georeference) {
        return -Area.ofRingSigned(ring.stream()
                .map(point -> georeference.toPlane(point[0], point[1]))
                .map(point -> new Coordinate(point[0], point[1]))
                .toArray(Coordinate[]::new));
    }
}
