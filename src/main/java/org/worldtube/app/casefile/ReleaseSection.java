package org.worldtube.app.casefile;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.IsoDates;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.support.Decimals;

/** {@code [release.NAME]}: sources at points. */
final class ReleaseSection {
    static final List<String> KEYS = List.of("at", "radius", "rate", "mass", "time");

    private static final int MAX_RELEASES = 1000;
    private static final int RADII_PER_DOMAIN = 1000;
    private static final int PATH_SAMPLES = 1000;

    private ReleaseSection() {}

    static void read(Section section, Species species, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        List<String> names = names(section);
        if (names.isEmpty()) {
            return;
        }
        PointLocator locator = PointLocator.of(mesh);

        for (String name : names) {
            Section release = section.section(name, KEYS);
            if (release.has("rate") == release.has("mass")) {
                throw section.error(name, "needs exactly one of rate and mass");
            }
            problem.release(
                    name,
                    release(release, species, mesh.bounds(), locator, domain.fields())
                            .withRadius(radius(release, mesh, domain)));
        }
    }

    static List<String> names(Section section) {
        List<String> names = section.names();
        if (names.size() > MAX_RELEASES) {
            throw section.error(names.get(MAX_RELEASES), "is past the limit of " + MAX_RELEASES + " releases");
        }
        return names;
    }

    /** That of a release or a well. A probe can change a simplified shore, and must not change the default. */
    static double radius(Section section, Mesh mesh, DomainSection domain) {
        return radius(section, domain.isCoast() ? domain.window() : mesh.bounds());
    }

    static double radius(Section release, Bounds domain) {
        double radius =
                release.valueOr("radius", domain.length() / RADII_PER_DOMAIN).positive();
        if (radius > RADII_PER_DOMAIN * domain.length()) {
            throw release.required("radius").expected("at most " + RADII_PER_DOMAIN + " times the domain's length");
        }
        return radius;
    }

    /** Whether a place is two fields in t, and not two numbers. */
    static boolean moves(Value place) {
        return place.isList()
                && place.list().stream()
                        .anyMatch(part -> part.isTable()
                                || (!part.isList() && part.definitions().usesTime(part.source())));
    }

    /** Throws if the domain does not hold a point at a time. */
    static double[] requireInside(Value place, double[] point, double time, PointLocator locator) {
        if (locator.locate(point[0], point[1], time, new double[4]) == PointLocator.OUTSIDE) {
            throw place.error(place.entry().text() + " is outside the domain, or in a hole of it");
        }
        return point;
    }

    static Field inTime(Value value, CaseFields fields) {
        if (fields.variesInSpace(value)) {
            throw value.error("may depend on t, but not on x or y; a source that is spread out is problem.source");
        }
        return fields.field(value, Value.ANY_SIGN);
    }

    private static Release release(
            Section section, Species species, Bounds span, PointLocator locator, CaseFields fields) {
        Value place = section.required("at");
        DoubleFunction<double[]> path = path(place, fields);
        if (section.has("mass")) {
            double time = section.value("time")
                    .map(given -> time(given, span, fields.georeference()))
                    .orElse(span.minT());
            double[] point = requireInside(place, path.apply(time), time, locator);
            double mass = species.part(section.required("mass")).number();
            return time == span.minT()
                    ? Release.ofMass(point[0], point[1], mass)
                    : Release.ofMass(point[0], point[1], mass, time);
        }
        section.refuse(List.of("time"), "is for a mass; a rate may depend on t, as in \"if(t > 60, 2, 0)\"");
        Field rate = inTime(species.part(section.required("rate")), fields);
        if (!moves(place)) {
            double[] point = requireInside(place, path.apply(span.minT()), span.minT(), locator);
            return Release.ofRate(point[0], point[1], rate);
        }
        if (IntStream.rangeClosed(0, PATH_SAMPLES)
                .mapToDouble(step -> span.minT() + span.duration() * step / PATH_SAMPLES)
                .allMatch(t ->
                        locator.locate(path.apply(t)[0], path.apply(t)[1], t, new double[4]) == PointLocator.OUTSIDE)) {
            throw place.error("is outside the domain at all times");
        }
        return Release.moving((_x, _y, t) -> path.apply(t)[0], (_x, _y, t) -> path.apply(t)[1], rate);
    }

    /** The x and y in the plane, against time. */
    private static DoubleFunction<double[]> path(Value place, CaseFields fields) {
        if (!moves(place)) {
            double[] point = place.point(fields.georeference());
            return _time -> point;
        }
        List<Field> parts = place.list(2, "a point, or two fields in t").stream()
                .map(part -> inTime(part, fields))
                .toList();
        return time -> fields.georeference()
                .toPlane(parts.get(0).at(0, 0, time), parts.get(1).at(0, 0, time));
    }

    private static double time(Value given, Bounds span, Georeference georeference) {
        double time = given.withContext(
                        () -> IsoDates.parse(given.entry().text()).map(georeference::time))
                .orElseGet(given::number);
        if (time < span.minT() || time >= span.maxT()) {
            throw given.expected("within the run: from " + Decimals.exact(span.minT()) + " to before "
                    + Decimals.exact(span.maxT()));
        }
        return time;
    }
}
