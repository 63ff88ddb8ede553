package org.worldtube.fem.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Each part against a dense matrix that is summed from the same random cell matrices. */
class SolverPartsTest {
    private static final Mesh MESH = Meshes.box(0, 1, 0, 1, 1, 3, 2, 6).refined(5, 100);
    private static final int SIZE = MESH.vertexCount();

    private record Sample(SparseMatrix sparse, double[][] dense, double[] solution) {
        static Sample of(long seed) {
            return of(seed, entry -> entry);
        }

        static Sample symmetric(long seed) {
            return of(seed, entry -> Math.min(entry, 4 * (entry % 4) + entry / 4));
        }

        private static Sample of(long seed, IntUnaryOperator source) {
            Random random = new Random(seed);
            DofMap dofs = DofMap.of(SIZE, 4, MESH.arrays().cells());
            Assembly assembly = new Assembly(dofs, dofs);
            double[][] dense = new double[SIZE][SIZE];
            for (int cell = 0; cell < MESH.cellCount(); cell++) {
                double[] local = random.doubles(16, -1, 1).toArray();
                for (int entry = 0; entry < 16; entry++) {
                    local[entry] = local[source.applyAsInt(entry)] + (entry % 5 == 0 ? 4 : 0);
                    dense[MESH.vertex(cell, entry / 4)][MESH.vertex(cell, entry % 4)] += local[entry];
                }
                for (int part = 0; part < 3; part++) {
                    assembly.part(part, 3).add(cell, local);
                }
            }
            return new Sample(assembly.matrix(), dense, random.doubles(SIZE).toArray());
        }

        void jacobi(double[] rhs, double[] direction) {
            Arrays.setAll(direction, row -> rhs[row] / dense[row][row]);
            Vectors.combine(1, rhs, -1, times(direction));
        }

        double[] times(double[] vector) {
            double[] result = new double[SIZE];
            for (int entry = 0; entry < SIZE * SIZE; entry++) {
                result[entry / SIZE] += dense[entry / SIZE][entry % SIZE] * vector[entry % SIZE];
            }
            return result;
        }
    }

    @Property(tries = 10, seed = "4")
    void factorsThatDropNothingSolveExactly(@ForAll long seed) {
        Sample sample = Sample.of(seed);
        double[] rhs = sample.times(sample.solution());
        double[] result = new double[SIZE];

        IncompleteLu.stable(sample.sparse(), 0).solve(rhs, result);
        assertArrayEquals(sample.solution(), result, 1e-5);

        IncompleteLu.stable(sample.sparse().transposed(), 0).solveTransposed(rhs, result);
        assertArrayEquals(sample.solution(), result, 1e-5);
    }

    @Property(tries = 2, seed = "7")
    void theFactorsOfALargeMatrixHaveMorePartsAndAreStillExact(@ForAll long seed) {
        int size = 100_001;
        Random random = new Random(seed);
        double[] below = random.doubles(size).toArray();
        double[] solution = random.doubles(size).toArray();
        SparseMatrix matrix = SparseMatrix.ofRows(size, size, () -> (index, row) -> {
            for (int column = Math.max(0, index - 2); column <= Math.min(size - 1, index + 2); column++) {
                row.add(column, column == index ? 4 : column < index ? -below[column] : 0.5);
            }
        });
        double[] rhs = new double[size];
        double[] result = new double[size];
        matrix.multiply(solution, rhs);

        assertEquals(6, TwistedOrder.of(matrix).joint());
        IncompleteLu.stable(matrix, 1e-9).solve(rhs, result);
        assertArrayEquals(solution, result, 1e-5);
        IncompleteLu.stable(matrix.transposed(), 1e-9).solveTransposed(rhs, result);
        assertArrayEquals(solution, result, 1e-5);
    }

    @Property(tries = 10, seed = "5")
    void sweepsConvergeAndReturnTheTrueResidual(@ForAll long seed) {
        Sample sample = Sample.symmetric(seed);
        SymmetricSweeps sweeps = new SymmetricSweeps(sample.sparse());
        double[] rhs = sample.times(sample.solution());
        double[] guess = new double[SIZE];
        for (int round = 0; round < 20; round++) {
            double[] residual = rhs.clone();
            sweeps.smooth(guess, residual);
            Vectors.combine(1, residual, 1, sample.times(guess));
            assertArrayEquals(rhs, residual, 1e-11);
        }
        assertArrayEquals(sample.solution(), guess, 1e-8);
        sweeps.subtractProduct(sample.solution(), rhs);
        assertArrayEquals(new double[SIZE], rhs, 1e-11);
    }

    @Property(tries = 10, seed = "6")
    void aCycleOfGmresReachesItsGoalInStages(@ForAll long seed, @ForAll Gmres.Precision precision) {
        Sample sample = Sample.of(seed);
        double[] rhs = sample.times(sample.solution());
        Gmres gmres = new Gmres(new Random(seed).doubles(SIZE, 0.5, 2).toArray(), sample::jacobi, precision, 30);
        double goal = 1e-4 * gmres.norm(rhs);
        double[] found = new double[SIZE];

        gmres.restart(rhs);
        gmres.advance(found, 1000 * goal, () -> {});
        gmres.advance(found, goal, () -> {});
        int steps = gmres.steps();

        Vectors.combine(1, rhs, -1, sample.times(found));
        assertTrue(steps < 30 && gmres.norm(rhs) < 1.01 * goal);
    }

    @Property(tries = 10, seed = "7")
    void theRecurrenceOfGmresGivesTheWeightedResidual(@ForAll long seed) {
        Sample sample = Sample.of(seed);
        double[] weights = new Random(seed).doubles(SIZE, 0.5, 2).toArray();
        Gmres gmres = new Gmres(weights, sample::jacobi, Gmres.Precision.DOUBLE, 3);
        double[] rhs = sample.times(sample.solution());
        double[] found = new double[SIZE];
        double[] sum = sample.solution().clone();

        gmres.restart(rhs);
        gmres.advance(found, 0, () -> {});
        gmres.addResidualTo(sum);

        double[] product = sample.times(found);
        double[] expected = new double[SIZE];
        Arrays.setAll(expected, row -> sample.solution()[row] + weights[row] * (rhs[row] - product[row]));
        assertArrayEquals(expected, sum, 1e-10);
    }
}
