package org.worldtube.natives.petsc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.fem.Convergence;

/**
 * The worker's account of a solve.
 *
 * @param reason {@code CONVERGED}, or PETSc's name for the failure
 * @param unusedOptions the options that no part of PETSc has read
 */
record Outcome(String reason, int iterations, double residual, List<String> unusedOptions) {
    static Outcome read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        try {
            return new Outcome(
                    lines.get(0),
                    Integer.parseInt(lines.get(1)),
                    Double.parseDouble(lines.get(2)),
                    lines.subList(3, lines.size()));
        } catch (IndexOutOfBoundsException | NumberFormatException damage) {
            throw new IOException(file + " is incomplete", damage);
        }
    }

    /** The worker's residuals, of which a later one replaces an earlier of the same step. An older worker writes none. */
    static List<Convergence.Step> history(Path file) throws IOException {
        Map<Integer, Convergence.Step> steps = new TreeMap<>();
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            int step = Integer.parseInt(line.substring(0, line.indexOf(' ')));
            steps.put(step, new Convergence.Step(step, Double.parseDouble(line.substring(line.indexOf(' '))), 0));
        }
        return List.copyOf(steps.values());
    }

    boolean converged() {
        return reason.equals("CONVERGED");
    }

    /** The failure in words, with its usual cure. */
    String explanation() {
        return switch (reason) {
            case "DIVERGED_ITS" -> "it reached -ksp_max_it; raise that in solver.options, or raise solver.tolerance";
            case "STAGNATED" -> "the residual has stopped falling; raise solver.tolerance, or check solver.options";
            case "DIVERGED_PC_FAILED" ->
                "the preconditioner failed; add -ksp_error_if_not_converged to solver.options to see why";
            default -> "check solver.options, or try solver.preconditioner = \"mumps\"";
        };
    }
}
