package org.worldtube.app.petsc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PetscKeysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver.ranks=0 | solver.ranks: must be a whole number from 1
            solver.launcher="mpiexec --oversubscribe" | solver.launcher: must be a list of words
            solver.launcher=[] | solver.launcher: must be a list of words
            solver.launcher=[["srun"]] | solver.launcher: must be a string
            solver.launcher=["a\\u0000"] | solver.launcher: holds a null character
            solver.options=["ksp_monitor"] | solver.options: must be PETSc's options with their dashes
            solver.preconditioner=mump | mumps
            solver.scratch="a\\u0000" | solver.scratch: is no path
            method.space=spline | solver.kind: PETSc solves only the space "broken"
            method.space=raviart-thomas | solver.kind: PETSc solves only the space "broken"
            """)
    void badValuesAreRefusedByName(String setting, String message, @TempDir Path folder) {
        Runs.Result result = Runs.of(folder, "smooth", Runs.PETSC).run(setting);

        assertEquals(2, result.status(), result.errors());
        assertTrue(result.errors().contains(message), result.errors());
    }
}
