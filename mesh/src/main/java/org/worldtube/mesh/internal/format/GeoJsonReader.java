package org.worldtube.mesh.internal.format;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.coast.Feature;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.support.internal.Excerpts;

/** Reads the polygons of GeoJSON (RFC 7946) in one pass. An object's members may come in any order. */
final class GeoJsonReader {
    private static final int MAX_POSITIONS = 2_000_000;
    private static final int DEEPEST_NESTING = 32;
    private static final int LONGEST_NAME = 200;
    private static final Pattern PLACE = Pattern.compile(" at (line \\d+) (column \\d+)");

    /** The names of longitude and latitude on WGS 84, and on the datums that lie within two metres of it. */
    private static final Pattern DEGREES = Pattern.compile("(?i).*(CRS:?8[34]|EPSG.*\\b(4326|4258|4269|4283|4979))");

    private static final List<String> OTHER_TYPES = List.of(
            "featurecollection",
            "feature",
            "geometrycollection",
            "point",
            "multipoint",
            "linestring",
            "multilinestring");

    /** What an object holds, with all the objects in it. */
    private static final class Content {
        String name = "";
        final List<String> labels = new ArrayList<>();
        final List<List<Coordinate[]>> polygons = new ArrayList<>();
    }

    private final String file;
    private final JsonReader json;
    private final boolean inDegrees;
    private final List<Feature> features = new ArrayList<>();
    private int featureCount;
    private int positions;

    GeoJsonReader(String file, String text, boolean inDegrees) {
        this.file = file;
        this.inDegrees = inDegrees;
        json = new JsonReader(new StringReader(text));
        // Python writes NaN for a property that is missing.
        json.setStrictness(Strictness.LENIENT);
        json.setNestingLimit(DEEPEST_NESTING);
    }

    /** Those that have an area. */
    List<Feature> features() {
        try {
            keep(object());
            expect(JsonToken.END_DOCUMENT, "the end of the file");
        } catch (EOFException end) {
            throw error("the file ends too early; it is truncated");
        } catch (IOException malformed) {
            throw error(
                    String.valueOf(malformed.getMessage()).startsWith("Nesting limit")
                            ? "lists and objects are nested deeper than the limit of " + DEEPEST_NESTING
                            : "this is not valid JSON");
        }
        if (features.isEmpty()) {
            throw new BadInputException(
                    file + ": it has no Polygon or MultiPolygon; points and lines enclose no water");
        }
        return features;
    }

    private void keep(Content content) {
        featureCount++;
        if (!content.polygons.isEmpty()) {
            features.add(new Feature(featureCount, content.name, content.labels, content.polygons));
        }
    }

    private Content object() throws IOException {
        Content content = new Content();
        String type = "";
        Object coordinates = List.of();
        expect(JsonToken.BEGIN_OBJECT, "a GeoJSON object");
        json.beginObject();
        while (json.hasNext()) {
            String member = json.nextName().toLowerCase(Locale.ROOT);
            switch (json.peek() == JsonToken.NULL ? "" : member) {
                case "type" -> type = text();
                case "coordinates" -> coordinates = nested();
                case "geometry" -> content.polygons.addAll(object().polygons);
                case "features" -> objects().forEach(this::keep);
                case "geometries" -> objects().forEach(part -> content.polygons.addAll(part.polygons));
                case "properties" -> properties(content);
                case "id" -> content.labels.add(text());
                case "crs" -> checkSystem();
                default -> json.skipValue();
            }
        }
        json.endObject();
        if (type.equalsIgnoreCase("Polygon")) {
            addPolygon(coordinates, content);
        } else if (type.equalsIgnoreCase("MultiPolygon")) {
            list(coordinates, "polygons").forEach(polygon -> addPolygon(polygon, content));
        } else if (!OTHER_TYPES.contains(type.toLowerCase(Locale.ROOT))) {
            throw error("the object that ends here has "
                    + (type.isEmpty()
                            ? "no type"
                            : "the type " + Excerpts.quoted(type) + ", which is not one of GeoJSON's"));
        }
        return content;
    }

    private List<Content> objects() throws IOException {
        List<Content> objects = new ArrayList<>();
        expect(JsonToken.BEGIN_ARRAY, "a list");
        json.beginArray();
        while (json.hasNext()) {
            objects.add(object());
        }
        json.endArray();
        return objects;
    }

