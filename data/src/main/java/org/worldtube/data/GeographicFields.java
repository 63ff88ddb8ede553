package org.worldtube.data;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.internal.Internal;

/** Fields in the plane of a map projection: the degrees of a point, and vectors that are given to the east and the north. */
@Internal
public final class GeographicFields {
    private GeographicFields() {}

    /** The components along x and y of a vector that is given to the east and the north. */
    public static List<Field> turned(Georeference georeference, List<Field> vector) {
        boolean still = vector.stream().allMatch(part -> part.constant().orElse(1) == 0);
        return georeference
                .projection()
                .filter(map -> !still)
                .map(map -> List.<Field>of(
                        new Turned(map, vector.get(0), vector.get(1), -1),
                        new Turned(map, vector.get(1), vector.get(0), 1)))
                .orElse(vector);
    }

    /** The components to the east and the north, at a point, of a vector that is given along x and y. */
    public static double[] eastAndNorth(Georeference georeference, double x, double y, double alongX, double alongY) {
        double[] east = georeference.projection().map(map -> map.east(x, y)).orElseGet(() -> new double[] {1, 0});
        return new double[] {east[0] * alongX + east[1] * alongY, east[0] * alongY - east[1] * alongX};
    }

    /** The longitude or the latitude. */
    public record Degrees(MapProjection map, boolean isLongitude) implements Field {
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

    /**
     * The cosine of the turn times one component, plus {@code sign} times its sine times the other.
     *
     * @param poles the y of the two; their x is 0
     */
    private record Turned(MapProjection map, List<Double> poles, Field own, Field other, int sign) implements Field {
        private static final double ROUNDING = 4 * Math.ulp(Math.PI);

        Turned(MapProjection map, Field own, Field other, int sign) {
            this(
                    map,
                    List.of(map.toMetres(map.centreLongitude(), 90)[1], map.toMetres(map.centreLongitude(), -90)[1]),
                    own,
                    other,
                    sign);
        }

        @Override
        public double at(double x, double y, double t) {
            double[] east = map.east(x, y);
            return east[0] * own.at(x, y, t) + sign * east[1] * other.at(x, y, t);
        }

        @Override
        public Optional<Range> range(Bounds box) {
            Range turn = turn(box);
            Range cosine = cosine(turn.low(), turn.high());
            Range sine = cosine(turn.low() - sign * Math.PI / 2, turn.high() - sign * Math.PI / 2);
            return own.range(box)
                    .flatMap(first -> other.range(box).map(second -> {
                        Range along = times(cosine, first);
                        Range across = times(sine, second);
                        return new Range(along.low() + across.low(), along.high() + across.high());
                    }));
        }

        @Override
        public List<Field> jumpIndicators() {
            return Stream.concat(own.jumpIndicators().stream(), other.jumpIndicators().stream())
                    .toList();
        }

        /**
         * The angle from x to the east: that at the corners, and the error of bilinear interpolation. Up to a constant
         * it is the sum of the bearings of the two poles, and a bearing's second derivatives are at most 1 / distance².
         */
        private Range turn(Bounds box) {
            double[] first = map.east(box.minX(), box.minY());
            double low = 0;
            double high = 0;
            for (int corner = 1; corner < 4; corner++) {
                double[] east =
                        map.east(corner % 2 == 0 ? box.minX() : box.maxX(), corner < 2 ? box.minY() : box.maxY());
                double angle =
                        Math.atan2(first[0] * east[1] - first[1] * east[0], first[0] * east[0] + first[1] * east[1]);
                low = Math.min(low, angle);
                high = Math.max(high, angle);
            }
            double diagonal = Math.hypot(box.maxX() - box.minX(), box.maxY() - box.minY());
            double margin = ROUNDING;
            for (double pole : poles) {
                double distance = Math.hypot(
                        Math.max(0, Math.max(box.minX(), -box.maxX())),
                        Math.max(0, Math.max(box.minY() - pole, pole - box.maxY())));
                margin += distance > diagonal ? diagonal * diagonal / (8 * distance * distance) : Math.PI;
            }
            double base = Math.atan2(first[1], first[0]);
            return new Range(base + low - margin, base + high + margin);
        }

        private static Range cosine(double from, double to) {
            double turn = 2 * Math.PI;
            return new Range(
                    Math.ceil(from / turn - 0.5) <= to / turn - 0.5 ? -1 : Math.min(Math.cos(from), Math.cos(to)),
                    Math.ceil(from / turn) <= to / turn ? 1 : Math.max(Math.cos(from), Math.cos(to)));
        }

        private static Range times(Range factor, Range range) {
            if (!Double.isFinite(range.high() - range.low())) {
                return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            DoubleSummaryStatistics products = DoubleStream.of(
                            factor.low() * range.low(),
                            factor.low() * range.high(),
                            factor.high() * range.low(),
                            factor.high() * range.high())
                    .summaryStatistics();
            return new Range(products.getMin(), products.getMax());
        }
    }
}
