package org.worldtube.natives.petsc;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
        Optional<Path> worker) {}
