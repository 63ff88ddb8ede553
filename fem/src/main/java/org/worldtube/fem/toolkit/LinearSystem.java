package org.worldtube.fem.toolkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.linear.ConstrainedMatrix;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.BadInputException;

/**
 * A matrix with the values that are fixed (essential, or Dirichlet, conditions). It keeps the factors or the preconditioner of
 * its last solve, and shares them with the systems that are made from it: another solve with the same {@link LinearSolver} object and
 * the same unknowns fixed is cheap, whatever their values and the load.
 */
public final class LinearSystem {
    private record Prepared(
            LinearSolver solver, BitSet fixed, ConstrainedMatrix matrix, Refinement.Corrector corrector) {}

    private final FeMatrix matrix;
    private final Space space;
    private final BitSet fixed;
    /** The fixed values, and elsewhere the first guess. */
    private final double[] start;
    /** At most one; it is also the lock, since a preconditioner has work arrays. */
    private final List<Prepared> prepared;

    private LinearSystem(FeMatrix matrix, BitSet fixed, double[] start, List<Prepared> prepared) {
        this.matrix = matrix;
        space = matrix.space();
        this.fixed = fixed;
        this.start = start;
        this.prepared = prepared;
    }

    /** With nothing fixed. */
    public static LinearSystem of(FeMatrix matrix) {
        return new LinearSystem(matrix, new BitSet(), new double[matrix.numRows()], new ArrayList<>());
    }

    /**
     * Fixes the solution on some walls to the interpolant of a field for each component. Of a Raviart-Thomas vector, that fixes
     * the normal component. Where walls meet, the last call counts.
     */
    public LinearSystem fixing(Measure walls, Field... values) {
        return fixing(space, 0, walls, values);
    }

    /** The same for one {@link Space#part}, with a field for each of its components. */
    public LinearSystem fixing(int part, Measure walls, Field... values) {
        return fixing(space.part(part), space.offset(part), walls, values);
    }

    /** Fixes one coefficient, such as a pressure's that is otherwise known only up to a constant. Its equation is dropped. */
    public LinearSystem fixingUnknown(int index, double value) {
        BitSet chosen = new BitSet();
        chosen.set(0);
        if (!Double.isFinite(value)) {
            throw new BadInputException("a fixed value must be finite, not " + value);
        }
        return fixing(chosen, Space.checked("unknown", index, space.size()), new double[] {value});
    }

    /** Iterates from a function on any mesh of the domain, such as the last level's solution. */
    public LinearSystem startingFrom(FeFunction guess) {
        double[] values = space.transfer(guess).values();
        fixed.stream().forEach(dof -> values[dof] = start[dof]);
        return new LinearSystem(matrix, fixed, values, prepared);
    }

    /**
     * The solution for a load. Of a singular system with solutions, an iteration may find one.
     *
     * @throws SolverException if the solver finds the system singular, or does not converge
     */
    public FeFunction solve(Vector load, LinearSolver solver) {
        double[] entries = space.checked("load", load);
        double[] solution = start.clone();
        long began = System.nanoTime();
        synchronized (prepared) {
            prepared.removeIf(earlier ->
                    !earlier.solver().equals(solver) || !earlier.fixed().equals(fixed));
            if (prepared.isEmpty()) {
                ConstrainedMatrix constrained =
                        new ConstrainedMatrix(space.basis(), matrix.entries(), fixed, matrix.twins());
                prepared.add(new Prepared(solver, fixed, constrained, solver.preparedFor(constrained)));
            }
            Iterations steps = prepared.get(0)
                    .matrix()
                    .solve(entries, solution, prepared.get(0).corrector(), solver.tolerance());
            double seconds = (System.nanoTime() - began) * 1e-9;
            return new FeFunction(
                    space, solution, new Convergence(steps.outer(), 0, steps.residual(), seconds, steps.history()));
        }
    }

    private LinearSystem fixing(Space part, int offset, Measure walls, Field... values) {
        if (walls.kind() != Measure.Kind.WALLS) {
            throw new BadInputException("values can be fixed only on walls");
        }
        IntPredicate holds = walls.on(part.grid());
        int[] faces = IntStream.range(0, 4 * part.grid().mesh().cellCount())
                .filter(holds)
                .toArray();
        BitSet chosen = new BitSet();
        for (int index = 0; index < part.basis().factors().size(); index++) {
            Basis factor = part.basis().factors().get(index);
            if (factor.flux() == null && !factor.nodal().isContinuous()) {
                throw new BadInputException(
                        "a discontinuous function has no values on walls to fix: impose them by terms on the walls, or fix another part");
            }
            DofMap dofs = factor.dofs();
            for (int face : faces) {
                for (int shape = 0; shape < dofs.perCell(); shape++) {
                    if (factor.liesOn(shape, face % 4)) {
                        chosen.set(part.basis().offset(index) + dofs.dofs()[face / 4 * dofs.perCell() + shape]);
                    }
                }
            }
        }
        return fixing(chosen, offset, Interpolation.of(part, List.of(Space.expressions(values)), chosen::get));
    }

    private LinearSystem fixing(BitSet chosen, int offset, double[] values) {
        BitSet more = (BitSet) fixed.clone();
        double[] known = start.clone();
        chosen.stream().forEach(dof -> {
            more.set(offset + dof);
            known[offset + dof] = values[dof];
        });
        return new LinearSystem(matrix, more, known, prepared);
    }
}
