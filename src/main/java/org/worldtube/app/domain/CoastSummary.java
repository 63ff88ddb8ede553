package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;
import org.worldtube.support.Decimals;

/** What a GeoJSON or NetCDF file holds, and the domain that it gives. */
public final class CoastSummary {
    private static final int DIGITS = 7;

    private CoastSummary() {}

    /** A file whose water is no domain by itself, such as a global forecast, is described all the same. */
    public static FileFacts of(Path file, List<String> features, Consumer<String> notes) {
        FileFacts facts = new FileFacts();
        if (Waters.isGeoJson(file)) {
            Set<String> said = new HashSet<>();
            Consumer<String> once = note -> {
                if (said.add(note)) {
                    notes.accept(note);
                }
            };
            List<String> names = Waters.featureNames(file, features, once);
            facts.add("features", names, names.isEmpty() ? "none has a name" : String.join(", ", names));
            if (features.isEmpty() && names.size() > 1) {
                notes.accept(file + ": pick a feature with --feature to see its domain");
            } else {
                add(facts, Coasts.read(List.of(file), features, Waters.View.WHOLE), once);
            }
            return facts;
        }
        facts.describe(Coasts.describe(file));
        try {
            add(
                    facts,
                    Coasts.read(List.of(file), features, new Waters.View(Coasts.hasDegrees(List.of(file)), null)),
                    notes);
        } catch (BadInputException unusable) {
            notes.accept(unusable.getMessage() + "; as it is, it cannot be a domain.file");
        }
        return facts;
    }

    private static void add(FileFacts facts, Waters waters, Consumer<String> notes) {
        Domain outline = waters.outline(new Waters.Detail((x, y) -> 0, 0, 0, Waters.MOST_VERTICES, List.of(), true));
        DomainSummary filled = DomainSummary.of(outline, notes);
        boolean inDegrees = waters.projection().isPresent();
        facts.add("kind", "outline", "outline");
        facts.add("dimension", 2, "2");
        int cells = outline.cells().cellCount();
        facts.add("cells", cells, cells + " triangles, before the shore is simplified and domain.size applies");
        facts.add("vertices", outline.vertexCount(), outline.vertexCount() + " on the shore");
        facts.add("measure", waters.area(), Decimals.rounded(waters.area(), DIGITS) + (inDegrees ? " m^2" : ""));
        facts.add("islands", waters.islandCount(), Integer.toString(waters.islandCount()));
        addBox(facts, waters, inDegrees);
        facts.add("boundaries", filled.boundaries(), String.join(", ", filled.boundaries()));
        waters.projection().ifPresent(map -> facts.add("projection", map.toString(), map.toString()));
    }

    private static void addBox(FileFacts facts, Waters waters, boolean inDegrees) {
        Georeference places = new Georeference(Optional.empty(), waters.projection());
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        for (double[] vertex : waters.vertices()) {
            double[] place = places.fromPlane(vertex[0], vertex[1]);
            x.accept(place[0]);
            y.accept(place[1]);
        }
        facts.addBox(
                inDegrees ? List.of("lon", "lat") : List.of("x", "y"),
                new double[] {x.getMin(), y.getMin()},
                new double[] {x.getMax(), y.getMax()},
                DIGITS);
    }
}
