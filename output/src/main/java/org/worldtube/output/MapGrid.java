package org.worldtube.output;

import java.util.Optional;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Maps.Quantity;
import org.worldtube.post.internal.map.ExposureMap;
import org.worldtube.post.internal.map.PixelGrid;

/** The maps on equal pixels, as maps.nc has them. They cover the domain, or only a plume that is too narrow for that. */
public final class MapGrid {
    private final ExposureMap field;
    private final PixelGrid pixels;

    MapGrid(ExposureMap field, PixelGrid pixels) {
        this.field = field;
        this.pixels = pixels;
    }

    /** The coordinates in which a domain is mapped: those that users give, but the plane's around a pole. */
    public static Georeference coordinates(Georeference earth, Bounds domain) {
        double[] pole = earth.projection()
                .map(projection -> projection.toMetres(0, Math.copySign(90, projection.centreLatitude())))
                .orElse(new double[2]);
        boolean around = pole[0] >= domain.minX()
                && pole[0] <= domain.maxX()
                && pole[1] >= domain.minY()
                && pole[1] <= domain.maxY();
        return around ? new Georeference(earth.start(), Optional.empty()) : earth;
    }

    /** The first coordinate of each column's centres, ascending. */
    public double[] columns() {
        return pixels.x().centres();
    }

    /** The second coordinate of each row's centres, ascending. */
    public double[] rows() {
        return pixels.y().centres();
    }

    /** Row by row. They are NaN outside the domain, and so is the arrival where the threshold is not exceeded. */
    public double[] values(Quantity quantity) {
        return pixels.sample(field, Maps.values(field, quantity));
    }
}
