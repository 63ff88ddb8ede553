package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/**
 * Chooses how much of a shore the mesh keeps. Each of its vertices is in every level, whether or not φ comes near, and
 * no level brings back what is dropped. So by default it is fine where the releases' clouds go, and coarse elsewhere.
 */
final class CoastMesh {
    /** An edge of the length {@code domain.size} then cuts off bends of up to 53°. */
    private static final double TOLERANCES_PER_SIZE = 4;

    /** The shore moves by at most this share of a cloud's width plus its distance. */
    private static final double SHARE_OF_REACH = 0.05;

    /** Where vertices are to spare, a far shore stays within this share of the domain, to be recognised on a map. */
    private static final double FARTHEST = 0.01;

    /** Where φ may be anywhere, the tolerance is this share of the domain: that of a release's default radius. */
    private static final double FINEST = 0.001;

    /** They give a first level of about 80,000 unknowns. */
    private static final int MOST_VERTICES = 400;

    private final Section root;
    private final Waters waters;
    private final Georeference georeference;

    CoastMesh(Section root, Waters waters, Georeference georeference) {
        this.root = root.unrecorded();
        this.waters = waters;
        this.georeference = georeference;
    }

    /** The problem has its coefficients, but no releases or walls yet. */
    Domain outline(Section domain, Problem problem, double endTime) {
        List<Reach.Origin> origins = origins();
        List<double[]> points = new ArrayList<>(probes());
        origins.forEach(origin -> points.add(origin.point()));
        Optional<Double> given = domain.value("detail")
                .map(CoastMesh::distance)
                .or(() -> domain.value("size").map(size -> size.positive() / TOLERANCES_PER_SIZE));
        Waters.Detail detail = given.map(tolerance -> Waters.Detail.within(tolerance, points))
                .orElseGet(() -> defaultDetail(origins, points, problem, endTime));
        return domain.withContext("file", () -> waters.outline(detail));
    }

    private Waters.Detail defaultDetail(
            List<Reach.Origin> origins, List<double[]> points, Problem problem, double endTime) {
        double length = waters.bounds().length();
        DoubleBinaryOperator tolerance = (x, y) -> FINEST * length;
        double fine = 0;
        if (!origins.isEmpty() && !problem.isSteady() && hasOnlyReleases()) {
            Reach reach = new Reach(origins, problem, waters, endTime);
            tolerance = (x, y) -> SHARE_OF_REACH * reach.scale(x, y);
            fine = SHARE_OF_REACH * reach.scaleAtEdge();
        }
        return new Waters.Detail(tolerance, fine, FARTHEST * length, MOST_VERTICES, points, !waters.isFromTriangles());
    }

    private static double distance(Value detail) {
        if (detail.number() < 0) {
            throw detail.expected("at least 0");
        }
        return detail.number();
    }

    /** The true shore decides what is land: an island may be about to be dropped. */
    private List<Reach.Origin> origins() {
        Section releases = root.openSection("release");
        List<Reach.Origin> origins = new ArrayList<>();
        for (String name : ReleaseSection.names(releases)) {
            Section release = releases.section(name, ReleaseSection.KEYS);
            Value place = release.required("at");
            double[] point = Geography.point(place, georeference);
            if (!waters.contains(point[0], point[1])) {
                throw place.error(place.entry().text() + " is on land, or outside the domain");
            }
            origins.add(new Reach.Origin(point, ReleaseSection.radius(release, waters.bounds()), release.has("rate")));
        }
        return origins;
    }

    /** Those that are well formed; {@link OutputSection} refuses the others. */
    private List<double[]> probes() {
        return root.section("output", OutputSection.KEYS).value("probes").stream()
                .flatMap(CoastMesh::members)
                .filter(probe -> probe.isList() && probe.list().size() == 2)
                .map(probe -> Geography.point(probe, georeference))
                .toList();
    }

    private static Stream<Value> members(Value probes) {
        if (probes.isTable()) {
            Section named = new Section(probes, new Settings());
            return named.names().stream().map(named::required);
        }
        return probes.list().stream();
    }

    private boolean hasOnlyReleases() {
        return Forcing.areZero(root, List.of("initial", "source", "value", "flux", "inflow", "ambient"));
    }
}
