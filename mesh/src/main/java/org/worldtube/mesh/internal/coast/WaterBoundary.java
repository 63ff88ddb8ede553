package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.worldtube.mesh.BadInputException;

/** The edges around a model's wet cells, in any order and in the file's coordinates, each with the water on its left. */
final class WaterBoundary {
    private final List<LineSegment> coast = new ArrayList<>();
    private final List<LineSegment> sea = new ArrayList<>();

    void add(Coordinate from, Coordinate to, boolean isSea) {
        if (!from.equals2D(to)) {
            (isSea ? sea : coast).add(new LineSegment(from, to));
        }
    }

    /** What the edges enclose, within the nodes' box if they have one. */
    Water water(ModelNodes nodes) {
        String name = nodes.name();
        List<LineSegment> edges = new ArrayList<>(sea);
        edges.addAll(coast);
        LocalPlane plane = LocalPlane.of(
                name,
                nodes.inDegrees(),
                nodes.box(),
                edges.stream().map(edge -> edge.p0).toList());
        edges.replaceAll(edge -> new LineSegment(plane.place(edge.p0), plane.place(edge.p1)));
        Set<LineSegment> directed = new HashSet<>(edges);
        Polygonizer faces = new Polygonizer();
        edges.forEach(edge -> faces.add(edge.toGeometry(LocalPlane.SHAPES)));
        List<Polygon> parts = new ArrayList<>();
        // Polygonizer orders faces, holes and vertices by identity hash. In normal form an outer ring runs clockwise.
        for (Polygon face : Water.polygons(faces.getGeometry().norm())) {
            Coordinate[] ring = face.getExteriorRing().getCoordinates();
            if (directed.contains(new LineSegment(ring[1], ring[0]))) {
                parts.add(face);
            }
        }

        double length = edges.stream().mapToDouble(LineSegment::getLength).sum();
        if (Math.abs(Water.shape(parts).getLength() - length) > 1e-9 * length || !Validity.holds(parts, name)) {
            throw new BadInputException(name + ": its cells overlap or are folded, so that they have no one outline");
        }
        return new Water(plane, parts, List.copyOf(edges.subList(0, sea.size()))).within(nodes.box());
    }
}
