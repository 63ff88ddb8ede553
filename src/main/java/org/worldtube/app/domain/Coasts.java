package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.List;
import org.worldtube.data.Footprint;
import org.worldtube.data.NetcdfFile;
import org.worldtube.mesh.io.Waters;

/** The files that give a domain by its water: GeoJSON, and NetCDF grids and meshes. */
public final class Coasts {
    private Coasts() {}

    /** Whether a file is one of them. */
    public static boolean isCoast(Path file) {
        return Waters.isGeoJson(file) || NetcdfFile.isNetcdf(file);
    }

    /** Whether it is to be taken in longitude and latitude, unless the case says otherwise. */
    public static boolean hasDegrees(Path file) {
        if (Waters.isGeoJson(file)) {
            return true;
        }
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            return netcdf.hasLonLat();
        }
    }

    static List<String> describe(Path file) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            return netcdf.describe();
        }
    }

    /** Only GeoJSON has features to pick from. */
    public static Waters read(Path file, List<String> features, Waters.View view) {
        if (Waters.isGeoJson(file)) {
            return Waters.ofPolygons(file, features, view);
        }
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            Footprint footprint = netcdf.footprint(view.inDegrees(), view.box());
            if (footprint instanceof Footprint.Grid grid) {
                return Waters.ofGrid(file.toString(), grid.x(), grid.y(), grid.columns(), grid.wet(), view);
            }
            Footprint.Triangles mesh = (Footprint.Triangles) footprint;
            return Waters.ofTriangles(file.toString(), mesh.x(), mesh.y(), mesh.corners(), mesh.openEdges(), view);
        }
    }
}
