package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();

    private CoastSummary() {}

    /** A file whose water is no domain by itself, such as a global forecast, is described all the same. */
    public static CoastSummary of(Path file, List<String> features, Consumer<String> notes) {
        CoastSummary summary = new CoastSummary();
        if (Waters.isGeoJson(file)) {
            Set<String> said = new HashSet<>();
            Consumer<String> once = note -> {
                if (said.add(note)) {
                    notes.accept(note);
                }
            };
            List<String> names = Waters.featureNames(file, features, once);
            summary.add("features", names, names.isEmpty() ? "none has a name" : String.join(", ", names));
            if (features.isEmpty() && names.size() > 1) {
                notes.accept(file + ": pick a feature with --feature to see its domain");
            } else {
                summary.add(Coasts.read(file, features, Waters.View.WHOLE), once);
            }
            return summary;
        }
        summary.lines.addAll(Coasts.describe(file));
        summary.facts.put("description", List.copyOf(summary.lines));
        try {
            summary.add(Coasts.read(file, features, new Waters.View(Coasts.hasDegrees(file), null)), notes);
        } catch (BadInputException unusable) {
            notes.accept(unusable.getMessage() + "; as it is, it cannot be a domain.file");
        }
        return summary;
    }

    public String text() {
        return String.join(System.lineSeparator(), lines);
    }

    public String json() {
        return SummaryJson.of(facts);
    }

    private void add(Waters waters, Consumer<String> notes) {
        Domain outline = waters.outline(new Waters.Detail((x, y) -> 0, 0, 0, Waters.MOST_VERTICES, List.of(), true));
        DomainSummary filled = DomainSummary.of(outline, notes);
        boolean inDegrees = waters.projection().isPresent();
        add("kind", "outline", "outline");
        add("dimension", 2, "2");
        int cells = outline.cells().cellCount();
        add("cells", cells, cells + " triangles, before the shore is simplified and domain.size applies");
        add("vertices", outline.vertexCount(), outline.vertexCount() + " on the shore");
        add("measure", waters.area(), Decimals.rounded(waters.area(), DIGITS) + (inDegrees ? " m^2" : ""));
        add("islands", waters.islandCount(), Integer.toString(waters.islandCount()));
        addBox(waters, inDegrees);
        add("boundaries", filled.boundaries(), String.join(", ", filled.boundaries()));
        waters.projection().ifPresent(map -> add("projection", map.toString(), map.toString()));
    }

    private void addBox(Waters waters, boolean inDegrees) {
        Georeference places = new Georeference(Optional.empty(), waters.projection());
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        for (double[] vertex : waters.vertices()) {
            double[] place = places.fromPlane(vertex[0], vertex[1]);
            x.accept(place[0]);
            y.accept(place[1]);
        }
        Object box = SummaryJson.box(new double[] {x.getMin(), y.getMin()}, new double[] {x.getMax(), y.getMax()});
        add("bounding_box", box, span(inDegrees ? "lon" : "x", x) + ", " + span(inDegrees ? "lat" : "y", y));
    }

    private static String span(String axis, DoubleSummaryStatistics values) {
        return axis + " from " + Decimals.rounded(values.getMin(), DIGITS) + " to "
                + Decimals.rounded(values.getMax(), DIGITS);
    }

    private void add(String key, Object value, String shown) {
        facts.put(key, value);
        lines.add(String.format("%-13s %s", key.replace('_', ' '), shown));
    }
}
