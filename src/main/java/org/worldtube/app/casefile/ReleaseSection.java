package org.worldtube.app.casefile;

import java.util.List;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;

/** {@code [release.NAME]}: sources at points. */
final class ReleaseSection {
    static final List<String> KEYS = List.of("at", "radius", "rate", "mass");

    private static final int MAX_RELEASES = 1000;
    private static final int RADII_PER_DOMAIN = 1000;

    private ReleaseSection() {}

    static void read(Section section, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        List<String> names = names(section);
        if (names.isEmpty()) {
            return;
        }
        PointLocator locator = PointLocator.of(mesh);
        // A probe can change a simplified shore, and must not change the default radius.
        Bounds bounds = domain.isCoast() ? domain.window() : mesh.bounds();
        for (String name : names) {
            Section release = section.section(name, KEYS);
            if (release.has("rate") == release.has("mass")) {
                throw section.error(name, "needs exactly one of rate and mass");
            }
            problem.release(name, release(release, bounds, locator, domain.fields()));
        }
    }

    static List<String> names(Section section) {
        List<String> names = section.names();
        if (names.size() > MAX_RELEASES) {
            throw section.error(names.get(MAX_RELEASES), "is past the limit of " + MAX_RELEASES + " releases");
        }
        return names;
    }

    static double radius(Section release, Bounds domain) {
        double radius =
                release.valueOr("radius", domain.length() / RADII_PER_DOMAIN).positive();
        if (radius > RADII_PER_DOMAIN * domain.length()) {
            throw release.required("radius").expected("at most " + RADII_PER_DOMAIN + " times the domain's length");
        }
        return radius;
    }

    private static Release release(Section section, Bounds domain, PointLocator locator, CaseFields fields) {
        Value place = section.required("at");
        double[] point = place.point(fields.georeference());
        double x = point[0];
        double y = point[1];
        if (locator.locate(x, y, domain.minT(), new double[4]) == PointLocator.OUTSIDE) {
            throw place.error(place.entry().text() + " is outside the domain, or in a hole of it");
        }
        double radius = radius(section, domain);
        if (section.has("mass")) {
            return Release.ofMass(x, y, section.required("mass").number()).withRadius(radius);
        }
        Value rate = section.required("rate");
        if (fields.variesInSpace(rate)) {
            throw rate.error("may depend on t, but not on x or y; a source that is spread out is problem.source");
        }
        return Release.ofRate(x, y, fields.field(rate, Value.ANY_SIGN)).withRadius(radius);
    }
}
