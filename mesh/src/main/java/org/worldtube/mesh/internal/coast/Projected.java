package org.worldtube.mesh.internal.coast;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.RegionPoint;

/** Triangles or an outline in degrees, with their vertices moved to a plane. Straight edges stay so. */
public record Projected(LocalPlane plane, DomainGeometry geometry) {
    /** In the plane around their middle. */
    public static Projected of(String name, DomainGeometry degrees) {
        if (degrees.dimension() == 3) {
            throw new BadInputException(name + ": only a 2D file can be in degrees");
        }
        double[] places = degrees.coordinates();
        LocalPlane plane = LocalPlane.of(
                name,
                true,
                null,
                IntStream.range(0, degrees.vertexCount())
                        .mapToObj(vertex -> new Coordinate(places[3 * vertex], places[3 * vertex + 1]))
                        .toList());
        return new Projected(
                plane, degrees instanceof Outline outline ? moved(outline, plane) : moved((CellMesh) degrees, plane));
    }

    private static Outline moved(Outline outline, LocalPlane plane) {
        List<RegionPoint> regionPoints = outline.regionPoints().stream()
                .map(point -> {
                    Coordinate place = plane.place(new Coordinate(point.x(), point.y()));
                    return new RegionPoint(place.x, place.y, 0, point.name());
                })
                .toList();
        return new Outline(
                moved(outline.coordinates(), 3, plane),
                outline.segments(),
                outline.segmentPatches(),
                outline.patches(),
                moved(outline.holes(), 3, plane),
                regionPoints,
                outline.places());
    }

    private static CellMesh moved(CellMesh mesh, LocalPlane plane) {
        CellMesh moved = new CellMesh(
                2,
                moved(mesh.coordinates(), 3, plane),
                mesh.cells(),
                mesh.faceTags(),
                mesh.patches(),
                mesh.cellRegions(),
                mesh.regions(),
                mesh.groups(),
                mesh.fields(),
                movedCurves(mesh.curved(), plane));
        for (int cell = 0; cell < moved.cellCount(); cell++) {
            if (!(moved.measure(cell) > 0)) {
                throw new BadInputException(plane.name() + ": the projection turns over the thin triangle at "
                        + LocalPlane.describe(new Coordinate(mesh.centre(cell, 0), mesh.centre(cell, 1))));
            }
        }
        return moved;
    }

    private static double[] movedCurves(double[] triangles, LocalPlane plane) {
        double[] moved = moved(triangles, 4, plane);
        for (int at = 0; at < moved.length; at += 4) {
            int first = at - at % CurvedTriangles.SIZE;
            int from = first + (at + 4) % CurvedTriangles.SIZE;
            int to = first + (at + 8) % CurvedTriangles.SIZE;
            if (triangles[at + 2] != 0 || triangles[at + 3] != 0) {
                Coordinate node = plane.place(new Coordinate(
                        (triangles[from] + triangles[to]) / 2 + triangles[at + 2],
                        (triangles[from + 1] + triangles[to + 1]) / 2 + triangles[at + 3]));
                moved[at + 2] = node.x - (moved[from] + moved[to]) / 2;
                moved[at + 3] = node.y - (moved[from + 1] + moved[to + 1]) / 2;
            }
        }
        return moved;
    }

    /** Of each so many numbers, the first two are a point, and the others become 0. */
    private static double[] moved(double[] coordinates, int stride, LocalPlane plane) {
        double[] moved = new double[coordinates.length];
        for (int at = 0; at < moved.length; at += stride) {
            Coordinate place = plane.place(new Coordinate(coordinates[at], coordinates[at + 1]));
            moved[at] = place.x;
            moved[at + 1] = place.y;
        }
        return moved;
    }
}
