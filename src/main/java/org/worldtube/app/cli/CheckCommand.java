package org.worldtube.app.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.casefile.geometry.Distortion;
import org.worldtube.app.run.CaseProbes;
import org.worldtube.app.text.Findings;
import org.worldtube.app.text.Places;
import org.worldtube.app.text.WallNames;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.diagnosis.Continuity;
import org.worldtube.post.diagnosis.Diagnosis;
import org.worldtube.support.Decimals;
import org.worldtube.support.Heap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code worldtube check}. */
@Command(name = "check", description = "Validate a case, and say what would run.")
final class CheckCommand extends CaseCommand {
    private static final int SAMPLES = 100_000;

    /** A flow that fails to keep this fraction of its water changes φ by more than the default tolerance of answers. */
    private static final double MATTERS = 0.02;

    @Option(
            names = "--at",
            paramLabel = "X,Y,T",
            description = "Print the coefficients at this point instead. X and Y are degrees if the case's are, and T"
                    + " may be a date.")
    private @Nullable String place;

    @Option(names = "--json", description = "With --at, print them as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (json && place == null) {
            throw new BadInputException("--json needs --at X,Y,T");
        }
        Case checked = readCase();
        return Places.retelling(checked.georeference(), () -> check(checked));
    }

    private int check(Case checked) {
        if (place != null) {
            printPoint(checked, place);
            return ExitStatus.DONE;
        }
        Mesh mesh = checked.mesh();
        Diagnosis.of(checked.problem(), mesh).checkData(SAMPLES);
        CaseProbes.requireInside(checked);
        for (String warning : Findings.warnings(checked.problem(), mesh)) {
            warn(Places.retold(warning, checked.georeference()));
        }
        PrintWriter out = out();
        out.println(checked.file() + " is valid.");
        out.println();
        int width = checked.settings().keySet().stream()
                .mapToInt(String::length)
                .max()
                .orElse(1);
        for (Map.Entry<String, String> setting : checked.settings().entrySet()) {
            String oneLine = setting.getValue().strip().replaceAll("\\s*\\R\\s*", " ");
            out.printf("%-" + width + "s = %s%n", setting.getKey(), oneLine);
        }
        out.println();
        Bounds bounds = mesh.bounds();
        out.printf(
                "Domain:   x from %s, y from %s, t from %s%n",
                span(bounds.minX(), bounds.maxX()),
                span(bounds.minY(), bounds.maxY()),
                span(bounds.minT(), bounds.maxT()));
        describe(checked.georeference(), mesh, out);
        List<String> walls = WallNames.ofAll(mesh.patches());
        out.println("Walls:    " + (walls.isEmpty() ? "unnamed" : String.join(", ", walls)));
        Continuity.of(checked.problem(), mesh).ifPresent(water -> out.println("Water:    " + describe(water, checked)));
        out.printf(Locale.ROOT, "Level 0:  %d tetrahedra, %d vertices%n", mesh.cellCount(), mesh.vertexCount());
        out.printf(
                Locale.ROOT,
                "Memory:   about %.0f MB for level 0, of a heap of %.0f MB%n",
                Math.ceil(checked.method().bytesFor(mesh.cellCount()) / 1e6),
                Heap.bytes() / 1e6);
        out.println("Stops:    " + stops(checked.stopping()));
        return ExitStatus.DONE;
    }

    private void printPoint(Case checked, String point) {
        PointReport report;
        try {
            report = new PointReport(checked, point, this::note);
        } catch (BadInputException refusal) {
            throw new BadInputException("--at: " + refusal.getMessage(), refusal);
        }
        (json ? List.of(report.json()) : report.lines()).forEach(out()::println);
    }

    private static void describe(Georeference georeference, Mesh mesh, PrintWriter out) {
        georeference
                .projection()
                .ifPresent(
                        map -> out.println("Map:      x and y are metres in " + map + ", with a distortion of at most "
                                + Distortion.of(mesh, map).percent()));
        georeference
                .date(mesh.bounds().minT())
                .ifPresent(first -> out.println("Dates:    t is in seconds, from " + first + " to "
                        + georeference.date(mesh.bounds().maxT()).orElseThrow()));
    }

    private static String describe(Continuity water, Case checked) {
        boolean matters = Math.max(water.gained(), water.throughWalls()) > MATTERS
                && !checked.settings().getOrDefault("problem.balance", "").equals("true");
        return String.format(
                        Locale.ROOT,
                        "on its way a parcel gains or loses %.1f %% of its volume, and %.1f %% of all crosses sealed walls",
                        100 * water.gained(),
                        100 * water.throughWalls())
                + (matters
                        ? ". Unless that is meant, set problem.balance = true: the conservative form piles phi up by as much, and the advective one does not keep its mass"
                        : "");
    }

    private static String span(double from, double to) {
        return Decimals.rounded(from, 9) + " to " + Decimals.rounded(to, 9);
    }

    private static String stops(Stopping stopping) {
        List<String> rules = new ArrayList<>();
        List<String> tolerances = new ArrayList<>();
        if (stopping.tolerance() > 0) {
            tolerances.add("the " + (stopping.checks() ? "checked error" : "estimate") + " is below "
                    + Decimals.exact(stopping.tolerance()));
        }
        if (stopping.answerTolerance() > 0) {
            tolerances.add((stopping.checks() ? "each answer's relative error bar" : "the answers' estimate")
                    + " is below " + Decimals.exact(stopping.answerTolerance()));
        }
        if (stopping.hasTolerance()) {
            rules.add("once " + String.join(" and ", tolerances));
        }
        stopping.levels().ifPresent(last -> rules.add("after level " + last));
        stopping.maxDofs().ifPresent(dofs -> rules.add("after the first level above " + dofs + " dofs"));
        rules.add("before a level that would not fit in memory");
        return String.join(", or ", rules);
    }
}
