package org.worldtube.mesh;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.worldtube.mesh.internal.Internal;

/** The point on the edges of a mesh's cells, seen from above, that is nearest to another. */
@Internal
public record NearestPoint(double x, double y, double distance) {
    public static NearestPoint of(Mesh mesh, double x, double y) {
        Coordinate point = new Coordinate(x, y);
        Coordinate nearest = corner(mesh, 0, 0);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int from = 1; from < 4; from++) {
                for (int to = 0; to < from; to++) {
                    Coordinate foot =
                            new LineSegment(corner(mesh, cell, from), corner(mesh, cell, to)).closestPoint(point);
                    nearest = point.distance(foot) < point.distance(nearest) ? foot : nearest;
                }
            }
        }
        return new NearestPoint(nearest.x, nearest.y, point.distance(nearest));
    }

    private static Coordinate corner(Mesh mesh, int cell, int corner) {
        int vertex = mesh.vertex(cell, corner);
        return new Coordinate(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
    }
}
