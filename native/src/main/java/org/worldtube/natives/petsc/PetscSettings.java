package org.worldtube.natives.petsc;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.worldtube.mesh.BadInputException;

/**
 * How the worker is started. The command is the launcher, {@code -n} and the ranks, the worker, and its arguments.
 *
 * @param options PETSc's options as words; they override the preconditioner's
 * @param scratch a folder that all ranks see; each solve makes a folder of its own in it
 * @param worker the program to start instead of the one in this module's jar
 */
public record PetscSettings(
        int ranks,
        List<String> launcher,
        Preconditioner preconditioner,
        List<String> options,
        Path scratch,
        Optional<Path> worker) {
    /** Throws {@link BadInputException} if there is no rank or no launcher. */
    public PetscSettings {
        if (ranks < 1 || launcher.isEmpty()) {
            throw new BadInputException(
                    "PETSc needs a launcher and at least one rank, not " + launcher + " and " + ranks);
        }
        launcher = List.copyOf(launcher);
        options = List.copyOf(options);
    }

    /** So many ranks under {@code mpiexec}, with hypre, the bundled worker, and scratch files in the working folder. */
    public static PetscSettings onRanks(int ranks) {
        return new PetscSettings(
                ranks,
                List.of("mpiexec"),
                Preconditioner.HYPRE,
                List.of(),
                Path.of("").toAbsolutePath(),
                Optional.empty());
    }
}
