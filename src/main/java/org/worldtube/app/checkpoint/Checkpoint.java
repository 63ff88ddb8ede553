package org.worldtube.app.checkpoint;

import java.util.List;
import java.util.Map;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.table.Line;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * A study after one of its levels.
 *
 * @param settings every key of the case, to show
 * @param definingSettings those that a resumed study must share
 * @param lines the table so far
 * @param residual the relative true residual of the last solve
 */
public record Checkpoint(
        Map<String, String> settings,
        Map<String, String> definingSettings,
        List<Line> lines,
        double residual,
        Mesh mesh,
        double[] coefficients) {

    /** The state in which {@code solution} belongs to the last of the lines. */
    public static Checkpoint of(Case study, List<Line> lines, Solution solution) {
        return new Checkpoint(
                study.settings(),
                study.definingSettings(),
                List.copyOf(lines),
                solution.convergence().residual(),
                solution.mesh(),
                solution.coefficients());
    }

    public Line lastLine() {
        return lines.get(lines.size() - 1);
    }
}
