package org.worldtube.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.output.Maps.Quantity;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.map.Chart;
import org.worldtube.output.internal.map.ClassicNetcdf;
import org.worldtube.output.internal.map.Exceedance;
import org.worldtube.output.internal.map.Lattice;
import org.worldtube.output.internal.vtk.VtuFile;

/** The maps as VTU, as NetCDF by the CF conventions, and as GeoJSON. */
final class MapFiles {
    /** xarray would turn a variable with one of these units into a time span, which cannot be compared with a t. */
    private static final Map<String, String> SYMBOLS =
            Map.of("seconds", "s", "minutes", "min", "hours", "h", "days", "d");

    private static final Map<String, Object> WGS_84 = Map.of(
            "grid_mapping_name",
            "latitude_longitude",
            "semi_major_axis",
            6_378_137.0,
            "inverse_flattening",
            298.257223563,
            "crs_wkt",
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]");

    private final Maps maps;
    private final Questions questions;
    private final Legend legend;
    private final boolean inDegrees;

    MapFiles(Maps maps, Questions questions, Legend legend) {
        this.maps = maps;
        this.questions = questions;
        this.legend = legend;
        inDegrees = legend.georeference().projection().isPresent();
    }

    /** In the coordinates of the frames. */
    VtuFile vtu() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        maps.quantities().forEach(quantity -> arrays.put(quantity.key(), maps.values(quantity)));
        if (inDegrees) {
            Chart degrees = maps.chart().in(legend.georeference());
            arrays.put("lon", degrees.xs());
            arrays.put("lat", degrees.ys());
        }
        return new VtuFile(maps.cells(Quantity.MAX), arrays);
    }

    ClassicNetcdf netcdf() {
        Map<String, Object> globals = new LinkedHashMap<>();
        globals.put("source", OwnFile.MARK);
        globals.put("Conventions", "CF-1.8");
        legend.georeference().date(0).ifPresent(date -> globals.put("start", date));
        questions.threshold().ifPresent(threshold -> globals.put("threshold", threshold));
        ClassicNetcdf file = new ClassicNetcdf(globals);
        Chart chart = maps.chart().in(legend.georeference());
        Lattice lattice = Lattice.of(
                chart,
                maps.quantities().stream()
                        .filter(quantity -> quantity == Quantity.MAX || quantity == Quantity.DOSE)
                        .map(maps::values)
                        .toList(),
                questions.threshold().orElse(Double.POSITIVE_INFINITY));
        List<String> shape = inDegrees ? List.of("lat", "lon") : List.of("y", "x");
        addAxis(file, shape.get(0), lattice.y());
        addAxis(file, shape.get(1), lattice.x());
        if (inDegrees) {
            file.addVariable("crs", ClassicNetcdf.Type.INT, List.of(), new TreeMap<>(WGS_84), data -> data.putInt(0));
        }
        for (Quantity quantity : maps.quantities()) {
            file.addVariable(
                    quantity.key(),
                    ClassicNetcdf.Type.DOUBLE,
                    shape,
                    attributes(quantity),
                    data -> data.asDoubleBuffer().put(lattice.sample(chart, maps.values(quantity))));
        }
        return file;
    }

    /** One feature for each connected area. */
    String exceedance(double threshold) {
        List<Exceedance> areas =
                Exceedance.of(maps.chart(), maps.values(Quantity.MAX), threshold, legend.georeference());
        return JsonText.of("", json -> {
            json.name("type").value("FeatureCollection").name("features").beginArray();
            for (Exceedance area : areas) {
                json.beginObject().name("type").value("Feature");
                json.name("properties").beginObject().name("threshold").value(threshold);
                if (!legend.concentration().isEmpty()) {
                    json.name("unit").value(legend.concentration());
                }
                json.name("area").value(area.area()).endObject();
                writePolygon(area, json.name("geometry"));
                json.endObject();
            }
            json.endArray();
        });
    }

    private static void writePolygon(Exceedance area, JsonWriter json) throws IOException {
        json.beginObject().name("type").value("Polygon").name("coordinates").beginArray();
        for (List<double[]> ring : area.rings()) {
            json.beginArray();
            for (double[] point : ring) {
                json.beginArray().value(point[0]).value(point[1]).endArray();
            }
            json.endArray();
        }
        json.endArray().endObject();
    }

    private void addAxis(ClassicNetcdf file, String name, Lattice.Axis axis) {
        boolean first = name.equals("x") || name.equals("lon");
        Map<String, Object> attributes = new LinkedHashMap<>();
        attributes.put("axis", first ? "X" : "Y");
        if (inDegrees) {
            attributes.put("standard_name", first ? "longitude" : "latitude");
            attributes.put("units", first ? "degrees_east" : "degrees_north");
        } else {
            attributes.put("standard_name", "projection_" + name + "_coordinate");
            putUnit(legend.length(), attributes);
        }
        file.addDimension(name, axis.count());
        file.addVariable(name, ClassicNetcdf.Type.DOUBLE, List.of(name), attributes, data -> {
            for (int pixel = 0; pixel < axis.count(); pixel++) {
                data.putDouble(axis.centre(pixel));
            }
        });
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
                });
        putUnit(
                switch (quantity) {
                    case MAX -> legend.concentration();
                    case DOSE -> legend.dose();
                    case MAX_TIME, ARRIVAL, TIME_ABOVE -> SYMBOLS.getOrDefault(legend.time(), legend.time());
                },
                attributes);
        attributes.put("_FillValue", Double.NaN);
        if (inDegrees) {
            attributes.put("grid_mapping", "crs");
        }
        return attributes;
    }

    private static void putUnit(String unit, Map<String, Object> attributes) {
        if (!unit.isEmpty()) {
            attributes.put("units", unit);
        }
    }
}
