package org.worldtube.app.petsc;

import static org.worldtube.app.petsc.Runs.PETSC;
import static org.worldtube.app.petsc.Runs.assertSameJ;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every term and kind of wall at once, on all three solvers. */
class PetscTermsTest {
    @TempDir
    private Path folder;

    @BeforeAll
    static void requirePetsc() {
        Runs.requirePetsc();
    }

    @ParameterizedTest
    @CsvSource({"conservative, false", "advective, true"})
    void allSolversFindTheSameJ(String form, boolean steady) {
        Runs runs = Runs.of(
                folder,
                "heat",
                "adapt.levels=0",
                "adapt.check=none",
                "problem.form=" + form,
                "problem.steady=" + steady,
                "domain.cells=" + (steady ? "[8, 8]" : "[3, 3, 3]"),
                "define.s=" + (steady ? "x - y" : "x - y + 10*t"),
                "problem.depth=30 + 10*sin(s)",
                "problem.retardation=1.5 + 0.4*cos(s)",
                "problem.velocity=['1.5 + 0.5*sin(s)', '0.6 + 0.3*cos(s)']",
                "problem.diffusion=[['0.02 + 0.01*cos(s)', '0.01*sin(s)'], ['0.01*sin(s)', 0.04]]",
                "problem.dispersivity=['0.03 + 0.01*sin(s)', 0.005]",
                "problem.decay=0.5 + 0.4*cos(s)",
                "problem.source=20*cos(3*s)",
                "release.well.at=[0.4, 0.4]",
                "release.well.radius=0.1",
                "release.well.rate=5",
                "boundary.left.value=1 + sin(s)",
                "boundary.bottom.inflow=2 + cos(s)",
                "boundary.right.flux=sin(s)",
                "boundary.top.transfer=0.5 + 0.2*sin(s)",
                "boundary.top.ambient=s");
        double[] embedded = runs.column("J", "solver.tolerance=1e-9");

        assertSameJ(embedded, runs.column("J", "solver.kind=schur"));
        assertSameJ(embedded, runs.column("J", PETSC, "solver.ranks=2"));
    }

    @Test
    void soDoTheStepsOfNewtonsMethod() {
        Runs runs = Runs.of(
                folder,
                "smooth",
                "adapt.levels=0",
                "adapt.check=none",
                "domain.cells=[3, 3, 3]",
                "problem.reaction=phi*(1 - phi)");
        assertSameJ(runs.column("J", "solver.tolerance=1e-9"), runs.column("J", PETSC, "solver.ranks=2"));
    }

    @Test
    void timeSlabsAgreeToo() {
        Runs runs = Runs.of(
                folder, "smooth", "adapt.levels=0", "adapt.check=none", "domain.cells=[3, 3, 4]", "domain.slabs=2");
        assertSameJ(runs.column("J", "solver.tolerance=1e-9"), runs.column("J", PETSC, "solver.ranks=1"));
    }
}
