package org.worldtube.natives.petsc;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Objects;
import org.worldtube.fem.SolverException;

/** Finds the launcher and the worker. */
final class Programs {
    private static final String WORKER = "worldtube-petsc";
    private static final String BUILD = "native/src/main/c/petsc/build.sh FOLDER";

    private Programs() {}

    static boolean hasBundledWorker() {
        return Programs.class.getResource(WORKER) != null;
    }

    /** Throws a {@link SolverException} that says what to install if either is missing. */
    static void require(PetscSettings settings) {
        if (settings.worker().isPresent() && !isProgram(settings.worker().get())) {
            throw new SolverException("the PETSc worker " + settings.worker().get()
                    + " is missing or not executable; build it with " + BUILD);
        }
        if (settings.worker().isEmpty() && !hasBundledWorker()) {
            throw new SolverException(
                    "this build has no PETSc worker. Install PETSc (Debian: libpetsc-real-dev) and run"
                            + " mvn package, or run " + BUILD + " and set solver.worker to FOLDER/" + WORKER);
        }
        String launcher = settings.launcher().get(0);
        if (!(launcher.contains("/") ? isProgram(Path.of(launcher)) : isOnPath(launcher))) {
            throw new SolverException(
                    "the launcher '" + launcher + "' was not found. Install MPI (Debian: openmpi-bin),"
                            + " load its module, or set solver.launcher to a list of words such as [\"srun\"]");
        }
    }

    /** The worker's path. The bundled one is unpacked into the scratch folder, where every rank sees it. */
    static Path worker(PetscSettings settings, Path folder) throws IOException {
        if (settings.worker().isPresent()) {
            return settings.worker().get().toAbsolutePath();
        }
        Path worker = folder.resolve(WORKER);
        try (InputStream bundled = Objects.requireNonNull(Programs.class.getResourceAsStream(WORKER))) {
            Files.copy(bundled, worker);
        }
        return Files.setPosixFilePermissions(worker, PosixFilePermissions.fromString("rwx------"));
    }

    private static boolean isOnPath(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> isProgram(Path.of(folder, name)));
    }

    private static boolean isProgram(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}
