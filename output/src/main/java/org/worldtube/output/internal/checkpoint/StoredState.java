package org.worldtube.output.internal.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.adapt.Check;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.internal.slab.StoredSlabs;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.table.TableLine;

/**
 * A study after one of its levels.
 *
 * @param settings whatever describes it
 * @param definingSettings those that a resumed study must share
 * @param lines the table so far
 * @param residual the relative true residual of the last solve
 * @param check the study's latest check
 * @param slabs the names of the level's time slabs, if it has several. The mesh is then the first one's, and there are
 *     no coefficients
 */
public record StoredState(
        Map<String, String> settings,
        Map<String, String> definingSettings,
        List<TableLine> lines,
        double residual,
        Mesh mesh,
        double[] coefficients,
        Optional<Check> check,
        List<String> slabs) {

    /** The state in which {@code level} belongs to the last of the lines. */
    public static StoredState of(
            Map<String, String> settings, Map<String, String> definingSettings, List<TableLine> lines, Level level) {
        Solution solution = level.solution();
        List<String> slabs = StoredSlabs.names(solution);
        return new StoredState(
                settings,
                definingSettings,
                List.copyOf(lines),
                solution.convergence().residual(),
                solution.slabs().get(0).mesh(),
                slabs.isEmpty() ? coefficientsOf(solution) : new double[0],
                level.check(),
                slabs);
    }

    /** Those of one species after another. */
    public static double[] coefficientsOf(Solution solution) {
        return solution.species().size() == 1
                ? solution.coefficients()
                : solution.species().stream()
                        .map(Solution::coefficients)
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }

    public StoredState withMesh(Mesh other) {
        return new StoredState(settings, definingSettings, lines, residual, other, coefficients, check, slabs);
    }

    public TableLine lastLine() {
        return lines.get(lines.size() - 1);
    }
}
