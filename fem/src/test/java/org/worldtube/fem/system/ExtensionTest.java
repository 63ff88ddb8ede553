package org.worldtube.fem.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.SparseVector;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** What a program needs to supply a solver or a discretisation. */
class ExtensionTest {
    @Test
    void theBlocksOfEverySpaceActLikeTheirCopiesInMtjsOwnFormat() {
        Random random = new Random(1);
        for (Discretization space :
                List.of(Discretizations.broken(1), Discretizations.raviartThomas(1), Discretizations.spline(2))) {
            Blocks blocks =
                    space.discretize(Cases.SMOOTH, Cases.cube(2, 1)).blocks().blocks();
            for (Matrix block :
                    List.of(blocks.mass(), blocks.divergence(), blocks.flux(), blocks.reaction(), blocks.energy())) {
                Matrix copy = block.copy();
                Vector right =
                        new DenseVector(random.doubles(block.numColumns()).toArray());
                Vector left = new DenseVector(random.doubles(block.numRows()).toArray());
                assertClose(copy.multAdd(2, right, left.copy()), block.multAdd(2, right, left.copy()));
                assertClose(copy.mult(right, left.copy()), block.mult(new SparseVector(right), new SparseVector(left)));
                assertClose(copy.transMult(left, right.copy()), block.transMult(left, right.copy()));
                for (int column = 0; column < block.numColumns(); column++) {
                    assertEquals(copy.get(1, column), block.get(1, column));
                }
                assertThrows(UnsupportedOperationException.class, () -> block.set(0, 0, 1));
            }
        }
    }

    /** The reference values are those of DOLFINx. */
    @Test
    void theSchurSolverSolvesADiscretisationOfAProgramsOwn() {
        Solution solution = Methods.of(new Own(Discretizations.broken(1)), Solver.AUTO)
                .solve(Cases.SMOOTH, Cases.cube(4, 1), null, Accuracy.TIGHT);
        assertEquals(4.654022e-4, solution.functional(), 1e-3 * 4.654022e-4);
        assertEquals(8.098095e-2, solution.errorAgainst(Cases.SMOOTH.exact().orElseThrow()), 1e-3 * 8.098095e-2);
    }

    @Test
    void aSolverMayRefuseADiscretisation() {
        assertThrows(
                BadInputException.class,
                () -> Methods.of(Discretizations.unstabilizedSpline(2), Methods.schurSolver()));
    }

    private static void assertClose(Vector expected, Vector found) {
        assertEquals(
                0,
                expected.copy().add(-1, found).norm(Vector.Norm.Infinity),
                1e-12 * expected.norm(Vector.Norm.Infinity));
    }

    /** Has another's numbers, in none of Worldtube's classes. */
    private record Own(Discretization model) implements Discretization {
        @Override
        public DiscreteSystem discretize(Problem problem, Mesh mesh) {
            return new OwnSystem(model.discretize(problem, mesh));
        }

        @Override
        public double dofsFor(double cells) {
            return model.dofsFor(cells);
        }

        @Override
        public double bytesFor(double cells) {
            return model.bytesFor(cells);
        }
    }

    private record OwnSystem(DiscreteSystem model) implements DiscreteSystem {
        @Override
        public double[] firstGuess(@Nullable Solution previous) {
            return model.firstGuess(previous);
        }

        @Override
        public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
            return Methods.schurSolver().solve(this, coefficients, accuracy);
        }

        @Override
        public BlockSystem blocks() {
            BlockSystem system = model.blocks();
            Blocks blocks = system.blocks();
            return new OwnBlocks(
                    new Blocks(
                            blocks.mass().copy(),
                            blocks.divergence().copy(),
                            blocks.flux().copy(),
                            blocks.reaction().copy(),
                            blocks.energy().copy(),
                            blocks.fluxLoad(),
                            blocks.source(),
                            blocks.phiLoad(),
                            "copied"),
                    system.massPreconditioner(),
                    system.lambdaPreconditioner(),
                    system.phiPreconditioner(),
                    system);
        }

        @Override
        public Solution solution(double[] coefficients, Convergence convergence) {
            return model.solution(coefficients, convergence);
        }
    }

    private record OwnBlocks(
            Blocks blocks,
            UnaryOperator<double[]> massPreconditioner,
            UnaryOperator<double[]> lambdaPreconditioner,
            UnaryOperator<double[]> phiPreconditioner,
            BlockSystem model)
            implements BlockSystem {
        @Override
        public void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients) {
            model.store(sigma, lambda, phi, coefficients);
        }
    }
}
