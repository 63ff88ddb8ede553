package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;

/** {@code [output]}: the files beside the table. */
final class OutputSection {
    static final List<String> KEYS = List.of("vtu", "frames", "probes", "report", "matrices");

    private static final int DEFAULT_FRAMES = 21;
    private static final int MOST_FRAMES = 10_000;
    private static final int MOST_PROBES = 1000;

    private OutputSection() {}

    static Output read(Section section, Bounds domain) {
        return new Output(
                Output.Vtu.valueOf(section.choice("vtu", "all", "last", "none").toUpperCase(Locale.ROOT)),
                section.integer("frames", DEFAULT_FRAMES, 0, MOST_FRAMES),
                probes(section.valueOr("probes", new Entry.Items(List.of())), domain),
                section.flag("report", true),
                section.flag("matrices", false));
    }

    private static List<Output.Probe> probes(Value list, Bounds domain) {
        if (list.list().size() > MOST_PROBES) {
            throw list.error("has " + list.list().size() + " points; the limit is " + MOST_PROBES);
        }
        List<Output.Probe> probes = new ArrayList<>();
        for (Value point : list.list()) {
            List<Value> coordinates = point.list(2, "a list of points, as in [[0.5, 0.5], [0.5, 0.8]]");
            double x = coordinates.get(0).number();
            double y = coordinates.get(1).number();
            if (x < domain.minX() || x > domain.maxX() || y < domain.minY() || y > domain.maxY()) {
                throw point.error(point.entry().text() + " is outside the domain, which has x from "
                        + Decimals.exact(domain.minX()) + " to " + Decimals.exact(domain.maxX()) + " and y from "
                        + Decimals.exact(domain.minY()) + " to " + Decimals.exact(domain.maxY()));
            }
            probes.add(new Output.Probe(x, y));
        }
        return List.copyOf(probes);
    }
}
