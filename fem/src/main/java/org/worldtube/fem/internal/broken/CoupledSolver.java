package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.support.internal.Parallel;

/**
 * Solves the linearised systems of some species together, or their adjoint. A sweep of block Gauss-Seidel takes one solve
 * for each, and is exact for a chain. Where species read each other, GMRES finds its fixed point.
 */
public final class CoupledSolver {
    /** Newton's next step mends what this leaves, and an adjoint only weighs residuals. */
    private static final double REDUCTION = 0.01;

    /** A budget. Exchange that is k times as fast as the slab is long takes about √k sweeps. */
    private static final int MAX_SWEEPS = 40;

    private static final int GRAIN = 512;

    /** Solves one species' system for a load, from zero. */
    @FunctionalInterface
    public interface Inverse {
        void solve(BrokenSystem withLoad, double[] solution);
    }

    private final List<BrokenSystem> systems;
    private final Inverse inverse;
    private final boolean adjoint;
    private final int size;

    /** The systems are in the order in which to sweep them, and keep their preconditioners. */
    public CoupledSolver(List<BrokenSystem> systems, Inverse inverse, boolean adjoint) {
        this.systems = systems;
        this.inverse = inverse;
        this.adjoint = adjoint;
        size = systems.get(0).lambda().size() + systems.get(0).phi().size();
        systems.forEach(system -> system.keepingPreconditioner().keepAll());
    }

    /** The coefficients for each system's load. It is the best found, if the budget runs out. */
    public double[][] solve(double[][] loads) {
        int count = systems.size();
        double[] swept = sweep(loads, new double[count * size]);
        boolean cyclic = IntStream.range(0, count)
                .anyMatch(own -> IntStream.range(own + 1, count).anyMatch(later -> feeds(later, own)));
        double[] solution = cyclic && !Dense.isZero(swept) ? fixedPoint(swept) : swept;
        return IntStream.range(0, count)
                .mapToObj(index -> part(solution, index))
                .toArray(double[][]::new);
    }

    private double[] fixedPoint(double[] swept) {
        double[] weights = new double[swept.length];
        for (int index = 0; index < systems.size(); index++) {
            double greatest = greatest(part(swept, index));
            Arrays.fill(
                    weights,
                    index * size,
                    (index + 1) * size,
                    1 / (greatest > Double.MIN_NORMAL ? greatest : greatest(swept)));
        }
        Gmres gmres = new Gmres(
                weights,
                (rhs, direction) -> {
                    System.arraycopy(rhs, 0, direction, 0, rhs.length);
                    System.arraycopy(sweep(new double[systems.size()][size], direction), 0, rhs, 0, rhs.length);
                },
                Gmres.Precision.SINGLE,
                MAX_SWEEPS);
        double[] solution = new double[swept.length];
        gmres.restart(swept);
        gmres.advance(solution, REDUCTION * gmres.residual(), () -> {});
        return solution;
    }

    /** Each species reads the new values of those before it, and the old ones of those after it. */
    private double[] sweep(double[][] loads, double[] old) {
        double[] latest = old.clone();
        for (int own = 0; own < systems.size(); own++) {
            double[] load = loads[own].clone();
            for (int other = 0; other < systems.size(); other++) {
                if (other != own && feeds(other, own) && !Dense.isZero(part(latest, other))) {
                    addCoupling(adjoint ? other : own, adjoint ? own : other, part(latest, other), load);
                }
            }
            double[] solution = new double[size];
            // A far tail's load can be too small to be squared.
            double greatest = greatest(load);
            if (greatest > Double.MIN_NORMAL) {
                Dense.scale(1 / greatest, load, load);
                inverse.solve(systems.get(own).adjoint(load), solution);
                Dense.scale(greatest, solution, solution);
            }
            System.arraycopy(solution, 0, latest, own * size, size);
        }
        return latest;
    }

    private boolean feeds(int from, int to) {
        return SpeciesGraph.reads(
                systems.get(adjoint ? from : to).equation().problem(), speciesOf(adjoint ? to : from));
    }

    private int speciesOf(int index) {
        return systems.get(index).equation().problem().indexOf(StateField.OWN);
    }

    /** Adds the derivative of one system's load by another's φ, or its transpose, times a vector. */
    private void addCoupling(int reader, int read, double[] vector, double[] load) {
        BrokenSystem system = systems.get(reader);
        BrokenTables tables = system.tables();
        int species = speciesOf(read);
        int lambdas = system.lambda().size();
        DofMap from = (adjoint ? system.lambda() : system.phi()).dofs();
        DofMap to = (adjoint ? system.phi() : system.lambda()).dofs();
        double[] byCell = new double[to.dofs().length];
        Parallel.chunks(system.phi().mesh().cellCount(), GRAIN, (first, end) -> {
            CellForm form = system.newForm();
            double[] operator = new double[ShapeTable.JET];
            double[] tests = new double[tables.lambda().size()];
            double[] given = new double[from.perCell()];
            for (int cell = first; cell < end; cell++) {
                double[] found = new double[to.perCell()];
                from.gather(cell, vector, adjoint ? 0 : lambdas, given);
                form.moveTo(cell);
                for (int point = 0; point < tables.lambda().rule().size(); point++) {
                    double weight = form.volume().moveTo(point);
                    form.point().findCoupling(species, operator);
                    tables.lambda().apply(point, operator, tests);
                    double[] trials = tables.phi().values(point);
                    Dense.add(weight * Dense.dot(adjoint ? tests : trials, given), adjoint ? trials : tests, found);
                }
                System.arraycopy(found, 0, byCell, cell * found.length, found.length);
            }
        });
        double[] sums = new double[to.size()];
        to.sum(byCell, sums);
        for (int dof = 0; dof < sums.length; dof++) {
            load[(adjoint ? lambdas : 0) + dof] += sums[dof];
        }
    }

    private double[] part(double[] all, int index) {
        return Arrays.copyOfRange(all, index * size, (index + 1) * size);
    }

    private static double greatest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElseThrow();
    }
}
