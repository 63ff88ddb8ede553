package org.worldtube.data;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;

/** The files that {@code make.py} beside them wrote with the formats' own libraries, and what it put in them. */
final class Samples {
    static final Path FOLDER = Path.of(System.getProperty("worldtube.root"), "data/src/test/resources/netcdf");
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");
    static final Bounds BOX = new Bounds(-3e4, 3e4, -3e4, 3e4, 0, 6 * 3600);

    /** A file with the flow around a centre, and what picks it: names, {@code level=N} or {@code axes=grid}. */
    record Flow(String name, double longitude, double latitude, String choices) {
        MeasuredField read(Path file, Bounds box) {
            try (NetcdfFile data = NetcdfFile.open(file)) {
                return data.vector(selection(choices), at(longitude, latitude), box);
            }
        }

        MeasuredField read() {
            return read(file(name), BOX);
        }

        /** To the east and the north. */
        double[] exact(double x, double y, double t) {
            double[] place = at(longitude, latitude).fromPlane(x, y);
            double east = place[0] - longitude;
            double north = place[1] - latitude;
            return new double[] {
                1 + 0.5 * east - 0.2 * north + 0.1 * t / 3600, -0.5 + 0.1 * east + 0.4 * north - 0.05 * t / 3600
            };
        }
    }

    private Samples() {}

    static Stream<Flow> flows() {
        return Stream.concat(
                Stream.of(
                                "cdf1",
                                "cdf2",
                                "cdf5",
                                "h5py",
                                "transposed",
                                "calendar-standard",
                                "calendar-julian",
                                "calendar-noleap",
                                "calendar-all_leap",
                                "calendar-360_day",
                                "lambert",
                                "polar",
                                "oblique",
                                "equal-area",
                                "rotated-pole",
                                "adcirc",
                                "delft3d")
                        .map(name -> new Flow(name, 5, 60, "")),
                Stream.of(
                        new Flow("date-line", 180, -20, ""),
                        new Flow("date-line", -180, -20, ""),
                        new Flow("halves-swapped", 0, 50, ""),
                        new Flow("hycom", -125, 48, "level=0"),
                        new Flow("era5", 0, 50, "u10 v10"),
                        new Flow("antarctic", 5, -70, ""),
                        new Flow("mercator", 5, 30, ""),
                        new Flow("albers", 5, 45, ""),
                        new Flow("wrf", 5, 60, "U10 V10"),
                        new Flow("nemo", 5, 60, "axes=grid"),
                        new Flow("fvcom", 5, 60, "level=0"),
                        new Flow("models/roms", 5, 60, "layer=mean"),
                        new Flow("models/wrf", 5, 60, ""),
                        new Flow("models/sgrid", 5, 60, "")));
    }

    static Path file(String name) {
        return FOLDER.resolve(name + ".nc");
    }

    static Georeference at(double longitude, double latitude) {
        return new Georeference(Optional.of(START), Optional.of(MapProjection.centredAt(longitude, latitude)));
    }

    static MeasuredField scalar(String name, String choices, Georeference georeference, Bounds box) {
        try (NetcdfFile data = NetcdfFile.open(file(name))) {
            return data.scalar(selection(choices), georeference, box);
        }
    }

    static Selection selection(String choices) {
        List<String> names = new ArrayList<>();
        Map<String, String> keys = new HashMap<>();
        for (String word : choices.split(" ", -1)) {
            if (word.contains("=")) {
                keys.put(word.split("=", -1)[0], word.split("=", -1)[1]);
            } else if (!word.isEmpty()) {
                names.add(word);
            }
        }
        return new Selection(
                names,
                Stream.ofNullable(keys.get("level")).mapToInt(Integer::parseInt).findAny(),
                Stream.ofNullable(keys.get("record"))
                        .mapToInt(Integer::parseInt)
                        .findAny(),
                Stream.ofNullable(keys.get("missing")).map(Double::valueOf).toList(),
                Optional.ofNullable(keys.get("fill"))
                        .map(fill -> Selection.Fill.valueOf(fill.toUpperCase(Locale.ROOT))),
                Optional.ofNullable(keys.get("axes"))
                        .map(axes -> Selection.Axes.valueOf(axes.toUpperCase(Locale.ROOT))),
                Optional.ofNullable(keys.get("layer"))
                        .map(layer -> Selection.Layer.valueOf(layer.toUpperCase(Locale.ROOT))));
    }
}
