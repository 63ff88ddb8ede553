package org.worldtube.app.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.app.expression.Input;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;

/** What degrees mean for a case's points and fields. */
final class Geography {
    private Geography() {}

    /** The x and y of a point as the user wrote it. */
    static double[] point(Value place, Georeference georeference) {
        boolean inDegrees = georeference.projection().isPresent();
        String form = inDegrees ? "a point in degrees, as [longitude, latitude]" : "a point, as in [0.5, 0.5]";
        List<Value> coordinates = place.list(2, form);
        double first = coordinates.get(0).number();
        double second = coordinates.get(1).number();
        if (inDegrees && (Math.abs(first) > 360 || Math.abs(second) > 90)) {
            throw place.expected(form);
        }
        return georeference.toPlane(first, second);
    }

    /** {@code lon} and {@code lat}, if there is a projection. */
    static Map<String, Input> inputs(Georeference georeference) {
        return georeference
                .projection()
                .map(map -> Map.of(
                        "lon", new Input(List.of(new Degrees(map, true)), true, false),
                        "lat", new Input(List.of(new Degrees(map, false)), true, false)))
                .orElse(Map.of());
    }

    /** The components along x and y of a vector that is given to the east and the north. */
    static List<Field> turned(Georeference georeference, List<Field> vector) {
        boolean still = vector.stream().allMatch(part -> part.constant().orElse(1) == 0);
        return georeference
                .projection()
                .filter(map -> !still)
                .map(map -> List.<Field>of(
                        new Turned(map, vector.get(0), vector.get(1), -1),
                        new Turned(map, vector.get(1), vector.get(0), 1)))
                .orElse(vector);
    }

    private record Degrees(MapProjection map, boolean isLongitude) implements Field {
        @Override
        public double at(double x, double y, double t) {
            return isLongitude ? map.longitude(x, y) : map.latitude(x, y);
        }

        @Override
        public Optional<Range> range(Bounds box) {
            Bounds degrees = map.toDegrees(box);
            return Optional.of(
                    isLongitude
                            ? new Range(degrees.minX(), degrees.maxX())
                            : new Range(degrees.minY(), degrees.maxY()));
        }
    }

    /** The cosine of the turn times one component, plus {@code sign} times its sine times the other. */
    private record Turned(MapProjection map, Field own, Field other, int sign) implements Field {
        @Override
        public double at(double x, double y, double t) {
            double[] east = map.east(x, y);
            return east[0] * own.at(x, y, t) + sign * east[1] * other.at(x, y, t);
        }

        @Override
        public Optional<Range> range(Bounds box) {
            double[] east = map.east((box.minX() + box.maxX()) / 2, (box.minY() + box.maxY()) / 2);
            // The meridians turn by no more than the longitude changes.
            Bounds degrees = map.toDegrees(box);
            double turn = Math.toRadians(degrees.maxX() - degrees.minX() + degrees.maxY() - degrees.minY());
            return own.range(box)
                    .flatMap(first -> other.range(box).map(second -> {
                        Range along = times(east[0], turn, first);
                        Range across = times(sign * east[1], turn, second);
                        return new Range(along.low() + across.low(), along.high() + across.high());
                    }));
        }

        private static Range times(double factor, double spread, Range range) {
            double margin = spread * Math.max(Math.abs(range.low()), Math.abs(range.high()));
            if (!Double.isFinite(margin)) {
                return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            return new Range(
                    Math.min(factor * range.low(), factor * range.high()) - margin,
                    Math.max(factor * range.low(), factor * range.high()) + margin);
        }
    }
}
