package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.ArrayList;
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
    public static boolean hasDegrees(List<Path> files) {
        if (Waters.isGeoJson(files.get(0))) {
            return true;
        }
        try (NetcdfFile netcdf = NetcdfFile.open(files)) {
            return netcdf.hasLonLat();
        }
    }

    static List<String> describe(Path file) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            return netcdf.describe();
        }
    }

    /** Only GeoJSON has features to pick from. */
    public static Waters read(List<Path> files, List<String> features, Waters.View view) {
        Path file = files.get(0);
        if (Waters.isGeoJson(file)) {
            return Waters.ofPolygons(file, features, view);
        }
        try (NetcdfFile netcdf = NetcdfFile.open(files)) {
            List<String> notes = new ArrayList<>();
            Footprint footprint = netcdf.footprint(view.inDegrees(), view.box(), note -> notes.add(file + ": " + note));
            if (footprint instanceof Footprint.Grid grid) {
                return Waters.ofGrid(file.toString(), grid.x(), grid.y(), grid.columns(), grid.wet(), view);
            }
            Footprint.Triangles mesh = (Footprint.Triangles) footprint;
            return Waters.ofTriangles(file.toString(), mesh.x(), mesh.y(), mesh.corners(), mesh.openEdges(), view)
                    .noting(notes);
        }
    }
}
