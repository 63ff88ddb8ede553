package org.worldtube.app.casefile.geometry;

import java.time.Instant;
import java.util.Optional;
import org.worldtube.app.casefile.value.IsoDates;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.mesh.Georeference;

/** {@code problem.start} and {@code problem.end_time}. */
public final class TimeSpan {
    private TimeSpan() {}

    public static Optional<Instant> start(Section problem) {
        Optional<Instant> start = problem.value("start")
                .map(value -> IsoDates.of(value).orElseThrow(() -> value.expected(IsoDates.FORM)));
        start.ifPresent(instant -> problem.note("start", instant.toString()));
        return start;
    }

    /** The t at which the run ends, whether it is written as a number or as a date. */
    public static double end(Section problem) {
        Value value = problem.required("end_time");
        Optional<Instant> date = IsoDates.of(value);
        if (date.isEmpty()) {
            return value.positive();
        }
        Georeference calendar = new Georeference(start(problem), Optional.empty());
        double end = value.withContext(() -> calendar.time(date.get()));
        if (end <= 0) {
            throw value.error("must be after problem.start, " + calendar.date(0).orElseThrow() + ", not " + date.get());
        }
        problem.note("end_time", date.get().toString());
        return end;
    }
}
