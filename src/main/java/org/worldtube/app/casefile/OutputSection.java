package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.worldtube.app.casefile.value.Entry;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.Probe;
import org.worldtube.output.Questions;
import org.worldtube.output.StudyFiles.Levels;
import org.worldtube.support.Decimals;

/** {@code [output]}: the files beside the table. */
final class OutputSection {
    static final List<String> KEYS =
            List.of("vtu", "frames", "probes", "threshold", "bounds", "maps", "report", "matrices", "columns");

    private static final int DEFAULT_FRAMES = 21;
    private static final int MAX_FRAMES = 10_000;
    private static final int MAX_PROBES = 1000;

    private OutputSection() {}

    static Output read(Section section, Bounds domain, Georeference georeference, Problem problem, List<Probe> wells) {
        boolean hasExact =
                problem.species().stream().anyMatch(own -> own.exact().isPresent());
        if (!problem.isLinear() && section.unrecorded().flag("matrices", false)) {
            throw section.error("matrices", "needs a linear problem of one species, without a reaction or a mean");
        }
        Levels vtu = Levels.valueOf(section.choice("vtu", "all", "last", "none").toUpperCase(Locale.ROOT));
        int frames = section.integer("frames", DEFAULT_FRAMES, 0, MAX_FRAMES);
        Questions questions = questions(section, domain, georeference, wells);
        boolean report = section.flag("report", true);
        // A case that turns every picture off and asks nothing is after its table, and should not wait for maps.
        boolean showsPhi = vtu != Levels.NONE || frames > 0 || report;
        boolean asks = !questions.probes().isEmpty() || questions.threshold().isPresent();
        return new Output(
                vtu,
                frames,
                section.flag("maps", showsPhi || asks) ? questions : questions.withoutMaps(),
                report,
                section.flag("matrices", false),
                section.value("columns").map(given -> columns(given, hasExact)).orElse(List.of()));
    }

    /** Whether there are any, before the domain is known that they must lie in. */
    static boolean hasProbes(Section section) {
        return section.unrecorded()
                .value("probes")
                .filter(given -> given.isTable()
                        ? !given.members().isEmpty()
                        : !given.isList() || !given.list().isEmpty())
                .isPresent();
    }

    /** A list of names, or one text with commas or blanks between them. */
    private static List<String> columns(Value given, boolean hasExact) {
        List<String> known = ConvergenceTable.titles();
        List<String> columns = new ArrayList<>();
        for (Value item : given.oneOrMore()) {
            for (String name : Pattern.compile("[^\\s\\h,]+")
                    .matcher(item.text())
                    .results()
                    .map(MatchResult::group)
                    .toList()) {
                String title = Spelling.match(name, known)
                        .orElseThrow(() -> item.error(Spelling.unknown("column", name, known) + " (valid: "
                                + String.join(", ", known) + ")"));
                if (!hasExact && ConvergenceTable.needsExact(title)) {
                    throw item.error("the column " + title + " needs problem.exact");
                }
                if (columns.contains(title)) {
                    throw item.error("has the column " + title + " twice");
                }
                columns.add(title);
            }
        }
        if (columns.isEmpty()) {
            throw given.expected("a list of columns, as in [\"dofs\", \"estimate\", \"rate\"]");
        }
        return columns;
    }

    private static Questions questions(Section section, Bounds domain, Georeference georeference, List<Probe> wells) {
        List<Probe> points = probes(section.valueOr("probes", new Entry.Items(List.of())), domain, georeference);
        for (Probe well : wells) {
            if (points.stream().anyMatch(point -> point.name().equals(well.name()))) {
                throw section.error("probes", Spelling.quoted(well.name()) + " is the name of a well too; rename one");
            }
        }
        Questions probed = Questions.DEFAULT.withProbes(
                Stream.concat(points.stream(), wells.stream()).toList());
        Questions bounded =
                section.value("bounds").map(bounds -> bounded(probed, bounds)).orElse(probed);
        return section.value("threshold").map(level -> with(bounded, level)).orElse(bounded);
    }

    private static Questions bounded(Questions questions, Value bounds) {
        List<Value> ends = bounds.list(2, "the least and the greatest value, as in [0, inf]");
        double low = bound(ends.get(0));
        double high = bound(ends.get(1));
        return bounds.withContext(() -> questions.withBounds(low, high));
    }

    private static double bound(Value end) {
        String text = end.entry().text().strip();
        if (text.matches("(?i)[+-]?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return end.number();
    }

    private static Questions with(Questions questions, Value threshold) {
        double level = threshold.number();
        return threshold.withContext(() -> questions.withThreshold(level));
    }

    private static List<Probe> probes(Value given, Bounds domain, Georeference georeference) {
        List<Probe> probes = new ArrayList<>();
        if (given.isTable()) {
            requireFew(given, given.members().size());
            given.members().forEach((name, place) -> {
                if (name.isBlank()) {
                    throw given.error("has a probe without a name");
                }
                probes.add(probe(name, place, domain, georeference));
            });
            return probes;
        }
        String form =
                "named points, as in { intake = [0.5, 0.5] }, or a list of points, as in [[0.5, 0.5], [0.5, 0.8]]";
        if (!given.isList()) {
            throw given.expected(form);
        }
        requireFew(given, given.list().size());
        for (Value point : given.list()) {
            List<Value> place = point.list(2, form);
            String name = Probe.at(place.get(0).number(), place.get(1).number()).name();
            probes.add(probe(name, point, domain, georeference));
        }
        return probes;
    }

    private static void requireFew(Value probes, int count) {
        if (count > MAX_PROBES) {
            throw probes.error("has " + count + " points; the limit is " + MAX_PROBES);
        }
    }

    private static Probe probe(String name, Value place, Bounds domain, Georeference georeference) {
        double[] point = place.point(georeference);
        if (point[0] < domain.minX()
                || point[0] > domain.maxX()
                || point[1] < domain.minY()
                || point[1] > domain.maxY()) {
            String extent = georeference.projection().isPresent()
                    ? "; give longitude before latitude"
                    : ", which has x from " + Decimals.exact(domain.minX()) + " to " + Decimals.exact(domain.maxX())
                            + " and y from " + Decimals.exact(domain.minY()) + " to " + Decimals.exact(domain.maxY());
            throw place.error(place.entry().text() + " is outside the domain" + extent);
        }
        return new Probe(name, point[0], point[1]);
    }
}
