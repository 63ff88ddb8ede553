package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Field;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/** The keys that say how much of a shore the mesh keeps: {@code domain.detail}, or else the releases and the probes. */
final class ShoreKeys {
    /** An edge of the length {@code domain.size} then cuts off bends of up to 53°. */
    private static final double TOLERANCES_PER_SIZE = 4;

    private final Section root;
    private final Waters waters;
    private final Georeference georeference;

    ShoreKeys(Section root, Waters waters, Georeference georeference) {
        this.root = root.unrecorded();
        this.waters = waters;
        this.georeference = georeference;
    }

    Domain outline(Section domain, StartingMesh defaults, double endTime) {
        List<Release> releases = releases();
        List<double[]> points = new ArrayList<>(probes());
        releases.forEach(release -> points.add(new double[] {release.x(), release.y()}));
        WellSection.wells(root)
                .values()
                .forEach(well -> points.add(well.required("at").point(georeference)));
        Optional<Double> given = domain.value("detail")
                .map(ShoreKeys::distance)
                .or(() -> domain.value("size").map(size -> size.positive() / TOLERANCES_PER_SIZE));
        Waters.Detail detail = given.map(tolerance -> Waters.Detail.within(tolerance, points))
                .orElseGet(
                        () -> defaults.shoreDetail(waters, endTime, hasOnlyReleases() ? releases : List.of(), points));
        return domain.withContext("file", () -> waters.outline(detail));
    }

    private static double distance(Value detail) {
        if (detail.number() < 0) {
            throw detail.expected("at least 0");
        }
        return detail.number();
    }

    /** With stand-ins for their amounts. The true shore decides what is land: an island may be about to be dropped. */
    private List<Release> releases() {
        Section releases = root.openSection("release");
        List<Release> origins = new ArrayList<>();
        for (String name : ReleaseSection.names(releases)) {
            Section release = releases.section(name, ReleaseSection.KEYS);
            Value place = release.required("at");
            if (ReleaseSection.moves(place)) {
                continue;
            }
            double[] point = place.point(georeference);
            if (!waters.contains(point[0], point[1])) {
                throw place.error(place.entry().text() + " is on land, or outside the domain");
            }
            origins.add(Release.ofRate(point[0], point[1], Field.of(release.has("rate") ? 1 : 0))
                    .withRadius(ReleaseSection.radius(release, waters.bounds())));
        }
        return origins;
    }

    /** Those that are well formed; {@link OutputSection} refuses the others. */
    private List<double[]> probes() {
        return root.section("output", OutputSection.KEYS).value("probes").stream()
                .flatMap(probes -> (probes.isTable() ? probes.members().values() : probes.list()).stream())
                .filter(probe -> probe.isList() && probe.list().size() == 2)
                .map(probe -> probe.point(georeference))
                .toList();
    }

    private boolean hasOnlyReleases() {
        return FieldKeys.areZero(
                        root, List.of("initial", "source", "value", "flux", "inflow", "ambient", "concentration"))
                && FieldKeys.values(root, List.of("at")).stream().noneMatch(ReleaseSection::moves);
    }
}
