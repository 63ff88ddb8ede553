package org.worldtube.app.petsc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.app.petsc.Runs.PETSC;
import static org.worldtube.app.petsc.Runs.assertSameJ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PETSc, with its default accuracy, against the embedded solver with a tight one. */
class PetscAgreementTest {
    private static final String TIGHT = "solver.tolerance=1e-9";

    @TempDir
    private Path folder;

    @BeforeAll
    static void requirePetsc() {
        Runs.requirePetsc();
    }

    @ParameterizedTest
    @CsvSource({"pulse, 2", "piston, 0"})
    @Tag("accuracy")
    void anAdaptiveStudyAndAMeshFileAgreeOnAnyRanks(String example, int levels) {
        Runs runs = Runs.of(folder, example, "adapt.levels=" + levels);
        double[] embedded = runs.column("J", TIGHT);

        for (int ranks : new int[] {1, 2, 4}) {
            assertSameJ(embedded, runs.column("J", PETSC, "solver.ranks=" + ranks));
            assertTrue(runs.leftNothing());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bump", "heat", "layer", "rotation", "smooth"})
    @Tag("accuracy")
    void theDefaultsConvergeOnTheOtherExamples(String example) {
        Runs runs = Runs.of(folder, example, "adapt.levels=1", "method.degree=1");

        assertSameJ(runs.column("J", TIGHT), runs.column("J", PETSC, "solver.ranks=2"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver.preconditioner=mumps",
                "solver.options='-ksp_type gmres -pc_type lu -pc_factor_mat_solver_type mumps'"
            })
    void mumpsTakesOneStep(String choice) {
        Runs runs = Runs.of(folder, "smooth", "adapt.levels=0", PETSC, "solver.ranks=2", choice);

        assertArrayEquals(new double[] {1}, runs.column("iterations"));
        // The value of the same method in DOLFINx.
        assertSameJ(new double[] {5.548708e-6}, runs.column("J", "--resume"));
    }

    /** The adjoint has a load in the rows of φ, and in slabs in those of λ too. */
    @Test
    void theAdjointsAgree() {
        Runs runs = Runs.of(
                folder,
                "smooth",
                "adapt.levels=0",
                "method.degree=1",
                "domain.slabs=2",
                "adapt.goal=answers",
                "output.probes=[[0.4, 0.6]]",
                "adapt.check=none",
                "output.maps=false");
        double embedded = runs.column("answer_estimate", TIGHT)[0];
        assertEquals(
                embedded,
                runs.column("answer_estimate", PETSC, "solver.ranks=2", "solver.preconditioner=mumps")[0],
                0.05 * embedded);
    }

    @Test
    void theHistoryLeadsFromTheLoadToTheTolerance() throws IOException {
        Runs runs = Runs.of(folder, "smooth", "adapt.levels=0", "method.degree=1", PETSC, "solver.ranks=2");
        double steps = runs.column("iterations", "solver.monitor=true", TIGHT)[0];

        double[] residuals = Files.readAllLines(folder.resolve("out/residuals.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .toArray();
        assertEquals(steps + 1, residuals.length);
        assertEquals(1, residuals[0], 1e-9);
        assertTrue(residuals[residuals.length - 1] <= 1e-9);
    }

    @Test
    @Tag("accuracy")
    void aGradedMeshGivesTheSameJ() {
        Runs runs = Runs.of(
                folder,
                "../src/test/resources/org/worldtube/app/singular/graded",
                "adapt.tolerance=0",
                "adapt.levels=0");
        assertSameJ(runs.column("J", TIGHT), runs.column("J", PETSC, "solver.ranks=2"));
    }

    @Test
    void mumpsIsHeldToTheTolerance() {
        Runs.Result result = Runs.of(folder, "smooth", "adapt.levels=0", "method.degree=1", PETSC)
                .run("solver.preconditioner=mumps", "solver.tolerance=1e-20");

        assertEquals(1, result.status());
        assertTrue(result.errors().contains("raise solver.tolerance"), result.errors());
    }

    /** Remeshing turns a change in the last digits into other cells, so the two studies agree only roughly. */
    @Test
    void stretchedCellsGainAsMuch() {
        Runs runs = Runs.of(folder, "pulse", "adapt.strategy=anisotropic", "adapt.levels=2");

        double[] estimates = runs.column("estimate", PETSC, "solver.ranks=2");

        assertTrue(estimates[2] < estimates[0] / 8 && estimates[2] < 1.5 * runs.column("estimate", TIGHT)[2]);
    }

    @Test
    void aRankMayHaveNoUnknownsOfAField() {
        Runs runs = Runs.of(folder, "smooth", "adapt.levels=0", "method.degree=1", "domain.cells=[1,1,1]");

        assertSameJ(runs.column("J"), runs.column("J", PETSC, "solver.ranks=7"));
    }

    @Test
    void zeroDataGivesZero() {
        Runs runs = Runs.of(folder, "bump", "adapt.levels=0", "problem.initial=0");

        assertArrayEquals(new double[] {0}, runs.column("J", PETSC));
    }

    @Test
    void aLevelThatThePreviousOneSolvesTakesFewSteps() {
        Runs runs = Runs.of(folder, "heat", "method.degree=1", "problem.initial=x", "boundary.default.value=x");

        double[] steps = runs.column("iterations", PETSC, "solver.ranks=2");

        assertTrue(steps[0] > 20, "level 0 took " + steps[0]);
        assertTrue(steps[1] < steps[0] / 4, "level 1 took " + steps[1]);
    }

    @Test
    void aFirstGuessThatMeetsALooseToleranceIsNotTakenForExact() {
        Runs runs = Runs.of(folder, "smooth", "method.degree=1", "adapt.levels=0");
        runs.run();

        double[] functionals = runs.column("J", "--resume", "adapt.levels=1", PETSC, "solver.tolerance=0.9");

        assertEquals(8.422189e-5, functionals[1], 0.2 * 8.422189e-5);
    }
}