    private void properties(Content content) throws IOException {
        if (json.peek() != JsonToken.BEGIN_OBJECT) {
            json.skipValue();
            return;
        }
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName().toLowerCase(Locale.ROOT);
            if (json.peek() == JsonToken.STRING) {
                String value = text();
                content.labels.add(value);
                boolean names = key.equals("name") || (content.name.isEmpty() && key.matches(".*name.*|title"));
                content.name = names ? value : content.name;
            } else {
                json.skipValue();
            }
        }
        json.endObject();
    }

    /** Files from before the RFC may name another coordinate system. */
    private void checkSystem() throws IOException {
        Content system = new Content();
        expect(JsonToken.BEGIN_OBJECT, "an object");
        json.beginObject();
        while (json.hasNext()) {
            if (json.nextName().equalsIgnoreCase("properties")) {
                properties(system);
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        if (inDegrees && !system.name.isEmpty() && !DEGREES.matcher(system.name).matches()) {
            throw error("its coordinate system is " + Excerpts.quoted(system.name)
                    + ", not longitude and latitude on WGS 84;"
                    + " convert it, or for a file in metres set domain.coordinates = \"plane\"");
        }
    }

    /** A position, or a list of what this returns. A height is left out. */
    private Object nested() throws IOException {
        expect(JsonToken.BEGIN_ARRAY, "a number or a list of coordinates");
        json.beginArray();
        if (++positions > MAX_POSITIONS) {
            throw error(
                    "it has more than the limit of " + MAX_POSITIONS + " positions; cut out the part that you need");
        }
        if (json.peek() == JsonToken.NUMBER) {
            Coordinate position = new Coordinate(coordinate(), coordinate());
            while (json.peek() == JsonToken.NUMBER || json.peek() == JsonToken.NULL) {
                json.skipValue();
            }
            expect(JsonToken.END_ARRAY, "the end of a position");
            json.endArray();
            return position;
        }
        List<Object> items = new ArrayList<>();
        while (json.hasNext()) {
            items.add(nested());
        }
        json.endArray();
        return items;
    }

    private double coordinate() throws IOException {
        expect(JsonToken.NUMBER, "a coordinate");
        double value = Double.parseDouble(json.nextString());
        if (!Tokenizer.isCoordinate(value)) {
            throw error("a coordinate is " + value + ", which is too large");
        }
        return value + 0.0;
    }

    private void addPolygon(Object coordinates, Content content) {
        List<Coordinate[]> rings = new ArrayList<>();
        for (Object item : list(coordinates, "rings")) {
            List<?> ring = list(item, "positions");
            if (!ring.stream().allMatch(Coordinate.class::isInstance)) {
                throw misnested("positions");
            }
            if (ring.size() < 4 || !ring.get(0).equals(ring.get(ring.size() - 1))) {
                throw error("ring " + (rings.size() + 1) + " of the polygon that ends here "
                        + (ring.size() < 4
                                ? "has fewer than 4 positions"
                                : "is not closed: it must end where it begins"));
            }
            rings.add(ring.stream().map(Coordinate.class::cast).toArray(Coordinate[]::new));
        }
        if (!rings.isEmpty()) {
            content.polygons.add(rings);
        }
    }

    private List<?> list(Object item, String things) {
        if (item instanceof List<?> list) {
            return list;
        }
        throw misnested(things);
    }

    private BadInputException misnested(String things) {
        return error("the coordinates of the object that ends here have too few or too many brackets for a list of "
                + things);
    }

    private String text() throws IOException {
        if (json.peek() != JsonToken.NUMBER) {
            expect(JsonToken.STRING, "a string");
        }
        return Excerpts.printable(Excerpts.shortened(json.nextString().strip(), LONGEST_NAME));
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (json.peek() != token) {
            throw error("expected " + what);
        }
    }

    /** Gson tells its line and column only in its description. */
    private BadInputException error(String cause) {
        Matcher place = PLACE.matcher(json.toString());
        return new BadInputException(
                file + (place.find() ? ", " + place.group(1) + ", " + place.group(2) : "") + ": " + cause);
    }
}
