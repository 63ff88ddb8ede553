package org.worldtube.app.casefile.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Solver;

/** {@code [solver]}: what solves each level, and how exactly. */
public record SolverSection(Solver solver, Optional<Accuracy> accuracy, boolean monitor) {
    /** Every kind accepts the others' keys, so that a cluster's case file runs anywhere by changing the kind alone. */
    public static final List<String> KEYS = Stream.concat(
                    Stream.of("kind", "tolerance", "inner_tolerance", "monitor"), PetscSection.KEYS.stream())
            .toList();

    public static SolverSection read(Section section, Discretization discretization) {
        Optional<Double> inner = section.value("inner_tolerance").map(SolverSection::fraction);
        Solver solver =
                switch (section.choice("kind", "auto", "schur", "petsc")) {
                    case "schur" -> {
                        section.withContext("kind", discretization::requireFiveBlocks);
                        yield inner.map(Methods::schurSolver).orElseGet(Methods::schurSolver);
                    }
                    case "petsc" -> PetscSection.read(section, discretization);
                    default -> Solver.AUTO;
                };
        return new SolverSection(
                solver,
                section.value("tolerance").map(SolverSection::fraction).map(Accuracy::residualBelow),
                section.flag("monitor", false));
    }

    private static double fraction(Value tolerance) {
        if (tolerance.positive() >= 1) {
            throw tolerance.expected("below 1");
        }
        return tolerance.positive();
    }
}
