package org.worldtube.mesh;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * What ties x, y and t to the Earth and the calendar. Either tie may be absent.
 *
 * @param start the instant of t = 0; t is then in seconds
 * @param projection x and y are then its metres
 */
public record Georeference(Optional<Instant> start, Optional<MapProjection> projection) {
    /** Plain coordinates, and no dates. */
    public static final Georeference NONE = new Georeference(Optional.empty(), Optional.empty());

    /** The time in ISO 8601 and UTC, to the nearest second, as in 2023-03-02T12:00:00Z; empty with no start. */
    public Optional<String> date(double t) {
        return start.map(zero -> Instant.ofEpochSecond(zero.getEpochSecond() + Math.round(t + zero.getNano() / 1e9))
                .toString());
    }

    /**
     * The t of an instant.
     *
     * @throws BadInputException if there is no start
     */
    public double time(Instant instant) {
        Duration since = Duration.between(
                start.orElseThrow(() -> new BadInputException("a date needs problem.start, the date of t = 0")),
                instant);
        return since.getSeconds() + since.getNano() / 1e9;
    }

    /** The x and y of a point as users give it: in degrees if there is a projection. */
    public double[] toPlane(double first, double second) {
        return projection.map(map -> map.toMetres(first, second)).orElseGet(() -> new double[] {first, second});
    }

    /** A point as users give it: its longitude and latitude if there is a projection. */
    public double[] fromPlane(double x, double y) {
        return projection
                .map(map -> new double[] {map.longitude(x, y), map.latitude(x, y)})
                .orElseGet(() -> new double[] {x, y});
    }
}
