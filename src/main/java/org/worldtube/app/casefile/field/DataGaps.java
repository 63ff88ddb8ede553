package org.worldtube.app.casefile.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.MeasuredField;
import org.worldtube.data.Selection;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.diagnosis.Diagnosis;
import org.worldtube.post.diagnosis.Point;
import org.worldtube.support.Decimals;

/** Tells where in a domain a measured field is not the file's own: coasts seldom match a model's land. */
final class DataGaps {
    /** They find a fraction of 1 % to within a fifth of it. */
    private static final int SAMPLES = 2500;
    /** A smaller fraction is a sliver along the coast. */
    private static final double NOTABLE = 0.005;

    private final Diagnosis diagnosis;
    private final Map<String, Release> releases;

    DataGaps(Problem problem, Mesh mesh) {
        diagnosis = Diagnosis.of(problem, mesh);
        releases = problem.releases();
    }

    List<String> of(MeasuredField field) {
        List<String> notes = new ArrayList<>();
        describe(point -> field.isFilledAt(point.x(), point.y()))
                .ifPresent(where -> notes.add("the file lacks values, as on land, " + where + "; the field "
                        + (field.fill() == Selection.Fill.ZERO
                                ? "is 0 there (fill = \"nearest\" extends it)"
                                : "has the nearest values there (or give fill = 0)")));
        describe(point -> !field.isAmongNodes(point.x(), point.y()))
                .ifPresent(where ->
                        notes.add("the file has no cells " + where + "; the field has the nearest values there"));
        return notes;
    }

    private Optional<String> describe(Predicate<Point> lacking) {
        double share = diagnosis.volumeFraction(lacking, SAMPLES);
        List<String> places = new ArrayList<>();
        if (share >= NOTABLE) {
            places.add("in " + Decimals.rounded(100 * share, 2) + " % of the domain");
        }
        releases.entrySet().stream()
                .filter(release -> lacking.test(
                        new Point(release.getValue().x(), release.getValue().y(), 0)))
                .findFirst()
                .ifPresent(release -> places.add("at release." + Spelling.shortened(release.getKey())));
        return places.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", places));
    }
}
