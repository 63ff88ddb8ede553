package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.List;
import org.worldtube.mesh.io.Waters;

/** The files that give a domain by its water: GeoJSON, and NetCDF grids and meshes. */
public final class Coasts {
    private Coasts() {}

    /** Whether a file is one of them. */
    public static boolean isCoast(Path file) {
        return Waters.isGeoJson(file);
    }

    /** Whether it is to be taken in longitude and latitude, unless the case says otherwise. */
    public static boolean hasDegrees(Path file) {
        return true;
    }

    static List<String> describe(Path netcdf) {
        return List.of();
    }

    /** Only GeoJSON has features to pick from. */
    public static Waters read(Path file, List<String> features, Waters.View view) {
        return Waters.ofPolygons(file, features, view);
    }
}
