package org.worldtube.output.internal.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.worldtube.fem.Convergence;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.folder.OwnFile;

/** The solver's steps on each level of a study, as residuals.csv and as a plot. */
public final class ResidualLog {
    private static final int MAX_CURVES = 10;
    private static final int MAX_POINTS = 500;

    private final NavigableMap<Integer, List<Convergence.Step>> levels = new TreeMap<>();

    /** Takes the rows of a file that lie before a level. An interrupted run may have written later ones. */
    public void read(Path file, int before) {
        int line = 1;
        try {
            List<String> rows = Files.readAllLines(file);
            for (; line < rows.size(); line++) {
                String[] cells = rows.get(line).strip().split(",", -1);
                if (!rows.get(line).isBlank()) {
                    levels.computeIfAbsent(Integer.parseInt(cells[0]), _level -> new ArrayList<>())
                            .add(new Convergence.Step(
                                    Integer.parseInt(cells[1]),
                                    Double.parseDouble(cells[2]),
                                    Long.parseLong(cells[3])));
                }
            }
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException unreadable) {
            throw new BadInputException(
                    file + ":" + (line + 1) + ": not a row of four numbers; mend or remove the file", unreadable);
        }
        levels.tailMap(before).clear();
    }

    public void add(int level, List<Convergence.Step> steps) {
        levels.put(level, steps);
    }

    public String csv() {
        StringBuilder csv = new StringBuilder(OwnFile.RESIDUALS.opening() + "\n");
        levels.forEach((level, steps) -> steps.forEach(step -> csv.append(String.format(
                Locale.ROOT, "%d,%d,%.9e,%d\n", level, step.iteration(), step.residual(), step.inner()))));
        return csv.toString();
    }

    public Plot plot() {
        List<Plot.Curve> curves = new ArrayList<>();
        for (Map.Entry<Integer, List<Convergence.Step>> level : spread(List.copyOf(levels.entrySet()), MAX_CURVES)) {
            List<double[]> points = spread(level.getValue(), MAX_POINTS).stream()
                    .map(step -> new double[] {step.iteration(), step.residual()})
                    .toList();
            curves.add(new Plot.Curve("level " + level.getKey(), points, curves.size(), 0));
        }
        return new Plot("iteration", false, "relative residual", curves);
    }

    /** At most so many, evenly from the first to the last. */
    private static <T> List<T> spread(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(index -> all.get((int) (index * (all.size() - 1L) / (most - 1))))
                        .toList();
    }
}
