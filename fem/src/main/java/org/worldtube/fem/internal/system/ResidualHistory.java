package org.worldtube.fem.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.system.Iterations;

/** The relative residuals of a solve, from that of its first guess on. */
final class ResidualHistory {
    private final List<Convergence.Step> steps = new ArrayList<>(List.of(new Convergence.Step(0, 1, 0)));
    private long inner;

    /** A further step, with the inner steps of the whole solve so far. */
    void add(double residual, long innerSoFar) {
        steps.add(new Convergence.Step(steps.size(), residual, innerSoFar - inner));
        inner = innerSoFar;
    }

    /** Gives the last step its true residual, and the inner steps that finding it took. */
    void correct(double residual, long innerSoFar) {
        inner -= steps.remove(steps()).inner();
        add(residual, innerSoFar);
    }

    int steps() {
        return steps.size() - 1;
    }

    Iterations iterations() {
        return new Iterations(steps(), inner, steps.get(steps()).residual(), steps);
    }
}
