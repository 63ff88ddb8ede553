package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.MeasuredField;
import org.worldtube.data.Selection;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/** Tells where in a domain a measured field is not the file's own: coasts seldom match a model's land. */
final class DataGaps {
    /** They find a share of 1 % to within a fifth of it. */
    private static final int SAMPLES = 2500;
    /** A smaller share is a sliver along the coast. */
    private static final double NOTABLE = 0.005;

    private final List<double[]> points = new ArrayList<>();
    private final Map<String, Release> releases;

    /** The points are spread by volume, and are the same on every run. */
    DataGaps(Mesh mesh, Map<String, Release> releases) {
        this.releases = releases;
        SplittableRandom random = new SplittableRandom(1);
        double share =
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum() / SAMPLES;
        double covered = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (covered += mesh.volume(cell); covered > (points.size() + 0.5) * share; ) {
                points.add(DataCheck.randomPoint(mesh, cell, DataCheck.NO_CORNER, random));
            }
        }
    }

    List<String> of(MeasuredField field) {
        List<String> notes = new ArrayList<>();
        describe(point -> field.isFilledAt(point[0], point[1]))
                .ifPresent(where -> notes.add("the file lacks values, as on land, " + where + "; the field "
                        + (field.fill() == Selection.Fill.ZERO
                                ? "is 0 there (fill = \"nearest\" extends it)"
                                : "has the nearest values there (or give fill = 0)")));
        describe(point -> !field.isAmongNodes(point[0], point[1]))
                .ifPresent(where ->
                        notes.add("the file has no cells " + where + "; the field has the nearest values there"));
        return notes;
    }

    private Optional<String> describe(Predicate<double[]> lacking) {
        double share = (double) points.stream().filter(lacking).count() / points.size();
        List<String> places = new ArrayList<>();
        if (share >= NOTABLE) {
            places.add("in " + Decimals.rounded(100 * share, 2) + " % of the domain");
        }
        releases.entrySet().stream()
                .filter(release -> lacking.test(
                        new double[] {release.getValue().x(), release.getValue().y()}))
                .findFirst()
                .ifPresent(release -> places.add("at release." + Spelling.shortened(release.getKey())));
        return places.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", places));
    }
}
