package org.worldtube.output;

import com.google.gson.FormattingStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.worldtube.mesh.MapProjection;
import org.worldtube.output.Maps.Quantity;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.netcdf.ClassicNetcdf;
import org.worldtube.output.internal.vtk.VtuFile;
import org.worldtube.post.internal.map.Exceedance;
import org.worldtube.post.internal.map.ExposureMap;

/** The maps as VTU, as NetCDF by the CF conventions, and as GeoJSON. */
final class MapFiles {
    /** xarray would turn a variable with one of these units into a time span, which cannot be compared with a t. */
    private static final Map<String, String> SYMBOLS = Map.of(
            "nanoseconds",
            "ns",
            "microseconds",
            "us",
            "milliseconds",
            "ms",
            "seconds",
            "s",
            "minutes",
            "min",
            "hours",
            "h",
            "days",
            "d");

    private static final String WGS_84 =
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";

    private final Maps maps;
    private final Questions questions;
    private final Legend legend;
    private final Optional<MapProjection> projection;
    /** Whether the grid is in longitude and latitude. */
    private final boolean inDegrees;

    MapFiles(Maps maps, Questions questions, Legend legend) {
        this.maps = maps;
        this.questions = questions;
        this.legend = legend;
        projection = legend.georeference().projection();
        inDegrees = MapGrid.coordinates(legend.georeference(), maps.domain())
                .projection()
                .isPresent();
    }

    /** In the coordinates of the frames. */
    VtuFile vtu() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        maps.quantities().forEach(quantity -> arrays.put(quantity.key(), Maps.values(maps.cut(), quantity)));
        if (projection.isPresent()) {
            ExposureMap degrees = maps.cut().in(legend.georeference());
            arrays.put("lon", degrees.xs());
            arrays.put("lat", degrees.ys());
        }
        return new VtuFile(maps.cut().view(Maps.values(maps.cut(), Quantity.MAX)), arrays);
    }

    ClassicNetcdf netcdf() {
        Map<String, Object> globals = new LinkedHashMap<>();
        globals.put("source", OwnFile.MARK);
        globals.put("Conventions", "CF-1.8");
        legend.georeference().date(0).ifPresent(date -> globals.put("start", date));
        questions.threshold().ifPresent(threshold -> globals.put("threshold", threshold));
        ClassicNetcdf file = new ClassicNetcdf(globals);
        MapGrid grid = maps.grid(legend.georeference());
        List<String> shape = inDegrees ? List.of("lat", "lon") : List.of("y", "x");
        addAxis(file, shape.get(0), grid.rows());
        addAxis(file, shape.get(1), grid.columns());
        projection.ifPresent(plane -> file.addContainer("crs", gridMapping(plane)));
        for (Quantity quantity : maps.quantities()) {
            file.addVariable(quantity.key(), shape, attributes(quantity), () -> grid.values(quantity));
        }
        return file;
    }

    /** One feature for each connected area. */
    String exceedance(double threshold) {
        List<Json> features = new ArrayList<>();
        for (Exceedance area : Exceedance.of(maps.cut(), threshold, legend.georeference())) {
            Json properties = new Json().put("threshold", threshold);
            if (!legend.concentration().isEmpty()) {
                properties.put("unit", legend.concentration());
            }
            properties.put("area", area.area());
            features.add(new Json()
                    .put("type", "Feature")
                    .put("properties", properties)
                    .put("geometry", geometry(area.parts())));
        }
        Json collection = Json.marked().put("type", "FeatureCollection").put("features", features);
        return collection.text(FormattingStyle.COMPACT) + "\n";
    }

    private static Json geometry(List<Polygon> parts) {
        List<?> polygons = parts.stream().map(MapFiles::rings).toList();
        return parts.size() == 1
                ? new Json().put("type", "Polygon").put("coordinates", polygons.get(0))
                : new Json().put("type", "MultiPolygon").put("coordinates", polygons);
    }

    private static List<List<double[]>> rings(Polygon polygon) {
        return IntStream.range(-1, polygon.getNumInteriorRing())
                .mapToObj(hole -> hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole))
                .map(ring -> Stream.of(ring.getCoordinates())
                        .map(point -> new double[] {point.x, point.y})
                        .toList())
                .toList();
    }

    private Map<String, Object> gridMapping(MapProjection plane) {
        Map<String, Object> attributes = new TreeMap<>();
        attributes.put("grid_mapping_name", inDegrees ? "latitude_longitude" : "stereographic");
        attributes.put("crs_wkt", inDegrees ? WGS_84 : plane.wkt());
        attributes.put("semi_major_axis", 6_378_137.0);
        attributes.put("inverse_flattening", 298.257223563);
        if (!inDegrees) {
            attributes.put("longitude_of_projection_origin", plane.centreLongitude());
            attributes.put("latitude_of_projection_origin", plane.centreLatitude());
            attributes.put("scale_factor_at_projection_origin", 1.0);
        }
        return attributes;
    }

    private void addAxis(ClassicNetcdf file, String name, double[] centres) {
        boolean first = name.equals("x") || name.equals("lon");
        Map<String, Object> attributes = new LinkedHashMap<>();
        if (inDegrees) {
            // Only here, since GDAL takes any axis X for a longitude, unless its unit is the metre.
            attributes.put("axis", first ? "X" : "Y");
            attributes.put("standard_name", first ? "longitude" : "latitude");
            attributes.put("units", first ? "degrees_east" : "degrees_north");
        } else {
            attributes.put("standard_name", "projection_" + name + "_coordinate");
            putUnit(projection.isPresent() ? "m" : legend.length(), attributes);
        }
        file.addCoordinate(name, attributes, centres);
    }

    private Map<String, Object> attributes(Quantity quantity) {
        String since = legend.georeference()
                .date(0)
                .map(date -> ", counted from " + date)
                .orElse("");
        Map<String, Object> attributes = new LinkedHashMap<>();
        attributes.put(
                "long_name",
                switch (quantity) {
                    case MAX -> "greatest concentration";
                    case MAX_TIME -> "time of the greatest concentration" + since;
                    case DOSE -> "integral of the concentration over time";
                    case ARRIVAL -> "first time above the threshold" + since;
                    case TIME_ABOVE -> "time spent above the threshold";
                    case MAX_ERROR -> "likely numerical error of the greatest concentration";
                    case DOSE_ERROR -> "likely numerical error of the dose";
                });
        putUnit(
                switch (quantity) {
                    case MAX, MAX_ERROR -> legend.concentration();
                    case DOSE, DOSE_ERROR -> legend.dose();
                    case MAX_TIME, ARRIVAL, TIME_ABOVE -> legend.time();
                },
                attributes);
        attributes.put("_FillValue", Double.NaN);
        projection.ifPresent(_plane -> attributes.put("grid_mapping", "crs"));
        return attributes;
    }

    /** By CF, a unit with "since" makes its variable a date, so the rest of such a label goes into a comment. */
    private static void putUnit(String label, Map<String, Object> attributes) {
        String unit = label.replaceFirst("(?is)[\\s,(]*since.*", "");
        if (!unit.isEmpty()) {
            attributes.put("units", SYMBOLS.getOrDefault(unit, unit));
        }
        if (!unit.equals(label)) {
            attributes.put("comment", "in " + label);
        }
    }
}
