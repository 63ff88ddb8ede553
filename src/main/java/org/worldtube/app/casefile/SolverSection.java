package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.internal.system.Discretization;
import org.worldtube.fem.internal.system.SchurSolver;
import org.worldtube.fem.internal.system.Solver;

/** {@code [solver]}: what solves each level, and how exactly. */
record SolverSection(Solver solver, Optional<Accuracy> accuracy) {
    static final List<String> KEYS = List.of("kind", "tolerance");

    static SolverSection read(Section section, Discretization discretization) {
        Solver solver = Solver.AUTO;
        if (section.choice("kind", "auto", "schur").equals("schur")) {
            section.blame("kind", discretization::requireFiveBlocks);
            solver = new SchurSolver();
        }
        return new SolverSection(solver, section.value("tolerance").map(SolverSection::accuracy));
    }

    private static Accuracy accuracy(Value tolerance) {
        if (tolerance.positive() >= 1) {
            throw tolerance.expected("below 1");
        }
        return Accuracy.residualBelow(tolerance.positive());
    }
}
