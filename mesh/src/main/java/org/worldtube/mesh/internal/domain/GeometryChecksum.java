package org.worldtube.mesh.internal.domain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.worldtube.support.internal.Digest;

/** Tells domains apart by their content, however their files spell it. */
public final class GeometryChecksum {
    private GeometryChecksum() {}

    /** The fields come in a fixed order. */
    public static String of(DomainGeometry geometry, Map<String, MeshData> fields) {
        Digest digest =
                new Digest().add(geometry.coordinates()).add(geometry.patches().toString());
        if (geometry instanceof CellMesh mesh) {
            digest.add(mesh.cells())
                    .add(mesh.faceTags())
                    .add(mesh.cellRegions())
                    .add(mesh.regions().toString());
        } else if (geometry instanceof Outline outline) {
            digest.add(outline.segments()).add(outline.segmentPatches()).add(outline.holes());
            add(outline.regionPoints(), digest);
        } else if (geometry instanceof FacetSurface surface) {
            for (FacetSurface.Facet facet : surface.facets()) {
                facet.polygons().forEach(digest::add);
                digest.add(facet.holes()).add(facet.patch());
            }
            add(surface.regionPoints(), digest.add(surface.holes()));
        }
        fields.forEach((name, data) -> {
            digest.add(name).add(data.entries()).add(data.series().times());
            Arrays.stream(data.series().values()).forEach(digest::add);
        });
        return digest.finish();
    }

    private static void add(List<RegionPoint> points, Digest digest) {
        points.forEach(point -> digest.add(point.x(), point.y(), point.z()).add(point.name()));
    }
}
